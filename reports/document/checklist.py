"""Annex 1: one row for each check, and for a ship that stands on it, every value."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from rules.engine import CHECKS, Result
from rules.engine.result import Check
from rules.engine.wording import named, places_apart
from rules.results import is_advice
from surveys.states import STATES

from .columns import Column
from .lines import Part, Row, fixed, line_table

_GRAVEST_FIRST = ("fail", "unknown", "pass")
_SIGNS = {"at least": "≥", "at most": "≤", "": ""}
_COLUMNS = (
    Column("Check", left=True),
    Column("Required"),
    Column("As built"),
    Column("Unit", left=True),
    Column("Result", left=True),
)


class Item(NamedTuple):
    clause: str
    title: str
    result: str
    where: str
    required: str
    actual: str


def checklist(result: Result) -> dict[str, Any]:
    checks = result["annex_1"]["checks"]
    by_code = {code: [check for check in checks if check["check"] == code] for code in CHECKS}
    return {
        "outcome": result["annex_1"]["outcome"],
        "items": [_item(of_code) for of_code in by_code.values() if of_code],
        "every_value": line_table("Clause", _COLUMNS, _by_scantling(checks), 6) if is_advice(result) else "",
    }


def _item(checks: Sequence[Check]) -> Item:
    worst = min(checks, key=lambda check: (_GRAVEST_FIRST.index(check["result"]), _margin(check)))
    text, holds = (
        CHECKS[worst["check"]],
        {check["hold"] for check in checks if check["result"] == worst["result"]},
    )
    numbers = sorted(filter(None, holds))
    where = named("hold", numbers) if numbers else ""
    required, actual = (f"{value} {text.unit}" if value[-1:].isdigit() else value for value in _values(worst))
    return Item(_clause(worst), text.title, worst["result"], where, required, actual)


def _margin(check: Check) -> float:
    if not check["required"] or check["actual"] is None:
        return 0
    ratio = check["actual"] / check["required"]
    return -ratio if CHECKS[check["check"]].bound == "at most" else ratio


def _values(check: Check) -> tuple[str, str]:
    text, required, actual = CHECKS[check["check"]], check["required"], check["actual"]
    if not text.bound:
        return "", ""
    places = places_apart(actual, required, least={"m": 2, "cm³": 0}.get(text.unit, 1))
    sign = "" if required is None else f"{_SIGNS[text.bound]} "
    return sign + fixed(required, places), fixed(actual, places)


def _clause(check: Check) -> str:
    return check["check"].partition("/")[0]


def _by_scantling(checks: Sequence[Check]) -> list[Part]:
    """Holds in which a scantling comes out alike are listed together."""
    alike: dict[tuple[str | None, tuple[Row, ...]], list[int]] = {}
    for (hold, scantling), run in groupby(checks, key=lambda check: (check["hold"], check["scantling"])):
        if hold is not None:
            alike.setdefault((scantling, tuple(map(_row, run))), []).append(hold)
    return [
        Part(f"Scantling “{name}”, {named('hold', holds)}", list(rows))
        for (name, rows), holds in alike.items()
    ]


def _row(check: Check) -> Row:
    text = CHECKS[check["check"]]
    cells = (text.title, *_values(check), text.unit, STATES[check["result"]].words)
    return Row(_clause(check), cells, () if check["result"] == "pass" else (4,))

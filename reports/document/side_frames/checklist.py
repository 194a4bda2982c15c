"""This module builds the report's checklist of annex 1. A ship built to annex 1 gets every value listed."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from rules.display.side_frames import is_advice
from rules.engine import CHECKS, Check, Result, named, places_apart

from ..tables import PdfTable, Row, RowGroup, figure_columns, fixed, plain_table, state_cell, text_columns

_WORST_FIRST = ("fail", "unknown", "pass")
_SIGNS = {"at least": "≥", "at most": "≤"}
_RESULTS = {"pass": "Met", "fail": "Not met", "unknown": "Not known"}
_COLUMNS = (
    *text_columns("Paragraph", "Check"),
    *figure_columns("", "Required", "As built"),
    *text_columns("Unit", "Result"),
)


def checklist(result: Result) -> dict[str, Any]:
    checks, decides = result["annex_1"]["checks"], is_advice(result)
    by_code = {code: [check for check in checks if check["check"] == code] for code in CHECKS}
    return {
        "outcome": result["annex_1"]["outcome"],
        "worst": plain_table(_COLUMNS, [_worst(of_code, decides) for of_code in by_code.values() if of_code]),
        "every_value": PdfTable(_COLUMNS, _by_frame_type(checks)) if decides else None,
    }


def _worst(checks: Sequence[Check], decides: bool) -> Row:
    worst = min(checks, key=lambda check: (_WORST_FIRST.index(check["result"]), _margin(check)))
    holds = sorted({each["hold"] for each in checks if each["hold"] and each["result"] == worst["result"]})
    return _cells(worst, decides, f", {named('hold', holds)}" if holds else "")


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


def _by_frame_type(checks: Sequence[Check]) -> list[RowGroup]:
    """Return a group of rows for each frame type. Holds in which it has the same values share a group."""
    alike: dict[tuple[str | None, tuple[Row, ...]], list[int]] = {}
    for (hold, scantling), run in groupby(checks, key=lambda check: (check["hold"], check["scantling"])):
        if hold is not None:
            rows = tuple(_cells(check, decides=True) for check in run)
            alike.setdefault((scantling, rows), []).append(hold)
    return [
        RowGroup(f"Frame type “{name}”, {named('hold', holds)}", rows)
        for (name, rows), holds in alike.items()
    ]


def _cells(check: Check, decides: bool, where: str = "") -> Row:
    """Return a check's row. It can be shaded only if `decides` says that annex 1 decides the outcome."""
    text, result = CHECKS[check["check"]], check["result"]
    title = text.title if text.bound or check["hold"] else f"{text.title}, as the surveyor attests"
    verdict = state_cell(result, _RESULTS[result] + where) if decides else _RESULTS[result] + where
    return check["check"].partition("/")[0], title, *_values(check), text.unit, verdict

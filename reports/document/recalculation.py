"""This module compares a stored result with the result that today's engine gives for the same survey file."""

import json
from collections.abc import Iterator
from datetime import date
from itertools import islice
from math import isclose
from typing import Any, NamedTuple

from pydantic_core import to_json

from rules import engine
from rules.engine import TOLERANCE
from surveys.records import SurveyFile

#: These keys are not compared between engine versions, because rewording does not change a result.
_WORDING = {"engine_version", "reasons", "reason", "message", "warnings", "our_readings"}
_NAMING_KEYS = ("check", "hold", "scantling", "frame", "section", "member", "side", "part", "zone")
_ABSENT = object()
MAX_DIFFERENCES = 10_000


class Difference(NamedTuple):
    place: str
    stored: str
    recalculated: str

    def __str__(self) -> str:
        return f"{self.place}: {self.stored} in the report, {self.recalculated} now"


def differences(survey: SurveyFile, stored: Any) -> list[Difference]:
    """Assess a survey file again, and return the values that differ from the stored result, up to a limit.

    If another engine version made the stored result, wording and newly added keys are ignored.
    """
    fresh = json.loads(to_json(engine.assess(survey, date.fromisoformat(stored["as_of"]))))
    found = _compare("", stored, fresh, exact=stored["engine_version"] == engine.VERSION)
    return list(islice(found, MAX_DIFFERENCES))


def _compare(place: str, old: Any, new: Any, exact: bool) -> Iterator[Difference]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new if exact else [key for key in old if key not in _WORDING]:
            within = f"{place} › {key}" if place else key
            yield from _compare(within, old.get(key, _ABSENT), new.get(key, _ABSENT), exact)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (one, other) in enumerate(zip(old, new, strict=True)):
            if one != other:
                yield from _compare(f"{place} › {_name(one) or index + 1}", one, other, exact)
    elif not _same(old, new):
        yield Difference(place, _shown(old), _shown(new))


def _same(old: Any, new: Any) -> bool:
    """Return whether two values are equal, allowing for the rounding differences between machines."""
    if type(old) in (int, float) and type(new) in (int, float):
        return isclose(old, new, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return type(old) is type(new) and old == new


def _name(entry: Any) -> str:
    keys = _NAMING_KEYS if isinstance(entry, dict) else ()
    return " ".join(f"{key} {entry[key]}" for key in keys if entry.get(key) is not None)


def _shown(value: Any) -> str:
    if value is _ABSENT:
        return "absent"
    return f"{len(value)} entries" if isinstance(value, list | dict) else json.dumps(value)[:200]

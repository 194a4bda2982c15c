"""These types hold what one assessment adds to a report. The functions in `render.CHAPTERS` build them."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from rules.display.results import findings_of
from rules.engine import FindingResult, Result

from .wording import dmy

#: A fact is a name and its value, which the chapter on the basis prints as a table row.
Fact = tuple[str, str]


class CoverOutcome(NamedTuple):
    subject: str
    outcome: str
    reasons: Sequence[str]
    #: This counts the repairs that are still required.
    outstanding: int
    #: This is the date of the next assessment, or words such as "Not required".
    next_due: str = ""
    #: If this is false, the first page prints all the reasons, because no other page gives them.
    may_be_cut: bool = True
    remark: str = ""
    restriction: dict[str, Any] | None = None


class Chapter(NamedTuple):
    #: The report's subtitle names the assessment with these words.
    subtitle: str
    verdict: CoverOutcome
    #: The chapter's templates are in this folder, and are rendered with `context`.
    folder: str
    context: dict[str, Any]
    rules: Sequence[Fact]
    gauging: Sequence[Fact] = ()
    particulars: Sequence[Fact] = ()
    #: These say whether it has an annex of calculations (sheets.html), and one of readings (readings.html).
    has_sheets: bool = False
    has_readings: bool = False
    #: If this is true, the chapter is printed before the chapters of the other assessments.
    comes_first: bool = False


def findings_to_repair(result: Result, assessment: str) -> list[FindingResult]:
    """Return the open findings of an assessment that need a repair, from all of the ship's surveys."""
    wanted = (assessment, "open", "not_compliant")
    return [f for f in findings_of(result) if (f["assessment"], f["state"], f["outcome"]) == wanted]


def count_places_to_repair(result: Result, assessment: str) -> int:
    """Count the places that need a repair. One repair closes all the findings at its place."""
    return len({repr(each["place"]) for each in findings_to_repair(result, assessment)})


def next_due(outcome: str, applies_from: str | None, valid_until: str | None, otherwise: str) -> str:
    """Return the last day on which an outcome is valid as dd/mm/yyyy, or `otherwise` if there is none.

    The outcome "not yet applicable" is valid at most until the day before `applies_from`.
    """
    days = [date.fromisoformat(valid_until)] if valid_until else []
    if outcome == "not_yet_applicable" and applies_from:
        days.append(date.fromisoformat(applies_from) - timedelta(days=1))
    return dmy(min(days)) if days else otherwise

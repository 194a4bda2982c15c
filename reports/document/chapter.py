"""What one assessment adds to a report. `render.CHAPTERS` lists the functions that make these."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from rules.display.results import findings_of
from rules.engine import Result

from .wording import dmy

#: A name and its value, for a table in the chapter on the basis.
Fact = tuple[str, str]


class CoverOutcome(NamedTuple):
    subject: str
    outcome: str
    reasons: Sequence[str]
    #: The number of repairs that are still required.
    outstanding: int
    #: The date of the next assessment, or words in its place.
    next_due: str = ""
    #: False if no other page gives the reasons.
    may_be_cut: bool = True
    remark: str = ""
    restriction: dict[str, Any] | None = None


class Chapter(NamedTuple):
    #: The words for the assessment in the report's subtitle.
    subtitle: str
    verdict: CoverOutcome
    #: The folder of its templates, and their context.
    folder: str
    context: dict[str, Any]
    rules: Sequence[Fact]
    gauging: Sequence[Fact] = ()
    particulars: Sequence[Fact] = ()
    #: Whether it has an annex of calculations in sheets.html, and one of readings in readings.html.
    has_sheets: bool = False
    has_readings: bool = False
    #: Whether chapter.html is printed before those of the other assessments.
    comes_first: bool = False


def outstanding_repairs(result: Result, assessment: str) -> int:
    """Count an assessment's open findings, of all surveys, that need a repair."""
    found = ((each["assessment"], each["state"], each["outcome"]) for each in findings_of(result))
    return sum(each == (assessment, "open", "not_compliant") for each in found)


def next_due(outcome: str, applies_from: str | None, valid_until: str | None, otherwise: str) -> str:
    """Return the last day of an outcome as text. "Not yet applicable" ends when the regulation applies."""
    days = [date.fromisoformat(valid_until)] if valid_until else []
    if outcome == "not_yet_applicable" and applies_from:
        days.append(date.fromisoformat(applies_from) - timedelta(days=1))
    return dmy(min(days)) if days else otherwise

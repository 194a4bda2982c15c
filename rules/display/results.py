"""These functions read the parts that every result has, whichever assessments its ship has."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from rules.engine import ASSESSMENTS, FindingResult, Query, Result

_DOUBT_OF_ENGINE_1_0 = (
    "This pass may rest on a measurement that has lost its decimal point. Check the survey's warnings."
)


class TitledOutcome(NamedTuple):
    #: This is the key of the assessment that gives the outcome.
    key: str
    title: str
    outcome: str
    reasons: list[str]
    valid_until: str | None = None


def outcomes_of(result: Result) -> Iterator[TitledOutcome]:
    """Yield the outcome of each assessment in a result, with that of SOLAS XII/14 before the side frames."""
    parts: Any = result
    for assessment in ASSESSMENTS:
        if not (own := parts.get(assessment.key)):
            continue
        if assessment.has_own_status:
            status = parts[assessment.status_key]
            yield TitledOutcome(assessment.key, assessment.title, status["outcome"], status["reasons"])
        yield TitledOutcome(
            assessment.key, assessment.name, own["outcome"], own["reasons"], own.get("valid_until")
        )


def queries_of(result: Result) -> list[Query]:
    return result.get("queries", [])


def findings_of(result: Result) -> list[FindingResult]:
    return result.get("findings", [])


def stored_doubts(reasons: Iterable[str]) -> list[str]:
    """Return engine 1.0's caution about a pass on unlikely figures, if it is among these stored reasons.

    Later engines raise a query instead, but a stored result never changes and must go on showing it.
    """
    return [_DOUBT_OF_ENGINE_1_0] if _DOUBT_OF_ENGINE_1_0 in reasons else []

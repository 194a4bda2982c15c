"""A headline is the short summary of a result that is stored beside it, so that lists need not load it."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from surveys.records import JsonObject

from ..assessments import ASSESSMENTS
from ..interface import BaseAssessment
from ..result import FindingResult, Result


class StatedOutcome(NamedTuple):
    assessment: BaseAssessment[Any]
    #: This is what the headline has under the assessment's `key`. It always has an "outcome".
    part: JsonObject
    #: This is the outcome under the assessment's `status_key`.
    status: str

    @property
    def shows_open_actions(self) -> bool:
        return self.assessment.shows_open_actions(self.part)


def headline(result: Result) -> JsonObject:
    return {
        **{key: value for each in ASSESSMENTS for key, value in each.headline(result).items()},
        "open_actions": count_open_actions(result["findings"]),
        "follow_up_causes": result["follow_up_causes"],
        "own_outcomes": result["own_outcomes"],
    }


def stated_outcomes(headline: JsonObject) -> list[StatedOutcome]:
    return [
        StatedOutcome(each, part, headline[each.status_key] if each.has_own_status else part["outcome"])
        for each in ASSESSMENTS
        if (part := headline.get(each.key))
    ]


def count_open_actions(findings: Iterable[FindingResult]) -> int:
    """Count the work that open findings ask for. Work that two surveys ask for counts once."""
    with_actions = (each for each in findings if each["state"] == "open" and each["action"])
    return len({(each["where"], each["action"] and each["action"]["kind"]) for each in with_actions})

"""This module sums up a campaign's result for the user who is about to submit or accept it."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from rules import engine
from rules.display.results import TitledOutcome, outcomes_of
from rules.display.side_frames import frames_of, open_actions
from rules.services import assessments
from surveys.models import Campaign

from .effects import acceptance_effects

#: The summary names at most this many open actions, and this many items of missing data.
LISTED = 6
_BOTTOM_REASONS = {
    "fail": "It was made afloat, but dry dock is required.",
    "unknown": "The survey's details do not say whether it was made in dry dock or afloat.",
}


def summary_context(campaign: Campaign) -> dict[str, Any]:
    """Return the template's context on a result's outcomes, open actions, missing data and warnings."""
    assessment = assessments.assessment_of(campaign)
    if assessment.state != "done":
        return {"assessment": assessment}
    result = assessment.result
    titled, actions = list(_outcomes(result)), _instructions(result)
    outcomes = {each.outcome for each in titled}
    return {
        "assessment": assessment,
        "outcomes": titled,
        "effects": None if campaign.is_seen_by_firm else acceptance_effects(campaign, assessment),
        "failing": bool(outcomes & {"restricted", "not_compliant", "fail"}),
        "incomplete": bool(outcomes & {"undetermined", "incomplete", "unknown"}),
        "open_actions": actions.total(),
        "actions": actions.most_common(LISTED),
        "other_actions": sum(count for _, count in actions.most_common()[LISTED:]),
        "missing": [note["message"] for note in result["missing"][:LISTED]],
        "other_missing": len(result["missing"][LISTED:]),
        "warnings": len(result["warnings"]),
    }


def _outcomes(result: engine.Result) -> Iterator[TitledOutcome]:
    yield from outcomes_of(result)
    if (bottom := result["bottom_inspection"]) and bottom["result"] != "pass":
        reason = _BOTTOM_REASONS[bottom["result"]]
        yield TitledOutcome("bottom_inspection", "Bottom inspection", bottom["result"], [reason])


def _instructions(result: engine.Result) -> Counter[str]:
    """Return each open instruction, with the number of frames that need it."""
    return Counter(map(engine.action_sentence, open_actions(*frames_of(result))))

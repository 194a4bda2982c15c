"""What someone should know of a campaign's result before passing it on."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from rules import engine
from rules.results import frames_of, open_actions
from rules.services import assessments
from surveys.models import Campaign

from .effects import acceptance_effects

#: The page names this many open actions and gaps. The result has them all.
LISTED = 6
_BOTTOM_REASONS = {
    "fail": "It was made afloat, but dry dock is required.",
    "unknown": "The survey's details do not say whether it was made in dry dock or afloat.",
}


@dataclass(frozen=True)
class OutcomeSummary:
    title: str
    outcome: str
    reasons: list[str]
    valid_until: str | None = None


def summary_context(campaign: Campaign) -> dict[str, Any]:
    """The context of rules/workflow/outlook.html."""
    assessment = assessments.assessment_of(campaign)
    if assessment.state != "done":
        return {"assessment": assessment}
    result = assessment.result
    findings, actions = _outcomes(result), _instructions(result)
    outcomes = {finding.outcome for finding in findings}
    return {
        "assessment": assessment,
        "findings": findings,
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


def _outcomes(result: engine.Result) -> list[OutcomeSummary]:
    findings = []
    if side := result.get("side_structure"):
        solas = result["solas_xii_14"]
        findings += [
            OutcomeSummary("SOLAS XII/14", solas["outcome"], solas["reasons"]),
            OutcomeSummary("Side structure", side["outcome"], side["reasons"], side["valid_until"]),
        ]
    if girder := result.get("hull_girder"):
        findings.append(
            OutcomeSummary("Hull girder", girder["outcome"], girder["reasons"], girder["valid_until"])
        )
    if thickness := result.get("thickness"):
        findings.append(OutcomeSummary("Thickness", thickness["outcome"], thickness["reasons"]))
    if (bottom := result["bottom_inspection"]) and bottom["result"] != "pass":
        reason = _BOTTOM_REASONS[bottom["result"]]
        findings.append(OutcomeSummary("Bottom inspection", bottom["result"], [reason]))
    return findings


def _instructions(result: engine.Result) -> Counter[str]:
    """Each instruction, with the number of frames that it is open on."""
    return Counter(map(engine.action_sentence, open_actions(*frames_of(result))))

"""Which annex the side structure stands on, and until when."""

from datetime import date

from surveys.records import BulkCarrier, Campaign

from ..dates import add_months, next_limit
from ..result import Annex1Result, Annex2Result, Outcome, SideStructure
from ..wording import counted, named

#: An intermediate survey is due this long before each renewal survey.
_INTERMEDIATE_MONTHS = 21


def valid_until(ship: BulkCarrier, campaign: Campaign, as_of: date) -> date:
    """An assessment to annex 2 is repeated at each intermediate and renewal survey [annex 2, 1]."""
    completed = campaign.completed or as_of
    renewal = next_limit(ship.renewal_survey_due, completed)
    intermediate = next_limit(ship.renewal_survey_due, completed, _INTERMEDIATE_MONTHS)
    limits = {"renewal": intermediate, "intermediate": renewal, "occasional": min(renewal, intermediate)}
    limit = limits[campaign.kind]
    if limit > add_months(completed, 42):  # an early renewal restarts the cycle
        limit = add_months(completed, 39)
    return min(limit, campaign.valid_until or limit)


def side_structure(
    ship: BulkCarrier, campaign: Campaign | None, annex_1: Annex1Result, annex_2: Annex2Result, as_of: date
) -> SideStructure:
    if annex_1["outcome"] == "compliant":
        return _on_annex_1(annex_2)
    failed = sum(check["result"] == "fail" for check in annex_1["checks"])
    why = f"fails {counted(failed, 'check')} of annex 1" if failed else "is not shown to be built to annex 1"
    return {
        "outcome": annex_2["outcome"],
        "basis": "annex_2",
        "valid_until": valid_until(ship, campaign, as_of).isoformat() if campaign else None,
        "reasons": [f"The ship {why}, so annex 2 decides.", *_annex_2_reasons(annex_2)],
    }


def _on_annex_1(annex_2: Annex2Result) -> SideStructure:
    actions = (action for frame in annex_2["frames"] for action in frame["actions"])
    defects = sum(action["kind"] == "defect" and not action["done"] for action in actions)
    reasons = [
        "The ship is built to annex 1.",
        "Its wastage is judged by its class rules. The figures of annex 2 are given as advice.",
    ]
    if defects:
        reasons.insert(1, f"It has {counted(defects, 'recorded defect')} still to be repaired.")
    outcome: Outcome = "not_compliant" if defects else "compliant"
    return {"outcome": outcome, "basis": "annex_1", "valid_until": None, "reasons": reasons}


def _annex_2_reasons(annex_2: Annex2Result) -> list[str]:
    holds = annex_2["holds"]
    if annex_2["outcome"] == "compliant":
        return ["Every hold is gauged to its extent, and no action is open."]
    reasons = []
    if failing := [hold["hold"] for hold in holds if hold["outcome"] == "not_compliant"]:
        count = counted(sum(hold["open_actions"] for hold in holds), "open action")
        reasons.append(f"The frames of {named('hold', failing)} have {count}.")
    if lacking := [hold["hold"] for hold in holds if hold["outcome"] == "incomplete"]:
        reasons.append(f"Data is missing for {named('hold', lacking)}.")
    if not holds:
        reasons.append("No hold of single-side skin is on record, so there is nothing to assess.")
    return reasons or ["Data is missing for the ship as a whole."]

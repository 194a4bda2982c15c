"""This module gives the side structure's outcome, the annex that it rests on, and its validity."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from surveys.records import BulkCarrier, Campaign

from ..dates import INTERMEDIATE_MONTHS, add_months, next_limit
from ..queries import Query, open_queries_sentence
from ..result import Annex1Result, Annex2Result, Deficiency, DeficiencyCode, SideStructure, worst
from ..wording import counted, named


def valid_until(ship: BulkCarrier, campaign: Campaign, as_of: date) -> date:
    """Return the last day of an annex 2 assessment, when the next periodic survey is due [annex 2, 1]."""
    completed = campaign.completed or as_of
    renewal = next_limit(ship.renewal_survey_due, completed)
    intermediate = next_limit(ship.renewal_survey_due, completed, INTERMEDIATE_MONTHS)
    limits = {"renewal": intermediate, "intermediate": renewal, "occasional": min(renewal, intermediate)}
    limit = limits[campaign.kind]
    if limit > add_months(completed, 42):  # An early renewal survey restarts the cycle.
        limit = add_months(completed, 39)
    return min(limit, campaign.valid_until or limit)


def on_annex_1(deficiencies: Sequence[Deficiency], unconfirmed: Sequence[Query]) -> SideStructure:
    """Return the side structure's outcome for a ship that is built to annex 1. It never expires."""
    counts = Counter(each["code"] for each in deficiencies)
    reasons = [
        "The ship is built to annex 1.",
        *(
            text.format(counted(counts[code], noun))
            for code, (noun, text) in _REASONS.items()
            if counts[code]
        ),
        *([open_queries_sentence(unconfirmed)] if unconfirmed else []),
        "Its wastage is judged by its class rules. The figures of annex 2 are given as advice.",
    ]
    outcome = worst(("incomplete" if unconfirmed else None, *(each["outcome"] for each in deficiencies)))
    return {"outcome": outcome, "basis": "annex_1", "valid_until": None, "reasons": reasons}


_REASONS: dict[DeficiencyCode, tuple[str, str]] = {
    "open_defect": ("recorded defect", "It has {} still to be repaired."),
    "thin_renewal": ("renewal", "It has {} thinner than as built."),
    "weak_renewal": ("renewal", "It has {} in weaker steel than as built."),
    "past_allowance": ("part", "It has {} wasted past the class allowance."),
    "no_allowance": ("part", "It has {} wasted by more than 25 %, with no class allowance on record."),
    "deep_pit": ("part", "It has {} with a deep pit still to be renewed."),
}


def on_annex_2(
    annex_1: Annex1Result, annex_2: Annex2Result, unconfirmed: Sequence[Query], until: date | None
) -> SideStructure:
    """Return the side structure's outcome for a ship that is not built to annex 1, which annex 2 decides."""
    failed = any(check["result"] == "fail" for check in annex_1["checks"])
    why = "is not built to annex 1" if failed else "is not shown to be built to annex 1"
    reasons = [f"The ship {why}, so it is assessed under annex 2.", *_annex_2_reasons(annex_2, unconfirmed)]
    return {
        "outcome": annex_2["outcome"],
        "basis": "annex_2",
        "valid_until": until.isoformat() if until else None,
        "reasons": reasons,
    }


def _annex_2_reasons(annex_2: Annex2Result, unconfirmed: Sequence[Query]) -> list[str]:
    holds = annex_2["holds"]
    if annex_2["outcome"] == "compliant":
        return ["Every hold is gauged to the required extent, and no action is open."]
    reasons = []
    if failing := [hold["hold"] for hold in holds if hold["outcome"] == "not_compliant"]:
        count = counted(sum(hold["open_actions"] for hold in holds), "open action")
        reasons.append(f"The frames of {named('hold', failing)} have {count}.")
    if lacking := [hold["hold"] for hold in holds if hold["outcome"] == "incomplete"]:
        reasons.append(f"Data is missing for {named('hold', lacking)}.")
    if not holds:
        reasons.append("No hold of single-side skin is on record, so there is nothing to assess.")
    if unconfirmed:
        reasons.append(open_queries_sentence(unconfirmed))
    return reasons or ["Data is missing for the ship as a whole."]

"""This module runs every assessment on one survey file, and puts the result together."""

from datetime import date

from surveys.records import SurveyFile
from surveys.records.fitted import with_straps, without_fitted
from surveys.records.history import History

from .bottom import bottom_inspection
from .history import ShipHistory, derive, finding_result, survey_reference
from .notes import note
from .result import Result
from .scope import length_warnings
from .side_frames import solas_xii_14

#: Raise the version with any change that can alter a result. Accepted campaigns and reports record it.
VERSION = "2.2"


def assess(survey: SurveyFile, as_of: date) -> Result:
    """Assess a survey file, and return its result as of a day.

    If the campaign has no completion date, `as_of` is used as that date.
    """
    ship = with_straps(survey.ship, survey.campaign.repairs) if survey.campaign else survey.ship
    history = derive_from_file(survey.model_copy(update={"ship": ship}), as_of)
    own = history.timeline.versions[-1] if survey.campaign else None
    campaign = own.survey.campaign if own else None
    requests = dict.fromkeys(each for status in history.statuses.values() for each in status.follow_ups)
    result: Result = {
        "as_of": as_of.isoformat(),
        "engine_version": VERSION,
        "rule_set": campaign.rule_set if campaign else "msc168",
        "solas_xii_14": solas_xii_14(ship, None, None, as_of),
        "bottom_inspection": bottom_inspection(ship, campaign, as_of) if campaign else None,
        "queries": [],
        "missing": [],
        "warnings": [*length_warnings(ship)],
        "our_readings": [],
        "findings": [finding_result(each) for each in history.findings],
        "bases": {},
        "follow_ups": list(dict.fromkeys(each.sentence for each in requests)),
        "follow_up_causes": [{"campaign": each.survey.id, "cause": each.cause} for each in requests],
        "own_outcomes": {},
        "inherited_readings": [],
    }
    for assessment, status in history.statuses.items():
        judged = next((each for each in history.timeline.in_force(assessment) if each.version is own), None)
        assessment.write(result, ship, judged.judgement if judged else None, status, as_of)
        if assessment.on_day(ship, status, as_of):
            result["bases"][assessment.key] = survey_reference(status.basis) if status.basis else None
        if judged:
            result["own_outcomes"][assessment.key] = judged.own_outcome
            result["inherited_readings"] += judged.judgement.inherited
    result["missing"] += (note("follow_up_needed", sentence) for sentence in result["follow_ups"])
    _add_earlier_queries(result, history, own.stored.id if own else None)
    if campaign and campaign.bottom_inspection is None:
        message = "Record whether the bottom was inspected in dry dock or afloat."
        result["missing"].append(note("bottom_inspection_not_recorded", message))
    return result


def derive_from_file(survey: SurveyFile, as_of: date) -> ShipHistory:
    """Return the ship's history, derived from the survey file's earlier campaigns and its own campaign."""
    history = survey.history or History()
    record = without_fitted(survey.ship, history.present.fitted if history.present else ())
    if survey.campaign:
        history = history.model_copy(update={"campaigns": (*history.campaigns, survey.as_past(as_of))})
    return derive(record, history, as_of)


def _add_earlier_queries(result: Result, history: ShipHistory, campaign_id: int | None) -> None:
    """Add earlier surveys' queries on unlikely figures, if they are open or this survey confirms them."""
    listed = {each["id"] for each in result["queries"]}
    for finding in history.findings:
        query, closure = finding.item.query, finding.closure
        is_confirmed_here = (
            closure and closure.by == "confirmation" and closure.survey and closure.survey.id == campaign_id
        )
        if query and query["id"] not in listed and (closure is None or is_confirmed_here):
            listed.add(query["id"])
            result["queries"].append(
                query | {"confirmed": bool(closure), "reason": closure.reason if closure else None}
            )

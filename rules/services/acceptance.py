"""The steps of a campaign that rest on its result: accept, void and follow up."""

import json
from datetime import date
from typing import Any, NotRequired, TypedDict

from surveys import access, clock, notices, records
from surveys.errors import ChangedMeanwhile, WrongState
from surveys.models import Campaign, User
from surveys.records import InvalidInput
from surveys.services.campaigns import start
from surveys.services.common import locked, require_revision, require_state
from surveys.services.handover import move
from surveys.services.ships import store_change
from surveys.services.uploaders import UploadDetails, all_uploads
from surveys.wording import written

from .. import engine
from ..carrying import require_not_built_on, without_repairs_of
from ..engine.hull_girder import survey as girder_survey
from ..engine.side_frames.side_structure import valid_until as side_valid_until
from ..models import Assessment, Snapshot
from . import assessments


class Parties(TypedDict):
    society: str
    surveyor: str
    owner: str
    firm: str | None
    firm_approval_number: str | None
    firm_approval_expires: str | None
    #: Snapshots of release 0.1 do not have this key.
    uploads: NotRequired[list[UploadDetails]]


def accept(
    user: User,
    campaign: Campaign,
    *,
    workmanship_confirmed: bool = False,
    revision: int | None = None,
    sha256: str | None = None,
) -> Snapshot:
    """Freeze the campaign with its result. `sha256` is that of the assessment which the surveyor saw."""
    access.require_manager(user, campaign.ship)
    assessments.assessment_of(campaign)  # Outside the transaction, so that a refusal leaves it queued.
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        require_state(campaign, Campaign.State.SUBMITTED, to="accept it")
        require_revision(campaign, revision)
        if campaign.follows and not campaign.follows.is_latest:
            raise WrongState(
                "The campaign that this follows is no longer the ship's latest. Return and discard this one."
            )
        if campaign.follows:
            require_not_built_on(campaign.follows)
        if campaign.completed is None:
            raise WrongState("Enter the survey's completion date before you accept it.")
        if campaign.repairs.exists() and not workmanship_confirmed:
            message = "The campaign has repairs. Confirm their workmanship to accept it."
            raise InvalidInput.at("workmanship_confirmed", message=message)
        assessment = _finished_assessment(campaign, sha256)
        survey = records.parse_survey_file(json.loads(assessment.survey_text), assessment.as_of)
        _require_no_time_bought(campaign, survey, assessment)
        snapshot = Snapshot.objects.create(
            campaign=campaign,
            accepted_by=user,
            workmanship_confirmed=workmanship_confirmed,
            parties=parties_of(campaign, user),
            survey_text=assessment.survey_text,
            sha256=assessment.sha256,
            as_of=assessment.as_of,
            engine_version=assessment.engine_version,
            result_text=assessment.result_text,
            headline=assessment.headline,
        )
        assessment.delete()
        assert survey.campaign
        ship, campaign.carried = engine.carry_forward(survey.ship, survey.campaign)
        move(user, campaign, Campaign.State.ACCEPTED, "campaign.accepted", "Accepted the campaign.")
        store_change(
            user, campaign.ship, ship, "ship.carried", f"Carried the repairs of “{campaign}” into the frames."
        )
        notices.tell_owner(campaign, user, "was accepted")
        notices.tell_firm(campaign, user, "was accepted")
    return snapshot


def _finished_assessment(campaign: Campaign, sha256: str | None) -> Assessment:
    assessment = assessments.queue(campaign)
    if sha256 not in (None, assessment.sha256):
        raise ChangedMeanwhile(
            "The campaign or its ship changed after you loaded it. Look at the new result."
        )
    if assessment.state == "failed":
        raise WrongState("The assessment failed. Run it again before you accept the campaign.")
    if assessment.state == "pending":
        raise WrongState("The assessment of the present data has not finished. Try again in a moment.")
    return assessment


def _require_no_time_bought(campaign: Campaign, survey: records.SurveyFile, assessment: Assessment) -> None:
    """The pinned `valid_until` is not enough: a forerunner whose result had no expiry left none to pin."""
    first = campaign.first_survey
    assert survey.campaign
    assert first.completed
    if survey.campaign.completed == first.completed:
        return
    ship, as_first = survey.ship, survey.campaign.model_copy(update={"completed": first.completed})
    allowed = {"side_structure": date.min, "hull_girder": date.min}
    if isinstance(ship, records.BulkCarrier):
        allowed["side_structure"] = side_valid_until(ship, as_first, first.completed)
    if girder_survey.counts(ship, as_first, first.completed):
        allowed["hull_girder"] = girder_survey.valid_until(ship, as_first, first.completed)
    for key, last_day in allowed.items():
        if (part := assessment.headline[key]) and (part["valid_until"] or "") > last_day.isoformat():
            raise WrongState(
                f"The survey that this follows was completed on {written(first.completed)}, and a "
                "follow-up cannot make it valid for longer. Keep that date, or open a new campaign."
            )


def parties_of(campaign: Campaign, surveyor: User) -> Parties:
    approval = campaign.firm_approval()
    expires = approval.approval_expires if approval else None
    return {
        "society": campaign.ship.society.name,
        "surveyor": str(surveyor),
        "owner": campaign.ship.owner.name,
        "firm": campaign.gauged_by,
        "firm_approval_number": (approval.approval_number or None) if approval else None,
        "firm_approval_expires": expires.isoformat() if expires else None,
        "uploads": all_uploads(campaign),
    }


def void(user: User, campaign: Campaign, reason: Any, *, revision: int | None = None) -> None:
    """Withdraw an accepted campaign. What it carried into the ship's frames goes with it."""
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        if campaign.state != Campaign.State.ACCEPTED:
            raise WrongState(f"The campaign is {campaign.state}. Only an accepted one can be made void.")
        require_revision(campaign, revision)
        if campaign.follow_up:
            raise WrongState("The campaign has a follow-up. Discard that, or make it void, first.")
        why = records.parse_reason(reason)
        ship = without_repairs_of(campaign)
        move(user, campaign, Campaign.State.VOID, "campaign.voided", f"Made the campaign void: {why}", why)
        store_change(
            user, campaign.ship, ship, "ship.carried", f"Took the repairs of “{campaign}” out of the frames."
        )
        notices.tell_owner(campaign, user, "was made void")


def open_follow_up(user: User, campaign: Campaign) -> Campaign:
    """A draft copy of the ship's latest accepted campaign, for a correction or a later repair."""
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        if campaign.follow_up:
            raise WrongState("The campaign already has a follow-up.")
        if not campaign.is_latest:
            raise WrongState("Only the ship's latest accepted campaign can be followed up.")
        require_not_built_on(campaign)
        data = campaign.record().as_json() | {"valid_until": _valid_until(campaign)}
        # After a transfer of class the firm may be a stranger to the society. It then keeps only its name.
        firm = campaign.firm if campaign.firm_approval() else None
        if campaign.firm and not firm:
            data["firm_name"] = campaign.firm.name
        follow_up = Campaign(ship=campaign.ship, firm=firm, follows=campaign)
        try:
            record = records.parse_campaign(data, follow_up.ship_record(), clock.today())
        except InvalidInput as error:
            misfit = error.faults[0].message
            raise WrongState(f"The campaign no longer fits the ship, so open a new one. {misfit}") from None
        return start(user, follow_up, record, f"Opened a follow-up of “{campaign}”.")


def _valid_until(campaign: Campaign) -> date | None:
    result = campaign.snapshot.result
    parts = (result.get("side_structure"), result.get("hull_girder"))
    days = [date.fromisoformat(day) for part in parts if part and (day := part["valid_until"])]
    return min(days, default=campaign.valid_until)

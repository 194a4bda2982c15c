"""These services accept a campaign, and make an accepted campaign void."""

from datetime import date
from typing import Any, NotRequired, TypedDict

from surveys import access, notices, records
from surveys.errors import ChangedMeanwhile, WrongState
from surveys.models import Campaign, User
from surveys.records import InvalidInput
from surveys.services.common import locked, require_revision, require_state
from surveys.services.handover import move, require_flag_acceptance
from surveys.services.uploaders import UploadDetails, all_uploads

from ..engine import Result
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
    """Accept a submitted campaign, and freeze its survey file and result in a snapshot.

    If `revision` or `sha256` is given, refuse unless it still matches what the surveyor saw.
    """
    access.require_manager(user, campaign.ship)
    assessments.assessment_of(campaign)  # Outside the transaction, so that a refusal leaves it queued.
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        require_state(campaign, Campaign.State.SUBMITTED, to="accept it")
        require_revision(campaign, revision)
        require_flag_acceptance(campaign)
        if campaign.completed is None:
            raise WrongState("Enter the survey's completion date before you accept it.")
        if campaign.repairs.exists() and not workmanship_confirmed:
            message = "The survey has repairs. Confirm their workmanship to accept it."
            raise InvalidInput.at("workmanship_confirmed", message=message)
        record = campaign.record()
        assessment = assessments.queue(campaign, record.readings)
        _require_finished(assessment, sha256)
        # A void may have taken away a strap or a flange that the survey has gauged.
        records.refuse(records.campaign_faults(record, campaign.ship_record(), assessment.as_of))
        _require_no_repair_before_its_damage(assessment, record)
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
        corrects = campaign.corrects
        campaign.survey_date = campaign.follows.survey_date if campaign.follows else campaign.completed
        campaign.acceptance_order = corrects.acceptance_order if corrects else snapshot.pk
        replaced = campaign.replaces
        while replaced:
            _make_void(user, replaced, f"It was replaced by the copy “{campaign}”.")
            replaced = replaced.follows
        move(user, campaign, Campaign.State.ACCEPTED, "campaign.accepted", "Accepted the survey.")
        notices.notify_owner(campaign, user, "was accepted")
        notices.notify_firm(campaign, user, "was accepted")
    return snapshot


def _require_finished(assessment: Assessment, sha256: str | None) -> None:
    if sha256 not in (None, assessment.sha256):
        raise ChangedMeanwhile("The survey or its ship changed after you loaded it. Look at the new result.")
    if assessment.state == "failed":
        raise WrongState("The assessment failed. Run it again before you accept the survey.")
    if assessment.state == "pending":
        raise WrongState("The assessment of the present data has not finished. Try again in a moment.")


def _require_no_repair_before_its_damage(assessment: Assessment, record: records.Campaign) -> None:
    """Raise WrongState if a repair dated before the survey began is all that closes what the survey found.

    The readings were taken after such a repair, so they show the steel as it is now. Tripping brackets are
    exempt, because they help whenever they were fitted.
    """
    began = record.started or date.min
    since = tuple(
        each
        for each in record.repairs
        if each.kind == "tripping_brackets" or (each.repaired_on or began) >= began
    )
    if len(since) == len(record.repairs):
        return
    survey = assessment.survey.model_copy(update={"campaign": record.model_copy(update={"repairs": since})})
    without = _failing_places(assessments.trial_result(assessment, survey), assessment.campaign_id)
    known = _failing_places(assessment.result, assessment.campaign_id)
    if where := next((where for finding, where in without.items() if finding not in known), None):
        raise WrongState(
            "A repair is dated before the survey began, so it cannot close what this survey found at "
            f"{where}. Correct the date of the repair or of the survey, or remove the repair."
        )


def _failing_places(result: Result, campaign_id: int) -> dict[str, str]:
    """Return the place in words of each open finding that makes this campaign fail, by the finding's id."""
    own = (each for each in result["findings"] if each["found"]["campaign"] == campaign_id)
    return {e["id"]: e["where"] for e in own if e["state"] == "open" and e["outcome"] == "not_compliant"}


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
    """Cancel an accepted survey. The ship is then as if it had never been accepted."""
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        if campaign.state != Campaign.State.ACCEPTED:
            raise WrongState(f"The survey is {campaign.state}. Only an accepted one can be made void.")
        require_revision(campaign, revision)
        if campaign.correction:
            raise WrongState("The survey has a follow-up or a copy. Discard that, or make it void, first.")
        _make_void(user, campaign, records.parse_reason(reason))
        notices.notify_owner(campaign, user, "was made void")


def _make_void(user: User, campaign: Campaign, reason: str) -> None:
    move(user, campaign, Campaign.State.VOID, "campaign.voided", f"Made the survey void: {reason}", reason)

"""This module requests and prints the unsigned preview of an open campaign's report."""

from hashlib import sha256

from reports.document.pdf import CannotPrint
from reports.document.render import render
from reports.models import Logo, Preview
from rules import jobs
from rules.models import Assessment
from rules.services import assessments
from rules.services.acceptance import parties_of
from surveys import access
from surveys.errors import WrongState
from surveys.models import Campaign, User
from surveys.services.common import locked

from .gathering import contents_of


def request_preview(user: User, campaign: Campaign) -> Preview:
    access.require_manager(user, campaign.ship)
    assessments.assessment_of(campaign)  # Outside the transaction, so that a refusal leaves it queued.
    with locked(campaign):
        if not campaign.is_open:
            raise WrongState(f"The survey is {campaign.state}. Only an open one has a preview.")
        preview = present_preview(campaign)
        if preview and preview.state != "failed":
            return preview
        assessment = _finished_assessment(campaign)
        if assessment is None:
            raise WrongState("The assessment of the present data has not finished. Try again in a moment.")
        Preview.objects.filter(campaign=campaign).delete()
        preview = Preview.objects.create(
            campaign_id=campaign.pk, requested_by=user, basis=_content_hash(campaign, assessment, user)
        )
        jobs.enqueue(preview)
    return preview


def present_preview(campaign: Campaign) -> Preview | None:
    """Return the campaign's preview, unless the campaign has changed since it was requested."""
    preview = Preview.objects.defer("pdf").filter(campaign=campaign).first()
    assessment = _finished_assessment(campaign) if preview else None
    if preview and assessment and preview.basis == _content_hash(campaign, assessment, preview.requested_by):
        return preview
    return None


def print_preview(preview: Preview) -> None:
    campaign, user = preview.campaign, preview.requested_by
    assessment = _finished_assessment(campaign)
    if assessment is None or preview.basis != _content_hash(campaign, assessment, user):
        raise jobs.CannotBeDone("The survey changed before its preview was printed.")
    contents = contents_of(campaign, assessment, parties_of(campaign, user), campaign.ship.society, None)
    try:
        jobs.finish(preview, pdf=render(contents))
    except CannotPrint as error:
        raise jobs.CannotBeDone(str(error)) from None


def _finished_assessment(campaign: Campaign) -> Assessment | None:
    assessment = assessments.assessment_of(campaign)
    return assessment if isinstance(assessment, Assessment) and assessment.state == "done" else None


def _content_hash(campaign: Campaign, assessment: Assessment, user: User) -> str:
    logo = Logo.objects.filter(society=campaign.ship.society_id).values_list("pk", flat=True).first()
    shown = (assessment.sha256, assessment.as_of, assessment.engine_version, parties_of(campaign, user), logo)
    return sha256(repr(shown).encode()).hexdigest()

"""This module decides whether a campaign can have a report, and queues the request for it."""

from django.db.models import Exists, OuterRef, QuerySet

from reports.issuing import validity
from reports.models import Report, StatusPeriod
from reports.models.report import STATES
from reports.signing import SigningError
from rules import jobs
from surveys import access, clock
from surveys.errors import WrongState
from surveys.models import Campaign, Organisation, User
from surveys.services.common import audit, locked

from .keys import usable_key


def request_report(user: User, campaign: Campaign, place: str = "") -> Report:
    """Return the campaign's pending or issued report, or request a new one if it has none."""
    access.require_manager(user, campaign.ship)
    if campaign.state == Campaign.State.ACCEPTED and not live_report(campaign):
        try:
            usable_key(campaign.ship.society)
        except SigningError as error:  # The job would fail, so the user is told at once.
            raise WrongState(str(error)) from None
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        if refusal := why_not_issuable(campaign, campaign.ship.society):
            raise WrongState(refusal)
        if report := live_report(campaign):
            return report
        report = Report.objects.create(
            campaign=campaign, society=campaign.ship.society, requested_by=user, place=place
        )
        audit(user, campaign, "report.requested", "Asked for the report to be issued.")
        jobs.enqueue(report)
    return report


def live_report(campaign: Campaign) -> Report | None:
    return campaign.reports.filter(ending="").exclude(job_state=jobs.FAILED).first()


def awaiting_report(user: User) -> QuerySet[Campaign]:
    """Return the accepted campaigns whose report this surveyor's society has yet to issue, oldest first.

    Only each ship's latest campaign in force is considered.
    """
    if not user.is_surveyor:
        return Campaign.objects.none()
    requested = Report.objects.filter(STATES["pending"], campaign=OuterRef("campaign"))
    unreported = StatusPeriod.objects.visible_to(user).on(clock.today()).filter(is_unreported=True)
    return Campaign.objects.filter(
        pk__in=unreported.filter(~Exists(requested), archived_on=None).values("campaign"),
        snapshot__accepted_by__organisation=user.organisation_id,
    ).order_by("snapshot__accepted_at", "pk")


def why_not_issuable(campaign: Campaign, society: Organisation) -> str | None:
    if campaign.state != Campaign.State.ACCEPTED:
        return f"The survey is {campaign.state}. Only an accepted one can have a report."
    if campaign not in validity.reportable(campaign.ship):
        return "A later survey has been accepted, so this one can have no new report."
    if campaign.ship.society_id != society.pk:
        return "The ship has moved to another class society."
    if not Campaign.objects.filter(pk=campaign.pk, snapshot__accepted_by__organisation=society).exists():
        return "Another class society accepted this survey. To report on it, accept a follow-up."
    return None

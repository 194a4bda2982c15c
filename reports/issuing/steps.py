"""Asking for a report, and revoking one."""

from typing import Any

from reports import currency
from reports.document.pdf import CannotPrint, require_fonts
from reports.models import Report
from reports.signing import SigningError
from rules import jobs
from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Campaign, Organisation, Ship, User
from surveys.steps.common import audit, locked

from .keys import usable_key


def request_report(user: User, campaign: Campaign) -> Report:
    """The campaign's report: the one that is pending or issued, or else a new request."""
    access.require_manager(user, campaign.ship)
    if refusal := _foreseen_failure(campaign):  # Before the lock, because it may have to set type.
        raise WrongState(refusal)
    with locked(campaign):
        access.require_manager(user, campaign.ship)
        if refusal := why_not_issuable(campaign, campaign.ship.society):
            raise WrongState(refusal)
        if report := live_report(campaign):
            return report
        report = Report.objects.create(campaign=campaign, society=campaign.ship.society, requested_by=user)
        audit(user, campaign, "report.requested", "Asked for the report to be issued.")
        jobs.enqueue(report)
    return report


def live_report(campaign: Campaign) -> Report | None:
    return campaign.reports.filter(ending="").exclude(job_state=jobs.FAILED).first()


def why_not_issuable(campaign: Campaign, society: Organisation) -> str | None:
    if campaign.state != Campaign.State.ACCEPTED:
        return f"The campaign is {campaign.state}. Only an accepted one can have a report."
    if campaign not in currency.governing(campaign.ship):
        return "A later campaign has been accepted, so this one is no longer in force. Issue the later one's."
    if campaign.ship.society_id != society.pk:
        return "The ship has moved to another class society."
    if not Campaign.objects.filter(pk=campaign.pk, snapshot__accepted_by__organisation=society).exists():
        return "Another class society accepted this campaign. To report on it, accept a follow-up."
    return None


def _foreseen_failure(campaign: Campaign) -> str | None:
    """What the task would fail on, where that can be known now."""
    if campaign.state != Campaign.State.ACCEPTED or live_report(campaign):
        return None
    society, snapshot = campaign.ship.society, campaign.snapshot
    try:
        usable_key(society)
        require_fonts(f"{society.name} {snapshot.parties} {snapshot.survey_text}")
    except (SigningError, CannotPrint) as error:
        return str(error)
    return None


def may_revoke(user: User, report: Report) -> bool:
    return user.is_active and user.is_editor and user.organisation_id == report.society_id


def revoke(user: User, report: Report, reason: Any) -> None:
    with locked(report.campaign):
        report.refresh_from_db()
        access.require(may_revoke(user, report), "Only a surveyor of the issuing society may revoke a report.")
        if report.state not in ("issued", "superseded"):
            raise WrongState(f"The report's state is {report.state}, so it cannot be revoked.")
        _revoke(user, report, records.parse_reason(reason))


def revoke_on_void(ship: Ship, campaign: Campaign | None, **signal: Any) -> None:
    """A request that is still pending needs nothing here: its task finds the campaign void."""
    if campaign and campaign.state == Campaign.State.VOID:
        for report in campaign.reports.signed().exclude(ending=Report.Ending.REVOKED):
            _revoke(None, report, f"Its campaign was made void: {campaign.reason}")


def _revoke(user: User | None, report: Report, reason: str) -> None:
    before = {"state": report.state}
    report.ending, report.ended_at, report.reason = Report.Ending.REVOKED, clock.now(), reason
    report.save(update_fields=["ending", "ended_at", "reason"])
    audit(user, report.campaign, "report.revoked", f"Revoked report {report.number}: {reason}", before)

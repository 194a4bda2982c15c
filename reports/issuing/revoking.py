"""A report is revoked when a surveyor asks for that, or when its campaign is made void."""

from typing import Any

from surveys import access, clock, notices, records
from surveys.errors import WrongState
from surveys.models import Campaign, User
from surveys.services.common import audit, locked

from ..models import Preview, Report


def may_revoke(user: User, report: Report) -> bool:
    return user.is_active and user.is_editor and user.organisation_id == report.society_id


def require_revoker(user: User, report: Report) -> None:
    access.require(may_revoke(user, report), "Only a surveyor of the issuing society may revoke a report.")


def revoke(user: User, report: Report, reason: Any) -> None:
    with locked(report.campaign):
        report.refresh_from_db()
        require_revoker(user, report)
        if report.state not in ("issued", "superseded"):
            raise WrongState(f"The report's state is {report.state}, so it cannot be revoked.")
        _revoke(user, report, records.parse_reason(reason))
        if report.campaign.ship.society_id != report.society_id:  # It can no longer read the ship's history.
            audit(user, report.society, "report.revoked", f"Revoked report {report.number}: {report.reason}")
        notices.notify_owner(report.campaign, user, "has had a report revoked")


def on_campaign_changed(campaign: Campaign | None, **signal: Any) -> None:
    """Delete a closed campaign's preview, and revoke its reports if it has been made void."""
    if campaign is None or campaign.is_open:
        return
    Preview.objects.filter(campaign=campaign).delete()
    if campaign.state == Campaign.State.VOID:
        for report in campaign.reports.signed().exclude(ending=Report.Ending.REVOKED):
            _revoke(None, report, f"Its survey was made void: {campaign.reason}")


def _revoke(user: User | None, report: Report, reason: str) -> None:
    before = {"state": report.state}
    report.ending, report.ended_at, report.reason = Report.Ending.REVOKED, clock.now(), reason
    report.save(update_fields=["ending", "ended_at", "reason"])
    audit(user, report.campaign, "report.revoked", f"Revoked report {report.number}: {reason}", before)

"""This module works out whether a signed report is current, expired, superseded or revoked."""

from datetime import date
from typing import Literal, NamedTuple

from rules.services.history import status_of
from rules.services.validity import changes_since, expiries
from surveys import clock
from surveys.models import Campaign, Ship
from surveys.wording import day_text

from ..models import Report

ValidityStatus = Literal["current", "expired", "superseded", "revoked"]


class Validity(NamedTuple):
    status: ValidityStatus
    #: These sentences may be shown to the public. They name no person, and give no reason for a revocation.
    reasons: list[str]


def report_validity(report: Report) -> Validity:
    """Return a signed report's status today, with the reasons if it is no longer current."""
    campaign = report.campaign
    if report.state == "revoked" or campaign.state == Campaign.State.VOID:
        return Validity("revoked", [f"Its issuer revoked it on {day_text(report.ended_at)}."])
    if report.superseded_by:
        reason = f"Report {report.superseded_by.number} superseded it on {day_text(report.ended_at)}."
        return Validity("superseded", [reason])
    if later := _later_report(campaign):
        return Validity("superseded", [f"Report {later.number} is of a later survey of the ship."])
    return survey_validity(campaign, clock.today())


def reportable(ship: Ship) -> set[Campaign]:
    """Return the ship's campaigns in force for which a new report may be issued.

    These are the latest campaign, and each that corrects another. An earlier campaign is included if it is
    the basis of an outcome, no later campaign has a report, and `changes_since` finds nothing.
    """
    in_force = list(ship.campaigns.in_force())
    bases = {each["basis"] for each in status_of(ship).assessments.values()}
    return {
        each
        for each in in_force
        if each == in_force[0]
        or each.is_correction
        or (each.pk in bases and not (_later_report(each) or changes_since(each)))
    }


def _later_report(campaign: Campaign) -> Report | None:
    return Report.objects.issued().filter(campaign__in=campaign.later_campaigns()).first()


def reports_to_supersede(campaign: Campaign) -> list[Report]:
    """Return the issued reports of the ship's earlier campaigns, which this campaign's report supersedes."""
    of_ship = Report.objects.issued().filter(campaign__ship=campaign.ship_id).exclude(campaign=campaign)
    return list(of_ship.exclude(campaign__in=campaign.later_campaigns()).order_by("pk"))


def survey_validity(campaign: Campaign, day: date) -> Validity:
    """Return whether an accepted campaign's result is current, expired or superseded on a day, and why."""
    if changes := changes_since(campaign):
        return Validity("superseded", changes)
    if reasons := [each.reason for each in expiries(campaign.snapshot, day)]:
        return Validity("expired", reasons)
    return Validity("current", [])

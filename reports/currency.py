"""Whether a report still speaks for its ship. It is worked out when asked, from the rows themselves."""

from datetime import date
from typing import Literal, NamedTuple

from rules.currency import edits_since, lapses
from rules.grounds import governing
from surveys import clock
from surveys.models import Campaign, Ship
from surveys.wording import day_text

from .models import Report

Status = Literal["current", "expired", "superseded", "revoked"]


class Currency(NamedTuple):
    status: Status
    #: Fit for the public: they name no person, and give no reason for a revocation.
    reasons: list[str]


def currency_of(report: Report) -> Currency:
    """Of a signed report, today."""
    campaign = report.campaign
    if report.state == "revoked" or campaign.state == Campaign.State.VOID:
        return Currency("revoked", [f"Its issuer revoked it on {day_text(report.ended_at)}."])
    if report.superseded_by:
        reasons = [f"Report {report.superseded_by.number} superseded it on {day_text(report.ended_at)}."]
    elif campaign not in reportable(campaign.ship):
        reasons = ["A later survey of the ship has been accepted."]
    else:
        return overtaken_by_events(campaign, clock.today())
    if campaign.ship.has_holds and campaign == governing(campaign.ship).girder:
        reasons.append("No later survey has displaced its evaluation of the hull girder.")
    return Currency("superseded", reasons)


def reportable(ship: Ship) -> set[Campaign]:
    """The campaigns whose reports can be current: the latest, and a tanker's undisplaced evaluation."""
    latest, girder = governing(ship)
    return set(filter(None, (latest, None if ship.has_holds else girder)))


def overtaken_by_events(campaign: Campaign, day: date) -> Currency:
    """Of a campaign that is `reportable`."""
    if edits := edits_since(campaign):
        return Currency("superseded", edits)
    if reasons := [lapse.reason for lapse in lapses(campaign.snapshot, day)]:
        return Currency("expired", reasons)
    return Currency("current", [])

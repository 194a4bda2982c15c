"""Whether a report still speaks for its ship. It is worked out when asked, from the rows themselves."""

from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple

from rules.engine import girder
from rules.engine.dates import anniversary
from rules.models import Snapshot
from surveys import clock, records
from surveys.models import Campaign, Ship
from surveys.templatetags.hullbook import day as written

from .fleet.grounds import Grounds, grounds_of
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
        return Currency("revoked", [f"Its issuer revoked it on {written(report.ended_at)}."])
    if report.superseded_by:
        reasons = [f"Report {report.superseded_by.number} superseded it on {written(report.ended_at)}."]
    elif campaign not in governing(campaign.ship):
        reasons = ["A later survey of the ship has been accepted."]
    else:
        return overtaken_by_events(campaign, clock.today())
    if campaign.pk == _girder_campaign(campaign.ship) and campaign.ship.has_holds:
        reasons.append("No later survey has displaced its evaluation of the hull girder.")
    return Currency("superseded", reasons)


def governing(ship: Ship) -> list[Campaign]:
    """The campaigns whose reports can be current: the latest, and a tanker's undisplaced evaluation."""
    in_force = list(ship.campaigns.in_force())
    evaluated = None if ship.has_holds else _girder_campaign(ship)
    return in_force[:1] + [campaign for campaign in in_force[1:] if campaign.pk == evaluated]


def _girder_campaign(ship: Ship) -> int | None:
    key, standing = None, None
    for pk, headline in ship.campaigns.in_force().reverse().values_list("pk", "snapshot__headline"):
        later = headline and headline["hull_girder"]
        if later and (standing is None or girder.displaces(later, standing)):
            key, standing = pk, later
    return key


def overtaken_by_events(campaign: Campaign, day: date) -> Currency:
    """What edits of the ship and the calendar have done to a governing campaign's outcome."""
    snapshot = campaign.snapshot
    if edits := list(_edits(snapshot, grounds_of(campaign.ship))):
        return Currency("superseded", edits)
    if lapses := list(_lapses(snapshot, day)):
        return Currency("expired", lapses)
    return Currency("current", [])


def _edits(snapshot: Snapshot, grounds: Grounds) -> Iterator[str]:
    then, now = _facts(snapshot.survey.ship, snapshot), _facts(grounds.ship, snapshot)
    changed = [name for name, value in then.items() if now.get(name) != value]
    if any(part and part.follow_up_needed for part in (grounds.side, grounds.girder)):
        changed.append("structure or dates")
    for name in changed:
        yield f"The record of the ship's {name} has changed since the survey was accepted."


def _facts(ship: records.Ship, snapshot: Snapshot) -> dict[str, object]:
    """What a report's outcome, or an inspector's use of it, rests on beside the structure."""
    facts: dict[str, object] = {
        "identity, type or flag": (ship.imo, ship.type, ship.flag),
        "length": ship.load_line_length_m,
    }
    if isinstance(ship, records.BulkCarrier):
        facts["strength to withstand flooding"] = ship.withstands_hold_flooding
        facts["cargo density"] = ship.carries_high_density_cargo
        if snapshot.headline["solas_xii_14"] in ("restricted", "undetermined"):
            facts["greatest cargoes"] = {hold.number: hold.max_cargo_t for hold in ship.holds}
    return facts


def _lapses(snapshot: Snapshot, day: date) -> Iterator[str]:
    headline = snapshot.headline
    side, hull = headline["side_structure"], headline["hull_girder"]
    for name, part in (("assessment of the side structure", side), ("evaluation of the hull girder", hull)):
        if part and part["valid_until"] and day.isoformat() > part["valid_until"]:
            yield f"Its {name} was valid until {written(part['valid_until'])}."
    if "not_yet_applicable" in (headline["solas_xii_14"], hull and hull["outcome"]):
        tenth = anniversary(snapshot.survey.ship.delivered, 10)
        if day >= tenth:
            yield f"Its outcome held only until the ship turned ten, on {written(tenth)}."

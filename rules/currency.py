"""What edits of the ship and the calendar have done to a governing campaign's result.

The result's page and the report's verification both say this, in sentences that are fit for the public.
"""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from surveys import records
from surveys.models import Campaign
from surveys.wording import day_text

from .engine.dates import anniversary
from .grounds import grounds_of
from .models import Snapshot

PARTS = {"side_structure": "assessment of the side structure", "hull_girder": "evaluation of the hull girder"}


class Lapse(NamedTuple):
    reason: str
    #: The keys of `PARTS` whose outcome goes with it. Time mends no failure, so that stays.
    parts: tuple[str, ...]


def edits_since(campaign: Campaign) -> list[str]:
    snapshot, grounds = campaign.snapshot, grounds_of(campaign.ship)
    then, now = _facts(snapshot.survey.ship, snapshot), _facts(grounds.ship, snapshot)
    changed = [name for name, value in then.items() if now.get(name) != value]
    if any(part and part.follow_up_needed for part in (grounds.side, grounds.girder)):
        changed.append("structure or dates")
    return [f"The record of the ship's {name} has changed since the survey was accepted." for name in changed]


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


def lapses(snapshot: Snapshot, day: date) -> Iterator[Lapse]:
    headline = snapshot.headline
    for key, name in PARTS.items():
        if (part := headline[key]) and part["valid_until"] and day.isoformat() > part["valid_until"]:
            reason = f"Its {name} was valid until {day_text(part['valid_until'])}."
            yield Lapse(reason, (key,) if part["outcome"] == "compliant" else ())
    girder = headline["hull_girder"]
    outcomes = {"side_structure": headline["solas_xii_14"], "hull_girder": girder and girder["outcome"]}
    early = tuple(key for key, outcome in outcomes.items() if outcome == "not_yet_applicable")
    if early and day >= (tenth := anniversary(snapshot.survey.ship.delivered, 10)):
        yield Lapse(f"Its outcome held only until the ship turned ten, on {day_text(tenth)}.", early)

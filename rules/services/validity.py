"""This module says whether an accepted survey's result is still the ship's outcome, and if not, why.

The result page and the report's verification page both show its sentences, so they must suit the public.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from surveys import clock, records
from surveys.models import Campaign, User
from surveys.states import STATES
from surveys.wording import day_text

from ..engine import ASSESSMENTS, anniversary
from ..models import ShipStatus, Snapshot
from .history import status_of

PARTS = {"side_structure": "assessment of the side structure", "hull_girder": "evaluation of the hull girder"}


class Expiry(NamedTuple):
    reason: str
    #: These keys of `PARTS` name the outcomes that have expired. A failing outcome never expires.
    parts: tuple[str, ...]


@dataclass(frozen=True)
class Caveat:
    text: str
    #: This is the survey to look at instead, if the user may see it.
    instead: Campaign | None = None
    #: If the result no longer counts at all, this word says why, such as "Void" or "Expired".
    status_label: str = ""
    #: These keys of `PARTS` name the outcomes to which `status_label` applies.
    parts: tuple[str, ...] = tuple(PARTS)


def caveats(user: User, campaign: Campaign) -> list[Caveat]:
    """Return the reasons why a survey's result may not be the ship's status today."""

    def if_visible(other: Campaign | None) -> Campaign | None:
        return other and Campaign.objects.visible_to(user).filter(pk=other.pk).first()

    if campaign.is_open:
        is_overtaken = accepted_later_than(campaign) and not campaign.is_seen_by_firm
        return (
            [Caveat("A later survey is already accepted. This result leaves it out.")] if is_overtaken else []
        )
    if campaign.state == Campaign.State.VOID:
        return [Caveat("This survey is void. Its result says nothing of the ship.", status_label="Void")]
    correction = campaign.correction
    if correction and not correction.is_open:
        return [Caveat("A follow-up has replaced this result.", if_visible(correction), "Replaced")]
    if campaign.ship.past_copy:  # A firm that has finished its work is told nothing of what came after.
        return [Caveat("This is the result as it was accepted. The ship's status may have changed since.")]
    latest, changes = campaign.ship.campaigns.in_force().first(), changes_since(campaign)
    if campaign != latest and changes:
        return [Caveat("A later survey has replaced this result.", if_visible(latest), "Replaced")]

    found = []
    if campaign != latest:
        found.append(
            Caveat("A later survey was accepted. It did not change this outcome.", if_visible(latest))
        )
    if correction:
        what = "follow-up" if correction.follows_id else "copy of this survey"
        text = f"A {what} is open. It replaces this result once it is accepted."
        found.append(Caveat(text, if_visible(correction)))
    found += (Caveat(change, status_label="Superseded") for change in changes)
    for reason, parts in expiries(campaign.snapshot, clock.today()):
        found.append(Caveat(reason, None, "Expired" if parts else "", parts))
    return found


def accepted_later_than(campaign: Campaign) -> list[Campaign]:
    """Return the ship's surveys in force that are dated after this open campaign."""
    in_force = list(campaign.ship.campaigns.in_force())
    earlier = {*campaign.earlier_in_force(), campaign.corrects} if in_force else set()
    return [each for each in in_force if each not in earlier]


def changes_since(campaign: Campaign) -> list[str]:
    """Return a sentence for each way in which the ship now differs from an accepted survey's result."""
    snapshot, status = campaign.snapshot, status_of(campaign.ship)
    then, now = (_facts(ship, snapshot) for ship in (snapshot.ship, campaign.ship.entered_record()))
    changed = [name for name, value in then.items() if now.get(name) != value]
    if {each["reason"] for each in status.follow_ups} - set(snapshot.headline.get("follow_ups", ())):
        changed.append("earlier surveys, structure or dates")
    edits = [
        f"The record of the ship's {name} has changed since the survey was accepted." for name in changed
    ]
    later_surveys = campaign.later_campaigns().exclude(acceptance_order=campaign.acceptance_order)
    if later_surveys.filter(pk__in=[each["basis"] for each in status.assessments.values()]).exists():
        edits.append("The ship's outcome now rests on a later survey.")
    return [*edits, *_other_outcomes(snapshot, status)]


def _facts(ship: records.Ship, snapshot: Snapshot) -> dict[str, object]:
    """Return the ship's particulars that a report relies on, keyed by their names in plain words."""
    facts: dict[str, object] = {
        "identity, type or flag": (ship.imo, ship.type, ship.flag),
        "length": ship.load_line_length_m,
    }
    if isinstance(ship, records.BulkCarrier):
        facts["strength to withstand flooding"] = ship.withstands_hold_flooding
        facts["cargo density"] = ship.carries_high_density_cargo
        if snapshot.headline["solas_xii_14"] in ("restricted", "undetermined"):
            facts["maximum allowable cargo weights"] = {hold.number: hold.max_cargo_t for hold in ship.holds}
    return facts


def _other_outcomes(snapshot: Snapshot, status: ShipStatus) -> Iterator[str]:
    """Yield a sentence for each of the ship's outcomes that now differs from the outcome in the snapshot.

    The two are compared as of the day of acceptance, because `expiries` reports what time has changed.
    """
    today = status.on(snapshot.as_of)
    for assessment in ASSESSMENTS:
        part = snapshot.headline.get(assessment.key) or {}
        stated: Any = (
            snapshot.headline["solas_xii_14"]
            if part and assessment.key == "side_structure"
            else part.get("outcome")
        )
        now = status.assessments.get(assessment.key) if assessment.status_key in today else None
        # A result of an earlier engine says nothing of an assessment that this engine added.
        if not (part or now) or assessment.key not in snapshot.headline:
            continue
        subject = f"{assessment.title}: the ship's outcome"
        if not (part and now):
            yield f"{subject} is no longer the one stated here."
        elif (outcome := today[assessment.status_key]["outcome"]) != stated:
            was, is_now = (STATES[each].words.lower() for each in (stated, outcome))
            yield f"{subject} has changed from {was} to {is_now}."
        elif assessment.key != assessment.status_key and now["outcome"] != part["outcome"]:
            yield f"The {PARTS[assessment.key]} is now {STATES[now['outcome']].words.lower()}."
        elif now["valid_until"] != part.get("valid_until"):
            yield f"{subject} now holds until another date than the one stated here."


def expiries(snapshot: Snapshot, day: date) -> Iterator[Expiry]:
    headline = snapshot.headline
    for key, name in PARTS.items():
        if (part := headline[key]) and part["valid_until"] and day.isoformat() > part["valid_until"]:
            reason = f"Its {name} was valid until {day_text(part['valid_until'])}."
            yield Expiry(reason, (key,) if part["outcome"] == "compliant" else ())
    girder = headline["hull_girder"]
    outcomes = {"side_structure": headline["solas_xii_14"], "hull_girder": girder and girder["outcome"]}
    early = tuple(key for key, outcome in outcomes.items() if outcome == "not_yet_applicable")
    if early and day >= (tenth := anniversary(snapshot.ship.delivered, 10)):
        yield Expiry(f"Its outcome held only until the ship turned ten, on {day_text(tenth)}.", early)

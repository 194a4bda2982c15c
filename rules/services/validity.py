"""This module says whether an accepted survey's result is still the ship's outcome, and if not, why.

The result page and the report's verification page both show its sentences, so they must suit the public.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from surveys import clock, records
from surveys.models import Campaign, User
from surveys.states import STATES
from surveys.wording import day_text

from ..engine import ASSESSMENTS, anniversary, assess
from ..engine.history import stated_outcomes
from ..models import ShipStatus, Snapshot
from .history import status_of


class Expiry(NamedTuple):
    reason: str
    #: These are the keys of the assessments that have expired. A failing outcome never expires.
    parts: tuple[str, ...]


@dataclass(frozen=True)
class Caveat:
    text: str
    #: This is the survey to look at instead, if the user may see it.
    instead: Campaign | None = None
    #: If the result no longer counts at all, this word says why, such as "Void" or "Expired".
    status_label: str = ""
    #: These are the keys of the assessments to which `status_label` applies.
    parts: tuple[str, ...] = tuple(each.key for each in ASSESSMENTS)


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
    requested = {(each["campaign"], each["cause"]) for each in status.follow_ups}
    if requested and requested - _stated_follow_ups(snapshot):
        changed.append("earlier surveys, structure or dates")
    edits = [
        f"The record of the ship's {name} has changed since the survey was accepted." for name in changed
    ]
    later_surveys = campaign.later_campaigns().exclude(acceptance_order=campaign.acceptance_order)
    if later_surveys.filter(pk__in=[each["basis"] for each in status.assessments.values()]).exists():
        edits.append("The ship's outcome now rests on a later survey.")
    return [*edits, *_other_outcomes(snapshot, status)]


def _stated_follow_ups(snapshot: Snapshot) -> set[tuple[int, str]]:
    """Return the survey and the cause of each follow-up that an accepted result asks for."""
    causes = snapshot.headline.get("follow_up_causes", ())
    if snapshot.headline.get("follow_ups"):  # An earlier engine stored only the sentences.
        causes = assess(snapshot.survey, snapshot.as_of)["follow_up_causes"]
    return {(each["campaign"], each["cause"]) for each in causes}


def _facts(ship: records.Ship, snapshot: Snapshot) -> dict[str, object]:
    """Return the ship's particulars that a report relies on, keyed by their names in plain words."""
    facts = {"identity, type or flag": (ship.imo, ship.type, ship.flag), "length": ship.load_line_length_m}
    for assessment, _, status in stated_outcomes(snapshot.headline):
        if assessment.applies_to(ship):
            facts |= assessment.stated_particulars(ship, status)
    return facts


def _other_outcomes(snapshot: Snapshot, status: ShipStatus) -> Iterator[str]:
    """Yield a sentence for each of the ship's outcomes that now differs from the outcome in the snapshot.

    The two are compared as of the day of acceptance, because `expiries` reports what time has changed.
    """
    today = status.on(snapshot.as_of)
    stated = {each.assessment: each.status for each in stated_outcomes(snapshot.headline)}
    for assessment in ASSESSMENTS:
        part = snapshot.headline.get(assessment.key) or {}
        now = status.assessments.get(assessment.key) if assessment.status_key in today else None
        # A result of an earlier engine says nothing of an assessment that this engine added.
        if not (part or now) or assessment.key not in snapshot.headline:
            continue
        # A repair visit with no form states no thickness outcome, unless a finding is open.
        if now and now["basis"] and not part and not _has_open_finding(status, assessment.key):
            continue
        subject = f"{assessment.title}: the ship's outcome"
        if not (part and now):
            yield f"{subject} is no longer the one stated here."
        elif (outcome := today[assessment.status_key]["outcome"]) != stated[assessment]:
            was, is_now = (STATES[each].words.lower() for each in (stated[assessment], outcome))
            yield f"{subject} has changed from {was} to {is_now}."
        elif assessment.has_own_status and now["outcome"] != part["outcome"]:
            yield f"The {assessment.subject} is now {STATES[now['outcome']].words.lower()}."
        elif now["valid_until"] != part.get("valid_until"):
            yield f"{subject} now holds until another date than the one stated here."


def _has_open_finding(status: ShipStatus, assessment: str) -> bool:
    return any(each["assessment"] == assessment and each["outcome"] for each in status.open_findings)


def expiries(snapshot: Snapshot, day: date) -> Iterator[Expiry]:
    stated = stated_outcomes(snapshot.headline)
    for assessment, part, _ in stated:
        if (until := part.get("valid_until")) and day.isoformat() > until:
            reason = f"Its {assessment.subject} was valid until {day_text(until)}."
            yield Expiry(reason, (assessment.key,) if part["outcome"] == "compliant" else ())
    early = tuple(each.assessment.key for each in stated if each.status == "not_yet_applicable")
    if early and day >= (tenth := anniversary(snapshot.ship.delivered, 10)):
        yield Expiry(f"Its outcome held only until the ship turned ten, on {day_text(tenth)}.", early)

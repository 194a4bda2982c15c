"""Why a frozen result may not be the ship's standing today."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from rules.engine.girder import displaces
from rules.models import Snapshot
from surveys import clock
from surveys.models import AuditEntry, Campaign, User
from surveys.templatetags.hullbook import day


@dataclass(frozen=True)
class Caveat:
    text: str
    #: The campaign to look at instead, if the user may see it.
    instead: Campaign | None = None
    #: One word for a result that no longer counts at all.
    withdrawn: str = ""
    #: The parts of the result to which that word applies.
    parts: tuple[str, ...] = ("side_structure", "hull_girder")


def caveats(user: User, campaign: Campaign, snapshot: Snapshot) -> list[Caveat]:
    if campaign.state == Campaign.State.VOID:
        return [Caveat("This campaign is void. Its result says nothing of the ship.", withdrawn="Void")]
    visible = Campaign.objects.visible_to(user)
    follow_up = campaign.follow_ups.exclude(state=Campaign.State.VOID).first()
    instead = visible.filter(pk=follow_up.pk).first() if follow_up else None
    if follow_up and not follow_up.is_open:
        return [Caveat("A follow-up has replaced this result.", instead, "Replaced")]
    found = []
    if later := _later(campaign):
        if successor := next((each for each in later if _takes_girder(each, snapshot)), None):
            shown = visible.filter(pk=successor.pk).first()
            return [Caveat("A later campaign has replaced this result.", shown, "Replaced")]
        shown = visible.filter(pk=later[0].pk).first()
        if campaign.ship.has_holds:
            text = "A later campaign has replaced the XII/14 outcome here, but not the hull girder's."
            found.append(Caveat(text, shown, "Replaced", ("side_structure",)))
        else:
            found.append(
                Caveat("A later campaign was accepted. It does not displace this evaluation.", shown)
            )
    if follow_up:
        found.append(Caveat("A follow-up is open. It replaces this result once it is accepted.", instead))
    return [*found, *_since_acceptance(campaign, snapshot)]


def _later(campaign: Campaign) -> list[Campaign]:
    in_force = list(campaign.ship.campaigns.in_force())
    return in_force[: in_force.index(campaign)] if campaign in in_force else []


def _takes_girder(later: Campaign, snapshot: Snapshot) -> bool:
    """A later campaign always takes over the side structure, but not always the hull girder."""
    headline = Snapshot.objects.values_list("headline", flat=True).get(campaign=later)
    new, old = (each and each["hull_girder"] for each in (headline, snapshot.headline))
    return not old or bool(new and displaces(new, old))


def _since_acceptance(campaign: Campaign, snapshot: Snapshot) -> Iterator[Caveat]:
    headline = snapshot.headline or {}
    for key, name in (("side_structure", "side structure"), ("hull_girder", "hull girder")):
        part = headline.get(key) or {}
        if (until := part.get("valid_until")) and date.fromisoformat(until) < clock.today():
            word = "Expired" if part["outcome"] == "compliant" else ""  # Time mends no failure.
            yield Caveat(f"The assessment of the {name} ran until {day(until)}.", None, word, (key,))
    edits = AuditEntry.objects.filter(ship=campaign.ship, action="ship.edited", at__gt=snapshot.accepted_at)
    if edits.exists():
        yield Caveat("The ship's record was edited after acceptance. This result rests on the earlier one.")

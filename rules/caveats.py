"""Why a frozen result may not be the ship's standing today."""

from dataclasses import dataclass

from rules.currency import PARTS, edits_since, lapses
from rules.grounds import governing
from surveys import clock
from surveys.models import Campaign, User


@dataclass(frozen=True)
class Caveat:
    text: str
    #: The campaign to look at instead, if the user may see it.
    instead: Campaign | None = None
    #: One word for a result that no longer counts at all.
    withdrawn: str = ""
    #: The parts of the result to which that word applies.
    parts: tuple[str, ...] = tuple(PARTS)


def caveats(user: User, campaign: Campaign) -> list[Caveat]:
    def if_visible(other: Campaign | None) -> Campaign | None:
        return other and Campaign.objects.visible_to(user).filter(pk=other.pk).first()

    if campaign.state == Campaign.State.VOID:
        return [Caveat("This campaign is void. Its result says nothing of the ship.", withdrawn="Void")]
    follow_up = campaign.follow_up
    if follow_up and not follow_up.is_open:
        return [Caveat("A follow-up has replaced this result.", if_visible(follow_up), "Replaced")]
    latest, girder = governing(campaign.ship)
    if campaign not in (latest, girder):
        return [Caveat("A later campaign has replaced this result.", if_visible(latest), "Replaced")]

    found = []
    if campaign != latest and campaign.ship.has_holds:
        text = "A later campaign has replaced the XII/14 outcome here, but not the hull girder's."
        found.append(Caveat(text, if_visible(latest), "Replaced", ("side_structure",)))
    elif campaign != latest:
        text = "A later campaign was accepted. It does not displace this evaluation."
        found.append(Caveat(text, if_visible(latest)))
    if follow_up:
        text = "A follow-up is open. It replaces this result once it is accepted."
        found.append(Caveat(text, if_visible(follow_up)))
    found += (Caveat(edit, withdrawn="Superseded") for edit in edits_since(campaign))
    for reason, parts in lapses(campaign.snapshot, clock.today()):
        found.append(Caveat(reason, None, "Expired" if parts else "", parts))
    return found

"""Taking a campaign's repairs out of the ship's frames.

A carried scantling is a copy of the one before it, so repairs lie on a frame in the order of acceptance.
"""

from surveys import records
from surveys.errors import WrongState
from surveys.models import Campaign

from . import engine


def without_repairs_of(campaign: Campaign) -> records.Ship:
    """The locked ship as the other campaigns leave it. What those now carry is saved."""
    forerunner = [campaign.follows] if campaign.follows else []  # It is in force again.
    ship, later = campaign.ship.record(), _on_the_same_flanges([*forerunner, campaign])
    for each in sorted([campaign, *later], key=lambda each: -each.snapshot.pk):
        ship = records.take_back(ship, each.carried, edited_too=True)
    for each in (*forerunner, *later):
        ship, each.carried = engine.carry_forward(ship, each.record())
        each.save(update_fields=["carried"])
    return ship


def require_not_built_on(campaign: Campaign) -> None:
    """A follow-up is assessed without this campaign's flanges, so no other may hold a copy of them."""
    names = campaign.carried["scantlings"] if campaign.carried else ()
    for each in _on_the_same_flanges([campaign]):
        if each.carried and any(c["modified"] and c["was"] in names for c in each.carried["frames"]):
            raise WrongState(
                f"“{each}” was accepted later, and changed flanges on frames that “{campaign}” had changed. "
                "A follow-up cannot tell their repairs apart, so open a new campaign instead."
            )


def _on_the_same_flanges(campaigns: list[Campaign]) -> list[Campaign]:
    """Others, accepted after the first, that renew a flange where these or one another do. In order."""
    first, places, found = campaigns[0], set().union(*map(_flange_places, campaigns)), []
    accepted_later = first.ship.campaigns.in_force().filter(snapshot__pk__gt=first.snapshot.pk)
    for each in accepted_later.order_by("snapshot__pk"):
        if each not in campaigns and (own := _flange_places(each)) & places:
            places |= own
            found.append(each)
    return found


def _flange_places(campaign: Campaign) -> set[tuple[str | None, str | None]]:
    renewals = campaign.repairs.filter(kind="renewal", part="flange", section=None)
    return set(renewals.values_list("frame", "side"))

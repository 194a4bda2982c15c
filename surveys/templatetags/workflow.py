"""Tags of a campaign's steps and files: `{% load workflow %}`."""

from django import template

from surveys.models import Campaign

register = template.Library()


@register.filter
def follow_up(campaign: Campaign) -> Campaign | None:
    return campaign.follow_ups.exclude(state=Campaign.State.VOID).first()


@register.filter
def is_latest(campaign: Campaign) -> bool:
    """The accepted campaign on which the ship's standing rests."""
    return campaign == campaign.ship.campaigns.in_force().first()

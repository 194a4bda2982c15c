"""Find a ship or a campaign for a user. What the user may not see raises Http404."""

from django.shortcuts import get_object_or_404

from . import access
from .models import Campaign, Organisation, Ship, User
from .models.people import party_of
from .models.ship_copies import apply_ship_copies


def ship_for(user: User, imo: str) -> Ship:
    """Return a ship as the user may see it, or raise Http404."""
    ship = get_object_or_404(Ship.objects.visible_to(user).select_related("society", "owner"), imo=imo)
    apply_ship_copies(user, ship)
    return ship


def managed_ship_for(user: User, imo: str) -> Ship:
    """Return a ship that the user may edit. Raise PermissionDenied if the user may only see it."""
    ship = ship_for(user, imo)
    access.require_manager(user, ship)
    return ship


def campaign_for(user: User, pk: int) -> Campaign:
    campaign = get_object_or_404(Campaign.objects.visible_to(user).select_related("ship", "firm"), pk=pk)
    campaign.is_seen_by_firm = party_of(user) == Organisation.Kind.FIRM
    if not campaign.is_open:
        apply_ship_copies(user, campaign.ship)
    return campaign

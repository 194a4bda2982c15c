"""What every page starts from: the user, and only what that user may see."""

from io import BytesIO
from typing import IO

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404

from surveys.models import Campaign, Organisation, Ship, User
from surveys.models.people import party_of
from surveys.models.ship_copies import show_as_seen


class Request(HttpRequest):
    """This request has a logged-in user, because `PageMiddleware` refuses any other."""

    user: User


def ship_for(user: User, imo: str) -> Ship:
    """Return a ship as the user may see it, or raise Http404."""
    ship = get_object_or_404(Ship.objects.visible_to(user).select_related("society", "owner"), imo=imo)
    show_as_seen(user, ship)
    return ship


def campaign_for(user: User, pk: int) -> Campaign:
    campaign = get_object_or_404(Campaign.objects.visible_to(user).select_related("ship", "firm"), pk=pk)
    campaign.is_seen_by_firm = party_of(user) == Organisation.Kind.FIRM
    if not campaign.is_open:
        show_as_seen(user, campaign.ship)
    return campaign


def download(content: bytes | IO[bytes], filename: str, content_type: str | None = None) -> FileResponse:
    file = BytesIO(content) if isinstance(content, bytes) else content
    name = "".join(
        character if character.isprintable() and character not in "/\\" else "_" for character in filename
    )
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    return response

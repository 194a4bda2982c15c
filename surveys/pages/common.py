"""What every page starts from: the user, and only what that user may see."""

from io import BytesIO
from typing import IO

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404

from surveys.models import Campaign, Ship, User


class Request(HttpRequest):
    """A request that `PageMiddleware` has let through."""

    user: User


def ship_for(user: User, imo: str) -> Ship:
    return get_object_or_404(Ship.objects.visible_to(user).select_related("society", "owner"), imo=imo)


def campaign_for(user: User, pk: int) -> Campaign:
    return get_object_or_404(Campaign.objects.visible_to(user).select_related("ship", "firm"), pk=pk)


def download(content: bytes | IO[bytes], filename: str, content_type: str | None = None) -> FileResponse:
    file = BytesIO(content) if isinstance(content, bytes) else content
    name = "".join(
        character if character.isprintable() and character not in "/\\" else "_" for character in filename
    )
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    return response

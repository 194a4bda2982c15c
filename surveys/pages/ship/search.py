from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from surveys.models import Ship, User
from surveys.models.ship_copies import with_seen_values
from surveys.models.ships import ShipQuerySet
from surveys.pages.common import Request


def search_text(request: Request) -> str:
    return "".join(filter(str.isprintable, request.GET.get("search", "")))[:200].strip()


def matching_ships(user: User, text: str) -> ShipQuerySet:
    number = text.upper().removeprefix("IMO").strip() or text
    ships = with_seen_values(user, Ship.objects.visible_to(user))
    return ships.filter(Q(seen_name__icontains=text) | Q(imo__contains=number))


@require_safe
def search(request: Request) -> HttpResponse:
    """Open the ship if exactly one matches, and otherwise list the matches on the fleet page."""
    text = search_text(request)
    found = list(matching_ships(request.user, text)[:2]) if text else []
    return redirect(found[0] if len(found) == 1 else reverse("fleet", query={"search": text}))

"""Finding a ship by its name or IMO number."""

from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from surveys.models import Ship, User
from surveys.pages.common import Request


def search_text(request: Request) -> str:
    return "".join(filter(str.isprintable, request.GET.get("search", "")))[:200].strip()


def matching_ships(user: User, text: str) -> QuerySet[Ship]:
    number = text.upper().removeprefix("IMO").strip() or text
    return Ship.objects.visible_to(user).filter(Q(name__icontains=text) | Q(imo__contains=number))


@require_safe
def search(request: Request) -> HttpResponse:
    """Open the ship if exactly one matches, and otherwise list the matches on the fleet page."""
    text = search_text(request)
    found = list(matching_ships(request.user, text)[:2]) if text else []
    return redirect(found[0] if len(found) == 1 else reverse("fleet", query={"search": text}))

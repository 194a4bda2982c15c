"""Ask the user to confirm an edit that would change a ship's status or supersede a signed report."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from surveys.models import Campaign, Ship
from surveys.signals import edit_starting

CONFIRMED = "effects_confirmed"


class ConfirmationNeeded(Exception):
    """An edit was rolled back until the user confirms its effects. `PageMiddleware` shows the question."""

    def __init__(self, ship: Ship, effects: list[str]) -> None:
        super().__init__(*effects)
        self.ship, self.effects = ship, effects

    def page(self, request: HttpRequest) -> HttpResponse:
        """Return a page that sends the same form again, with the confirmation."""
        self.ship.refresh_from_db()
        fields = [
            (name, value)
            for name, values in request.POST.lists()
            for value in values
            if name != "csrfmiddlewaretoken"
        ]
        context = {"ship": self.ship, "effects": self.effects, "fields": fields, "confirmed": CONFIRMED}
        return render(request, "surveys/ship/confirm_effects.html", context)


@contextmanager
def confirming_effects(request: HttpRequest, ship: Ship) -> Iterator[None]:
    """Run an edit in a transaction. If it has effects that the user has not confirmed, roll it back and ask.

    The effects are found by making the edit, so they cannot differ from what saving it does.
    """
    must_ask = CONFIRMED not in request.POST and ship.campaigns.filter(state=Campaign.State.ACCEPTED).exists()
    watchers: list[Any] = [watcher for _, watcher in edit_starting.send(Ship, ship=ship)] if must_ask else []
    with transaction.atomic():
        yield
        if effects := [effect for watcher in watchers for effect in watcher()]:
            raise ConfirmationNeeded(ship, effects)

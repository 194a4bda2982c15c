"""The overview page shows a ship's status, its campaigns, and what its record still lacks."""

from typing import Any

from django.db.models import Exists, F, JSONField, OuterRef, QuerySet
from django.db.models.functions import Coalesce
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from rules.pages.ship.findings import overview_context
from rules.pages.ship.gaps import record_steps
from rules.services.queries import confirmations_on_record
from surveys.models import Campaign, Ship, User
from surveys.pages.common import Request
from surveys.selectors import ship_for

from .status import status_context


@require_GET
def overview(request: Request, imo: str) -> HttpResponse:
    ship = ship_for(request.user, imo)
    steps = list(record_steps(ship.record(), confirmations_on_record(ship)))
    context = {
        "ship": ship,
        "campaigns": _campaigns(request.user, ship),
        "shown": status_context(request.user, ship),
        "findings": overview_context(request.user, ship),
        "steps": steps,
        "next_step": next((step for step in steps if step.gaps and not step.optional), None),
    }
    return render(request, "reports/ship/overview.html", context)


def _campaigns(user: User, ship: Ship) -> QuerySet[Any]:
    """Return the ship's campaigns with the summary of each result, without loading the results."""
    accepted_follow_ups = Campaign.objects.filter(follows=OuterRef("pk"), state=Campaign.State.ACCEPTED)
    return (
        Campaign.objects.visible_to(user)
        .filter(ship=ship)
        .select_related("firm")
        .annotate(
            headline=Coalesce("snapshot__headline", "assessment__headline", output_field=JSONField()),
            as_of=Coalesce("snapshot__as_of", "assessment__as_of"),
            job_state=F("assessment__job_state"),
            followed_up=Exists(accepted_follow_ups),
        )
    )

from itertools import islice
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from surveys import access
from surveys.models import AuditEntry
from surveys.models.ship_copies import apply_ship_copies
from surveys.pages.common import Request, paginate
from surveys.selectors import campaign_for, ship_for

from .earlier import old_values

ENTRIES_A_PAGE = 30
LINES_IN_A_LIST = 5
LINES_A_PAGE = 200


@require_safe
def of_ship(request: Request, imo: str) -> HttpResponse:
    ship = ship_for(request.user, imo)
    return render(
        request, "surveys/workflow/ship_history.html", {"ship": ship, **_listed(request, ship=ship)}
    )


@require_safe
def of_campaign(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    context = {"campaign": campaign, **_listed(request, campaign=campaign)}
    return render(request, "surveys/workflow/campaign_history.html", context)


@require_safe
def of_organisation(request: Request) -> HttpResponse:
    access.require_administrator(request.user)
    context = _listed(request, organisation=request.user.organisation)
    return render(request, "surveys/people/history.html", context)


@require_safe
def entry(request: Request, pk: int) -> HttpResponse:
    """Show all the old values that one audit entry has recorded."""
    found = get_object_or_404(_visible(request), pk=pk)
    if found.ship:
        apply_ship_copies(request.user, found.ship)
    page = paginate(request, list(old_values(found)), LINES_A_PAGE)
    return render(request, "surveys/workflow/history_entry.html", {"entry": found, "page": page})


def _visible(request: Request) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.visible_to(request.user).select_related("user__organisation", "campaign")


def _listed(request: Request, **subject: Any) -> dict[str, Any]:
    page = paginate(request, _visible(request).filter(**subject), ENTRIES_A_PAGE)
    rows = []
    for each in page:
        lines = list(islice(old_values(each), LINES_IN_A_LIST + 1))
        rows.append((each, lines[:LINES_IN_A_LIST], len(lines) > LINES_IN_A_LIST))
    return {"page": page, "rows": rows}

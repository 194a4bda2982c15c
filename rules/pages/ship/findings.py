"""This page lists a ship's open and closed findings, and lets a surveyor repair or withdraw the open ones."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from rules.display.findings import finding_rows
from rules.engine import FindingResult, counted
from rules.services import findings as services
from surveys import access
from surveys.errors import WrongState
from surveys.models import Ship, User
from surveys.pages.common import Request, paginate
from surveys.records import InvalidInput
from surveys.selectors import ship_for

#: The overview lists this many open findings. The findings page has them all.
ON_OVERVIEW = 8
PER_PAGE = 200


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def findings(request: Request, imo: str) -> HttpResponse:
    ship, error = ship_for(request.user, imo), ""
    if request.method == "POST":
        access.require_manager(request.user, ship)
        try:
            return _take_step(request, ship)
        except InvalidInput as refusal:
            error = refusal.faults[0].message
        except WrongState as refusal:
            error = str(refusal)
    listed = services.findings_seen_by(request.user, ship)
    holding, suspect_areas, closed = _split(listed)
    context = {
        "ship": ship,
        "error": error,
        "latest": None if request.user.party == "firm" else ship.campaigns.in_force().first(),
        "ticked": request.POST.getlist("finding"),
        "reason": request.POST.get("reason", ""),
        "open": _page(holding, request, "page"),
        "suspect_areas": _page(suspect_areas, request, "areas"),
        "closed": _page(closed[::-1], request, "closed"),
    }
    return render(request, "rules/ship/findings.html", context, status=400 if error else 200)


def overview_context(user: User, ship: Ship) -> dict[str, Any]:
    """Return the template's context for the ship's overview: its gravest open findings, and the counts."""
    holding, suspect_areas, closed = _split(services.findings_seen_by(user, ship))
    return {
        "rows": finding_rows(holding[:ON_OVERVIEW]),
        "count": len(holding),
        "more": len(holding[ON_OVERVIEW:]),
        "suspect_areas": len(suspect_areas),
        "closed": len(closed),
    }


def _split(listed: list[FindingResult]) -> tuple[list[FindingResult], ...]:
    """Return the open findings with the gravest first, the open suspect areas, and the closed findings."""
    still_open = [each for each in listed if each["state"] == "open"]
    holding = sorted(
        (each for each in still_open if each["outcome"]), key=lambda each: each["outcome"] != "not_compliant"
    )
    return (
        holding,
        [each for each in still_open if not each["outcome"]],
        [each for each in listed if each["closed"]],
    )


def _page(listed: list[FindingResult], request: Request, parameter: str) -> dict[str, Any]:
    page = paginate(request, listed, PER_PAGE, parameter)
    return {"page": page, "parameter": parameter, "rows": finding_rows(page.object_list)}


def _take_step(request: Request, ship: Ship) -> HttpResponse:
    data, user = request.POST, request.user
    ids = data.getlist("finding")
    if lost := data.get("place"):
        services.place_finding(user, ship, lost, data.get(f"name-{lost}", "").strip())
        messages.success(request, "The earlier readings, repairs and findings now belong there.")
    elif "withdraw" in data:
        services.withdraw_findings(user, ship, ids, data.get("reason", ""))
        messages.success(
            request, f"Withdrew {counted(len(ids), 'finding')}. Those readings now count as not gauged."
        )
    else:
        visit = services.open_repair_visit(user, ship, ids, {})
        messages.success(
            request,
            "This draft proposes the smallest repairs that close the selected findings. "
            "Correct them to what was fitted, then review and sign it.",
        )
        return redirect("repairs", visit.pk)
    return redirect("findings", ship.imo)

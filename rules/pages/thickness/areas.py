"""The suspect areas of a survey: those that it found, and the earlier ones that it must gauge again."""

from collections import Counter

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from rules.engine.thickness import SuspectArea, ThicknessResult
from rules.services import thickness
from rules.services.assessments import assessment_of, result_at_once
from surveys.models import Campaign
from surveys.pages.common import Request, campaign_for

from .grid import Rights

AREAS_ON_A_PAGE = 100


def thickness_result(campaign: Campaign) -> ThicknessResult | None:
    return result_at_once(assessment_of(campaign)).get("thickness")


def _areas(campaign: Campaign) -> list[SuspectArea]:
    result = thickness_result(campaign)
    return result["suspect_areas"] if result else []


def earlier_area(campaign: Campaign, area_id: str) -> SuspectArea:
    """Return a suspect area that the campaign must gauge again, or raise Http404."""
    for area in _areas(campaign):
        if area["id"] == area_id and area["attended"] is not None:
            return area
    raise Http404("No earlier survey has left that suspect area open.")


@require_safe
@never_cache
def areas(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    listed = sorted(_areas(campaign), key=lambda area: (area["attended"] is None, bool(area["attended"])))
    ties = Counter(tie.area for tie in campaign.review_record().ties)
    page = Paginator(listed, AREAS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "campaign": campaign,
        "page": page,
        "lines": [(area, ties[area["id"]]) for area in page],
        "lacking": sum(area["attended"] is False for area in listed),
        "rights": Rights.of(request.user, campaign),
    }
    return render(request, "rules/thickness/areas.html", context)


@require_POST
def untie(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    thickness.tie_rows(request.user, campaign, request.POST.get("area", ""), [])
    messages.success(request, "The suspect area is no longer tied to those rows.")
    return redirect("thickness-areas", pk)

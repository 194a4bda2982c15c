"""This page lists the suspect areas that a survey found, and the earlier areas that it must gauge again."""

from collections import Counter

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from rules.engine import THICKNESS, derive_from_file
from rules.engine.thickness import SuspectArea, area_for_firm, suspect_areas
from rules.pages.decorators import campaign_view
from rules.services import thickness
from rules.services.assessments import assessment_of, result_at_once
from surveys.models import Campaign, Organisation
from surveys.pages.common import Request, paginate

AREAS_ON_A_PAGE = 100


def areas_of(campaign: Campaign) -> list[SuspectArea]:
    assessment = assessment_of(campaign)
    if result := result_at_once(assessment).get("thickness"):
        return result["suspect_areas"]
    # A survey with no forms yet has no thickness result, but it must still gauge the earlier areas.
    judged = derive_from_file(assessment.survey, assessment.as_of).timeline.in_force(THICKNESS)
    return list(suspect_areas(judged[-1].judgement.result))


def earlier_area(campaign: Campaign, area_id: str) -> SuspectArea:
    """Return a suspect area that the campaign must gauge again, or raise Http404."""
    for area in areas_of(campaign):
        if area["id"] == area_id and area["attended"] is not None:
            return area
    raise Http404("No earlier survey has left that suspect area open.")


@campaign_view("GET")
def areas(request: Request, campaign: Campaign) -> HttpResponse:
    found = areas_of(campaign)
    if request.user.party == Organisation.Kind.FIRM:
        found = [area_for_firm(area) for area in found]
    listed = sorted(found, key=lambda area: (area["attended"] is None, bool(area["attended"])))
    matches = Counter(match.area for match in campaign.review_record().ties)
    page = paginate(request, listed, AREAS_ON_A_PAGE)
    context = {
        "campaign": campaign,
        "page": page,
        "lines": [(area, matches[area["id"]]) for area in page],
        "lacking": sum(area["attended"] is False for area in listed),
    }
    return render(request, "rules/thickness/areas.html", context)


@campaign_view("POST")
def unmatch(request: Request, campaign: Campaign) -> HttpResponse:
    thickness.match_rows(request.user, campaign, request.POST.get("area", ""), [])
    messages.success(request, "The suspect area is no longer matched to those rows.")
    return redirect("thickness-areas", campaign.pk)

"""This page shows one transverse section: its figures, its calculation and the sheet for Z_act."""

from django.http import Http404, HttpResponse
from django.shortcuts import render

from rules import engine
from rules.display.hull_girder import shown_outcome
from rules.display.results import queries_of
from rules.engine.hull_girder import section_working
from rules.pages.decorators import campaign_view
from surveys.models import Campaign
from surveys.pages.common import Request

from .girder import section_figures
from .live import live_context


@campaign_view("GET")
def page(request: Request, campaign: Campaign) -> HttpResponse:
    assessment, context = live_context(request.user, campaign)
    name, survey = request.GET.get("section"), assessment.survey
    if not name or all(each.name != name for each in survey.ship.sections):
        raise Http404("The ship has no such section.")
    context["name"] = name
    if assessment.state == "done":
        girder = assessment.result["hull_girder"]
        result = next(each for each in girder["sections"] if each["section"] == name)
        worked = section_working(survey.ship, assessment.survey_as_judged.campaign, name)
        context |= {
            "section": section_figures(survey.ship, result, in_detail=True),
            "outcome": shown_outcome(result, assessment.result),
            "queries": [q for q in queries_of(assessment.result) if q["place"].get("section") == name],
            "others": girder["sections"],
            "notes": {
                "missing": [each for each in girder["missing"] if each["section"] == name],
                "warnings": [each for each in girder["warnings"] if each["section"] == name],
            },
            "working": worked.working.parts,
            "sheet": worked.actual,
            "recalculated": assessment.engine_version != engine.VERSION and engine.VERSION,
        }
    return render(request, "rules/result/section.html", context)

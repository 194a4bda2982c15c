"""These views give a ship's limit sheets and blank workbook, for an open survey or for a planned survey."""

from dataclasses import dataclass

from django import forms
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rules import engine
from rules.display.side_frames_workbook import s31_workbook
from rules.engine.side_frames import is_built_to_annex_1
from surveys import clock, records
from surveys.models import Campaign, Ship
from surveys.pages.common import Request, download
from surveys.pages.forms import DateField, faults_into
from surveys.selectors import ship_for
from surveys.sheets import XLSX_TYPE

from .sheets import hold_sheets

_RULE_SETS = {"msc168": "IMO MSC.168(79), annex 2", "s31": "IACS UR S31"}


class SurveyForm(forms.Form):
    kind = forms.ChoiceField(label="Kind of survey", choices=Campaign.Kind.choices)
    completed = DateField(label="To be completed on")
    rule_set = forms.ChoiceField(choices=list(_RULE_SETS.items()))


@dataclass(frozen=True)
class PlannedSurvey:
    """This is the survey that the limit sheets are for. `survey` is None while the form has an error."""

    form: SurveyForm
    survey: records.SurveyFile | None
    campaign: Campaign | None = None


def _planned_survey(request: Request, ship: Ship, campaigns: list[Campaign]) -> PlannedSurvey:
    if not ship.has_holds:
        raise Http404("An oil tanker has no side frames, and so no limit sheets.")
    if "kind" in request.GET:
        return _chosen(ship, SurveyForm(request.GET))
    if wanted := request.GET.get("campaign"):
        campaigns = [campaign for campaign in campaigns if str(campaign.pk) == wanted]
        if not campaigns:
            raise Http404("The ship has no such open survey.")
    if not campaigns:
        due = max(ship.renewal_survey_due, clock.today())
        return _chosen(ship, SurveyForm({"kind": "renewal", "completed": due, "rule_set": "msc168"}))
    campaign = campaigns[0]
    record = campaign.record()
    initial = {
        "kind": record.kind,
        "completed": record.completed or clock.today(),
        "rule_set": record.rule_set,
    }
    return PlannedSurvey(
        SurveyForm(initial=initial), records.survey_file(campaign.ship_record(), record), campaign
    )


def _chosen(ship: Ship, form: SurveyForm) -> PlannedSurvey:
    if form.is_valid():
        with faults_into(form):
            campaign = records.parse_record(records.Campaign, form.cleaned_data)
            if campaign.completed and campaign.completed < ship.delivered:
                raise records.InvalidInput.at("completed", message="This is before the ship's delivery.")
            return PlannedSurvey(form, records.survey_file(ship.record(), campaign))
    return PlannedSurvey(form, None)


def _open_campaigns(request: Request, ship: Ship) -> list[Campaign]:
    return list(Campaign.objects.visible_to(request.user).open().filter(ship=ship))


@require_safe
def limits(request: Request, imo: str) -> HttpResponse:
    ship = ship_for(request.user, imo)
    campaigns = _open_campaigns(request, ship)
    coming, today = _planned_survey(request, ship, campaigns), clock.today()
    context = {"ship": ship, "coming": coming, "form": coming.form, "campaigns": campaigns, "today": today}
    if (survey := coming.survey) and survey.campaign:
        holds = hold_sheets(survey, today)
        context |= {
            "holds": holds,
            "details": survey.campaign,
            "record": survey.ship,
            "rule_set": _RULE_SETS[survey.campaign.rule_set],
            "advice": is_built_to_annex_1(survey.ship),
            "version": engine.VERSION,
        }
    return render(request, "rules/limits/limits.html", context)


@require_safe
def blank_workbook(request: Request, imo: str) -> HttpResponseBase:
    ship = ship_for(request.user, imo)
    survey = _planned_survey(request, ship, _open_campaigns(request, ship)).survey
    if survey is None:
        return limits(request, imo)
    return download(s31_workbook(survey, clock.today()), f"{imo}-blank-frames.xlsx", XLSX_TYPE)

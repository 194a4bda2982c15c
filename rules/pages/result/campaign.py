"""This page shows a survey's result: the outcome, the work that is left, and the drawings."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from rules import engine
from rules.display.hull_girder import section_states
from rules.display.results import queries_of
from rules.display.side_frames import hold_states, is_advice
from rules.engine import Result
from rules.pages.decorators import campaign_view
from surveys.drawings import ship_profile
from surveys.models import Campaign
from surveys.pages.common import Request, paginate
from surveys.records import RowRepair, Ship, SurveyFile
from surveys.wording import spaced

from .girder import section_panels
from .holds import hold_maps
from .lists import PAGE_SIZE, ResultFilters, open_frame_actions
from .live import live_context

_GAPS_IN_READINGS = ("extent_not_reached", "frame_not_gauged")


class ResultSection(NamedTuple):
    """This names the templates with which the result page shows one assessment."""

    verdict: str
    details: str = ""
    #: This function returns the context of `details`.
    context: Callable[[Ship, Result, Campaign], dict[str, Any]] | None = None
    #: Before the first reading, these show how much must be gauged, and link to the limit sheets.
    extent: str = ""
    sheets: str = ""


SECTIONS = {
    "side_structure": ResultSection(
        "rules/result/side_verdict.html",
        "rules/result/holds.html",
        hold_maps,
        extent="rules/result/side_frames_extent.html",
        sheets="rules/result/side_frames_sheets.html",
    ),
    "hull_girder": ResultSection(
        "rules/result/girder_verdict.html", "rules/result/sections.html", section_panels
    ),
    "thickness": ResultSection("rules/thickness/verdict.html"),
}


@campaign_view("GET")
def page(request: Request, campaign: Campaign) -> HttpResponse:
    assessment, context = live_context(request.user, campaign)
    if assessment.state == "done":
        survey, result = assessment.survey, assessment.result
        entries = (*survey.campaign.readings, *survey.campaign.repairs) if survey.campaign else ()
        begun = any(not isinstance(each, RowRepair) for each in entries)
        context |= _outcome(survey, result) | _lists(survey, result, request, begun)
        context |= {"begun": begun, "is_empty": not (entries or (survey.campaign and survey.campaign.forms))}
        context["verdicts"] = _verdicts(result, context["lapsed"], begun)
        if begun:
            context |= _pictures(survey.ship, result, campaign)
    return render(request, "rules/result/campaign.html", context)


def _outcome(survey: SurveyFile, result: Result) -> dict[str, Any]:
    statements = engine.our_readings(result) + engine.outside_the_calculation(survey.ship, result)
    return {
        "result": result,
        "queries": queries_of(result),
        "record": survey.campaign,
        "advice": is_advice(result),
        "rule_set": engine.RULE_SETS[result["rule_set"]],
        "restriction": engine.RESTRICTION,
        "statements": statements,
    }


def _verdicts(result: Result, lapsed: dict[str, str], begun: bool) -> list[tuple[ResultSection, str, bool]]:
    """Return the page's outcome boxes: each one's templates and label, and whether it is the main box.

    The label is empty, or a word such as "Expired". The main box is the ship's first in `SECTIONS`, and
    also shows the bottom inspection.
    """
    keys = [key for key in SECTIONS if result.get(key)]
    # A survey that has only forms is a thickness report, so that outcome comes first.
    ordered = keys if begun else sorted(keys, key=lambda key: key != engine.THICKNESS.key)
    return [(SECTIONS[key], lapsed.get(key, ""), key == keys[0]) for key in ordered]


def _pictures(ship: Ship, result: Result, campaign: Campaign) -> dict[str, Any]:
    holds, sections = hold_states(result), section_states(result)
    details = [
        each.context(ship, result, campaign)
        for key, each in SECTIONS.items()
        if each.context and result.get(key)
    ]
    return {
        "profile": ship_profile(
            ship,
            holds,
            {number: f"#hold-{number}" for number in holds},
            section_states=sections,
            section_links={
                name: reverse("section", args=[campaign.pk], query={"section": name}) for name in sections
            },
        ),
        **{name: value for each in details for name, value in each.items()},
    }


def _lists(survey: SurveyFile, result: Result, request: Request, begun: bool) -> dict[str, Any]:
    """Return the lists of actions, gaps and warnings. Until gauging has `begun`, omit missing readings."""
    filters, actions = ResultFilters.of(request.GET), open_frame_actions(survey, result)
    missing = [note for note in result["missing"] if begun or note["code"] not in _GAPS_IN_READINGS]
    shown = [each for each in actions if each.passes(filters)]
    codes = sorted({note["code"] for note in missing + result["warnings"]})
    choices = filters.place_choices(hold_states(result), section_states(result))
    subjects = {code: spaced(code).capitalize() for code in codes}
    return {
        "filters": filters,
        "choices": [*choices, filters.choice("subject", "Missing data and warnings", subjects)],
        "counts": {"actions": len(actions), "missing": len(missing), "warnings": len(result["warnings"])},
        "actions": paginate(request, shown, PAGE_SIZE, "actions"),
        "workmanship": engine.workmanship(each.action["kind"] for each in shown),
        "missing": paginate(request, list(filter(filters.admit_note, missing)), PAGE_SIZE, "missing"),
        "warnings": paginate(
            request, list(filter(filters.admit_note, result["warnings"])), PAGE_SIZE, "warnings"
        ),
    }

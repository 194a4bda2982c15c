"""The page of a survey's result: the outcome, the work that is left, and the pictures."""

from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rules import engine
from rules.display import pictures
from rules.engine import Result
from rules.results import frames_of, is_advice, queries_of, sections_of
from surveys.drawings import hold_map, hold_map_legend, ship_profile
from surveys.pages.common import Request
from surveys.records import BulkCarrier, RowRepair, Ship, SurveyFile
from surveys.selectors import campaign_for
from surveys.wording import spaced

from .girder import section_figures
from .links import Links
from .lists import ResultFilters, open_tasks, page_of
from .live import live_context

_GAPS_IN_READINGS = ("extent_not_reached", "frame_not_gauged")


@require_safe
@never_cache
def page(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    assessment, context = live_context(request.user, campaign)
    if assessment.state == "done":
        survey, result = assessment.survey, assessment.result
        entries = (*survey.campaign.readings, *survey.campaign.repairs) if survey.campaign else ()
        begun = any(not isinstance(each, RowRepair) for each in entries)
        context |= _outcome(survey, result) | _lists(survey, result, request.GET, begun)
        context |= {"begun": begun, "is_empty": not (entries or (survey.campaign and survey.campaign.forms))}
        if begun:
            context |= _pictures(survey.ship, result, Links(campaign))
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


def _pictures(ship: Ship, result: Result, links: Links) -> dict[str, Any]:
    states = pictures.hold_states(result)
    sections = sections_of(result)
    holds = []
    if isinstance(ship, BulkCarrier):
        cells, records = pictures.hold_cells(frames_of(result)), {hold.number: hold for hold in ship.holds}
        holds = [
            (hold, states[hold["hold"]], hold_map(records[hold["hold"]], cells, links.frame))
            for hold in result["annex_2"]["holds"]
        ]
    return {
        "profile": ship_profile(
            ship,
            states,
            {number: f"#hold-{number}" for number in states},
            section_states=pictures.section_states(result),
            section_links={each["section"]: links.section(each["section"]) for each in sections},
        ),
        "holds": holds,
        "legend": hold_map_legend(),
        "sections": [
            (section_figures(ship, each, in_detail=False), pictures.shown_outcome(each, result))
            for each in sections
        ],
    }


def _lists(survey: SurveyFile, result: Result, query: QueryDict, begun: bool) -> dict[str, Any]:
    """Return the lists of the page. Before the first reading, only the record's gaps are listed."""
    filters, tasks = ResultFilters.of(query), open_tasks(survey, result)
    missing = [note for note in result["missing"] if begun or note["code"] not in _GAPS_IN_READINGS]
    shown = [task for task in tasks if task.passes(filters)]
    codes = sorted({note["code"] for note in missing + result["warnings"]})
    choices = filters.place_choices(pictures.hold_states(result), pictures.section_states(result))
    subjects = {code: spaced(code).capitalize() for code in codes}
    return {
        "filters": filters,
        "choices": [*choices, filters.choice("subject", "Missing data and warnings", subjects)],
        "counts": {"actions": len(tasks), "missing": len(missing), "warnings": len(result["warnings"])},
        "tasks": page_of(shown, query, "actions"),
        "workmanship": engine.workmanship(task.action["kind"] for task in shown),
        "missing": page_of(list(filter(filters.admit_note, missing)), query, "missing"),
        "warnings": page_of(list(filter(filters.admit_note, result["warnings"])), query, "warnings"),
    }

"""The open actions beside the recorded repairs."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from rules.display import pictures
from rules.engine import workmanship
from rules.pages.result.girder import flange_figures
from rules.pages.result.lists import Filters, page_of
from rules.pages.result.live import live_context
from rules.results import is_advice
from surveys import access
from surveys.pages.common import Request, campaign_for
from surveys.records import Ship
from surveys.services.repairs import RepairsChanged, change_repairs

from .editor import back_to_list
from .rows import Row, place_from
from .situation import Situation


@require_safe
@never_cache
def page(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    assessment, context = live_context(request.user, campaign)
    context["editable"] = campaign.is_open and access.manages(request.user, campaign.ship)
    if assessment.state == "done":
        context |= _lists(Situation(assessment.survey, assessment.result), request.GET)
    return render(request, "rules/repairs/list.html", context)


def _lists(situation: Situation, query: QueryDict) -> dict[str, Any]:
    filters, result = Filters.of(query), situation.result
    tasks = [task for task in situation.tasks if task.passes(filters)]
    rows = [row for row in map(Row.of, situation.repairs.values()) if _passes(row, filters, situation)]
    order = {key: index for index, key in enumerate([*situation.frames, *situation.strips])}
    lines = sorted(
        ((row, situation.effect(row.place)) for row in rows),
        key=lambda line: (
            line[1].tone not in ("bad", "warn"),
            order.get(line[0].place[1:3], order.get(line[0].place, 0)),
            line[0].place,
        ),
    )
    return {
        "result": result,
        "advice": is_advice(result),
        "filters": filters,
        "choices": filters.place_choices(pictures.hold_states(result), situation.sections),
        "by_frame": bool(situation.frames),
        "counts": {"actions": len(situation.tasks), "repairs": len(situation.repairs)},
        "tasks": page_of(tasks, query, "actions"),
        "workmanship": workmanship(task.action["kind"] for task in tasks),
        "lines": page_of(lines, query, "recorded"),
        "sections": [
            (section, flange_figures(section))
            for name, section in situation.sections.items()
            if filters.admit_section(name)
        ],
        "straps": _straps(situation.survey.ship),
    }


def _passes(row: Row, filters: Filters, situation: Situation) -> bool:
    at, frame = row.at, situation.frame_at(row.place)
    if "section" in at:
        return filters.admit_section(at["section"])
    kinds = (at["kind"], *(action["kind"] for action in situation.actions_at(row.place)))
    return filters.kind in ("", *kinds) and filters.admit(
        hold=frame and frame["hold"], frame=at["frame"], side=at["side"], zone=at["zone"], section=""
    )


def _straps(ship: Ship) -> list[tuple[str, str]]:
    return [(section.name, plate.id) for section in ship.sections for plate in section.plates if plate.added]


@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    """Each tick holds the version of the repair that was seen, and its place."""
    campaign = campaign_for(request.user, pk)
    ticks = (tick.partition("\t") for tick in request.POST.getlist("repair"))
    seen = {place_from(key): version for version, _, key in ticks}
    try:
        change = change_repairs(request.user, campaign, [], remove=seen, seen=seen)
    except RepairsChanged:
        messages.error(
            request, "Someone else has just changed a selected repair, so none was removed. Check the list."
        )
    else:
        if seen:
            messages.success(request, f"Repairs: {change}.")
        else:
            messages.warning(request, "Select at least one row first.")
    return back_to_list(request, campaign)

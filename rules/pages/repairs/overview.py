"""This page lists the open actions beside the recorded repairs."""

from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render

from rules.display.results import outcomes_of
from rules.display.side_frames import hold_states, is_advice
from rules.engine import workmanship
from rules.pages.decorators import campaign_view
from rules.pages.result.girder import flange_figures
from rules.pages.result.lists import PAGE_SIZE, ResultFilters
from rules.pages.result.live import live_context
from surveys import access
from surveys.models import Campaign
from surveys.pages.common import Request, paginate
from surveys.records import Ship
from surveys.records.repair_places import FrameRepairPlace, RepairPlace
from surveys.services.repairs import RepairsChanged, change_repairs

from .editor import back_to_list
from .effects import AssessedRepairs, Effect
from .places import FrameOrSectionPlace, parse_place_key
from .rows import RepairRow


class RepairsPart(NamedTuple):
    """This names the templates that one assessment adds to the page, from its top to its bottom."""

    figure: str = ""
    notice: str = ""
    panel: str = ""


PARTS = {
    "side_structure": RepairsPart("rules/repairs/side_frames_count.html", panel="rules/result/actions.html"),
    "hull_girder": RepairsPart(panel="rules/repairs/sections.html"),
    "thickness": RepairsPart(notice="rules/thickness/repairs_notice.html"),
}


@campaign_view("GET")
def page(request: Request, campaign: Campaign) -> HttpResponse:
    assessment, context = live_context(request.user, campaign)
    context["editable"] = access.can_record_repairs(request.user, campaign)
    if assessment.state == "done":
        context |= _lists(AssessedRepairs(assessment.survey, assessment.result), request)
        context["outcomes"] = [(e, context["lapsed"].get(e.key)) for e in outcomes_of(assessment.result)]
    return render(request, "rules/repairs/list.html", context)


def _lists(assessed: AssessedRepairs, request: Request) -> dict[str, Any]:
    filters, result = ResultFilters.of(request.GET), assessed.result
    actions = [each for each in assessed.open_actions if each.passes(filters)]
    rows = [row for row in map(RepairRow.of, assessed.repairs.values()) if _passes(row, filters, assessed)]
    lines = [(row, assessed.effect(row.place)) for row in _in_ship_order(rows, assessed)]
    lines.sort(key=_needs_no_attention)
    return {
        "result": result,
        "parts": [part for key, part in PARTS.items() if result.get(key) or key in result.get("bases", {})],
        "advice": is_advice(result),
        "filters": filters,
        "choices": filters.place_choices(hold_states(result), assessed.sections),
        "by_frame": bool(assessed.frames),
        "counts": {"actions": len(assessed.open_actions), "repairs": len(assessed.repairs)},
        "actions": paginate(request, actions, PAGE_SIZE, "actions"),
        "workmanship": workmanship(each.action["kind"] for each in actions),
        "lines": paginate(request, lines, PAGE_SIZE, "recorded"),
        "sections": [
            (section, flange_figures(section))
            for name, section in assessed.sections.items()
            if filters.admit_section(name)
        ],
        "straps": _straps(assessed.survey.ship),
    }


def _in_ship_order(rows: list[RepairRow], assessed: AssessedRepairs) -> list[RepairRow]:
    """Sort rows as the result lists their frames and members."""
    order = {key: index for index, key in enumerate([*assessed.frames, *assessed.strips])}

    def position(row: RepairRow) -> tuple[int, FrameOrSectionPlace]:
        at = row.place
        return order.get((at.frame, at.side) if isinstance(at, FrameRepairPlace) else at, 0), at

    return sorted(rows, key=position)


def _needs_no_attention(line: tuple[RepairRow, Effect]) -> bool:
    _, effect = line
    return effect.tone not in ("bad", "warn")


def _passes(row: RepairRow, filters: ResultFilters, assessed: AssessedRepairs) -> bool:
    at, frame = row.place, assessed.frame_at(row.place)
    if not isinstance(at, FrameRepairPlace):
        return filters.admit_section(at.section)
    kinds = (at.kind, *(action["kind"] for action in assessed.actions_at(at)))
    return filters.kind in ("", *kinds) and filters.admit(
        hold=frame and frame["hold"], frame=at.frame, side=at.side, zone=at.zone, section=""
    )


def _straps(ship: Ship) -> list[tuple[str, str]]:
    return [(section.name, plate.id) for section in ship.sections for plate in section.plates if plate.added]


@campaign_view("POST")
def remove(request: Request, campaign: Campaign) -> HttpResponse:
    """Remove the selected repairs, unless someone else has changed one since the page was shown."""
    ticks = (tick.partition("\t") for tick in request.POST.getlist("repair"))
    seen: dict[RepairPlace, str] = {parse_place_key(key): version for version, _, key in ticks}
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

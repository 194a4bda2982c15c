"""These views show and export a campaign's readings, and check and save the cells that the grid sends."""

from collections.abc import Mapping
from typing import Any, get_args

from django.http import FileResponse, Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.gzip import gzip_page

from rules.display import workbooks
from rules.engine import ASSESSMENTS
from rules.engine.side_frames import is_built_to_annex_1
from rules.pages.decorators import campaign_view, errors_as_json
from rules.services.assessments import assessment_of
from surveys import access, records
from surveys.models import Campaign
from surveys.models.campaigns import place_key
from surveys.pages.common import Request, download
from surveys.records import JsonObject
from surveys.services import cells, staging
from surveys.services.cells import CellAddress, Edit
from surveys.services.entries import require_readings_open

from .frame_grid import HoldSide
from .workspace import Area, Workspace


@campaign_view("GET")
def readings(request: Request, campaign: Campaign) -> HttpResponse:
    workspace = Workspace.of(campaign)
    areas = workspace.areas()
    writable = access.can_change_readings(request.user, campaign)
    context = {
        "campaign": campaign,
        "writable": writable,
        "structure": next(each.structure for each in ASSESSMENTS if each.applies_to(workspace.ship)),
        "holds": [_link(area, workspace) for area in areas if isinstance(area, HoldSide)],
        "sections": [_link(area, workspace) for area in areas if not isinstance(area, HoldSide)],
        "waiting": staging.waiting(request.user, campaign).defer("content").first() if writable else None,
    }
    if areas:
        area = workspace.area(request.GET)
        of_frames = isinstance(area, HoldSide)
        context |= {
            "area": area,
            "query": urlencode(area.query),
            "grid": workspace.grid(area),
            "of_frames": of_frames,
            "advice": of_frames and is_built_to_annex_1(workspace.ship),
        }
    return render(request, "rules/readings/readings.html", context)


def _link(area: Area, workspace: Workspace) -> JsonObject:
    done, total = area.progress(workspace.stored)
    return {"area": area, "query": urlencode(area.query), "done": done, "total": total}


def _posted_edits(request: Request, campaign: Campaign) -> tuple[Edit, ...]:
    require_readings_open(request.user, campaign)
    return records.parse_record(cells.Edits, records.load_json(request.body)).edits


@campaign_view("POST")
@gzip_page
@errors_as_json
def check(request: Request, campaign: Campaign) -> HttpResponse:
    edits = _posted_edits(request, campaign)
    workspace = Workspace.of(campaign, request.GET)
    return _reply(request, workspace, cells.try_edits(workspace.ship, workspace.stored, edits))


@campaign_view("POST")
@gzip_page
@errors_as_json
def save(request: Request, campaign: Campaign) -> HttpResponse:
    edits = _posted_edits(request, campaign)
    trial = cells.save_cells(request.user, campaign, edits)
    if trial.refused:
        return _reply(request, Workspace.of(campaign, request.GET), trial)
    saved = {e.cell: cells.reading_text(trial.readings[e.location], e.key) for e in edits if e.text != e.was}
    return _reply(request, Workspace.of(campaign, request.GET), cells.EditResult(), saved)


def _reply(
    request: Request,
    workspace: Workspace,
    trial: cells.EditResult,
    saved: Mapping[CellAddress, str] | None = None,
) -> JsonResponse:
    area = workspace.area(request.GET)
    return JsonResponse(
        {
            "grid": workspace.grid(area, trial),
            "progress": area.progress(workspace.stored),
            "faults": _by_name(trial.faults),
            "conflicts": _by_name(trial.conflicts),
            "saved": None if saved is None else _by_name(saved),
        }
    )


def _by_name(texts: Mapping[CellAddress, str]) -> dict[str, str]:
    """Return the texts under the keys that the grid's script uses: a cell's place and key, joined by tabs."""
    return {f"{place_key(cell.place)}\t{cell.key}": text for cell, text in texts.items()}


@campaign_view("GET")
def export(request: Request, campaign: Campaign) -> FileResponse:
    layout: Any = request.GET.get("layout")
    if layout not in (None, *get_args(workbooks.ExportLayout)):
        raise Http404("There is no such layout.")
    return download(*workbooks.campaign_file(assessment_of(campaign), layout, blank="blank" in request.GET))

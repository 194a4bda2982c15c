"""This page shows a thickness report's rows in a grid, where a user searches, selects and edits them."""

from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.gzip import gzip_page

from rules.display.wastage import allowance_shares, wastage_chart
from rules.engine.thickness import MARKS, mark_form, repairs_of
from rules.pages.decorators import campaign_view, errors_as_json
from rules.services import thickness
from surveys import access, records
from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.pages.common import Request, paginate
from surveys.pages.forms import faults_into, posted
from surveys.services import form_cells
from surveys.services.entries import require_repairs_open
from surveys.states import STATES

from .actions import ActionForm
from .areas import earlier_area
from .grid import Columns, GridRow, columns_for, editable_columns
from .report import MARKED, RowFilters, ThicknessReport

ROWS_ON_A_PAGE = 100
MARK_CHOICES: dict[str, str] = {
    MARKED: "All that are marked",
    **{str(mark): STATES[mark].words for mark in MARKS},
    "finding": "With a recorded finding",
}


@campaign_view("GET", "POST")
@gzip_page
def rows(request: Request, campaign: Campaign) -> HttpResponse:
    filters, area = RowFilters.of(request.GET), None
    if "area" in request.GET and access.can_record_repairs(request.user, campaign):
        area = earlier_area(campaign, request.GET["area"])
    form = ActionForm(request.user, campaign, posted(request), area)
    if form.is_bound:
        require_repairs_open(request.user, campaign)
        if form.is_valid() and _acted(request, campaign, form, filters):
            is_match = form.cleaned_data["action"] == "match"
            return redirect("thickness-areas", campaign.pk) if is_match else redirect(request.get_full_path())
        campaign.refresh_from_db()
    context = _context(request, campaign, filters) | {"form": form, "area": area}
    return render(request, "rules/thickness/rows.html", context)


def _acted(request: Request, campaign: Campaign, form: ActionForm, filters: RowFilters) -> bool:
    """Apply the action to the ticked rows, or to all filtered rows, and return whether it succeeded.

    If it is for all filtered rows, it is refused when the survey has changed since the page was shown.
    """
    takes_all, ticked = "every" in request.POST, set(request.POST.getlist("row"))
    revision = form.cleaned_data["revision"] if takes_all else None
    with faults_into(form), thickness.reviewing(request.user, campaign, revision):
        report = ThicknessReport(campaign)
        if takes_all:
            chosen = list(report.rows(filters))
        else:
            chosen = [each for each in report.rows(RowFilters()) if each.marked.row.id in ticked]
            if ticked - {each.marked.row.id for each in chosen}:
                raise WrongState("Some of the selected rows have been removed meanwhile. Select again.")
        messages.success(request, form.act(report, chosen, filters))
        return True
    return False


def _context(request: Request, campaign: Campaign, filters: RowFilters) -> dict[str, Any]:
    report = ThicknessReport(campaign)
    page = paginate(request, list(report.rows(filters)), ROWS_ON_A_PAGE)
    columns = columns_for([each.marked for each in page], editable_columns(request.user, campaign))
    chosen = next(filter(filters.admits, report.forms), None) if filters.form else None
    return {
        "campaign": campaign,
        "filters": filters,
        "marks": MARK_CHOICES,
        "kinds": sorted({form.headings.form for form in report.forms}),
        "spaces": list(dict.fromkeys(filter(None, (form.headings.space for form in report.forms)))),
        "chosen": chosen,
        "chart": chosen and wastage_chart(chosen.marked),
        "allowances": chosen and allowance_shares(chosen.marked),
        "page": page,
        "groups": [
            (report.forms[number - 1], [GridRow(each.marked, report, columns) for each in rows])
            for number, rows in groupby(page, key=lambda each: each.form.number)
        ],
        "columns": columns,
        "width": 7 + len(columns.limits) + 2 * len(columns.sides),
        "ticked": set(request.POST.getlist("row")),
    }


@campaign_view("POST")
@errors_as_json
def save_cells(request: Request, campaign: Campaign) -> HttpResponse:
    """Save the cells that the grid's script sends, and answer with their rows as they now are."""
    form_cells.require_limits_open(request.user, campaign)
    edits = records.parse_record(form_cells.FormEdits, records.load_json(request.body)).edits
    edited = form_cells.edit_cells(request.user, campaign, edits)
    return JsonResponse(
        {
            "revision": campaign.revision,
            "rows": _rendered(request, campaign, edited),
            "faults": [cell._asdict() | {"message": message} for cell, message in edited.faults.items()],
            "conflicts": [cell._asdict() | {"text": text} for cell, text in edited.conflicts.items()],
        }
    )


def _rendered(request: Request, campaign: Campaign, edited: form_cells.EditedRows) -> dict[str, str]:
    if not edited.rows:
        return {}
    report, context = ThicknessReport(campaign), {"user": request.user, "campaign": campaign}
    # The kind of form does not matter here, because the cells of a row show none of its headings.
    form = records.Form.model_validate({"form": "TM6", "rows": list(edited.rows.values())})
    columns = Columns(("P", "S", "C"), ("allowance", "renewal_mm"), editable_columns(request.user, campaign))
    return {
        each.row.id or "": render_to_string(
            "rules/thickness/row.html", context | {"line": GridRow(each, report, columns)}
        )
        for each in mark_form(form, repairs_of(report.record).renewals).rows
    }

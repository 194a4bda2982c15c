"""This page lists an owner's ships, a society's ships or the ships that a firm has gauged."""

from typing import Any, get_args

from django import forms
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.fleet import timeline
from reports.fleet.selection import SOON_DAYS, Outcome, Selection, in_order, totals_of
from reports.fleet.summaries import ship_summaries
from reports.fleet.workbook import fleet_workbook
from reports.models import sees_status
from reports.pages.former_ships import reports_of_former_ships
from surveys import clock, records
from surveys.models import Ship
from surveys.pages.common import Request, download
from surveys.pages.forms import faults_into
from surveys.sheets.writing.workbook import XLSX_TYPE
from surveys.states import STATES

PAGE_SIZE = 25
_ANY = [("", "Any")]
_DUE = [(days, f"Within {days} days") for days in (30, 90, SOON_DAYS, 365)]
_SORTS = {
    "urgency": "Most urgent",
    "name": "Name",
    "age": "Oldest",
    "due": "Next assessment",
    "applies_from": "Applies from",
    "open_actions": "Most open actions",
}


class SelectionForm(forms.Form):
    search = forms.CharField(
        required=False,
        max_length=200,
        widget=forms.TextInput({"type": "search", "placeholder": "Name, IMO or owner"}),
    )
    outcome = forms.ChoiceField(
        required=False, choices=_ANY + [(outcome, STATES[outcome].words) for outcome in get_args(Outcome)]
    )
    type = forms.ChoiceField(required=False, choices=_ANY + Ship.Type.choices)
    due_within = forms.ChoiceField(required=False, label="Due", choices=_ANY + _DUE)
    sort = forms.ChoiceField(required=False, label="Order", choices=_SORTS)
    under_way = forms.BooleanField(required=False, label="Survey under way")
    reverse = forms.BooleanField(required=False)

    def selection(self) -> Selection:
        """Return the filters that the user chose. An invalid value is ignored, and shown as an error."""
        self.is_valid()
        given: dict[str, Any] = {name: value for name, value in self.cleaned_data.items() if value}
        with faults_into(self):
            return records.parse_record(Selection, given)
        return Selection()


@require_safe
def fleet(request: Request) -> HttpResponse:
    user, day, form = request.user, clock.today(), SelectionForm(request.GET)
    selection = form.selection()
    totals = totals_of(user, day, selection)
    paginator = Paginator(in_order(user, day, selection), PAGE_SIZE)
    paginator.count = totals.matches
    page = paginator.get_page(request.GET.get("page"))
    rows = ship_summaries(user, day, list(page))
    context = {
        "today": day,
        "form": form,
        "selection": selection,
        "totals": totals,
        "soon_days": SOON_DAYS,
        "page": page,
        "rows": [(summary, timeline.band(summary) if summary.status else None) for summary in rows],
        "has_archived": Ship.objects.visible_to(user).archived().exists(),
        "has_former_ships": user.party == "society" and reports_of_former_ships(user).exists(),
        "sees_status": sees_status(user),
    }
    if rows and sees_status(user):
        has_bars = any(each.assessments or each.turning_ten for each in totals.quarters)
        context |= {
            "chart": timeline.quarter_chart(totals.quarters) if has_bars else None,
            "axis": timeline.year_axis(day),
            "key": timeline.band_key(),
        }
    return render(request, "reports/fleet/fleet.html", context)


@require_safe
def fleet_xlsx(request: Request) -> FileResponse:
    user, day, selection = request.user, clock.today(), SelectionForm(request.GET).selection()
    rows = ship_summaries(user, day, list(in_order(user, day, selection)))
    note = "Only the ships that matched a search or filter." if selection.narrows else ""
    content = fleet_workbook(f"Fleet status: {user.organisation or user}", day, rows, note)
    return download(content, f"fleet-{day}.xlsx", XLSX_TYPE)

"""This page checks a loading condition. It saves nothing: the condition is in the URL, to be shared."""

from math import floor
from typing import Any

from django import forms
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.fleet.loading import SCOPE, LoadingCheck, cautious_record, check_loading, require_checker
from reports.fleet.periods import status_on
from rules.engine import SIDE_FRAMES, rounded_up
from surveys import records
from surveys.drawings import DrawnCargo, ship_profile
from surveys.pages.common import Request
from surveys.pages.forms import NumberField, faults_into
from surveys.records import JsonObject
from surveys.selectors import ship_for
from surveys.typed_numbers import PLAUSIBLE_BY_UNIT, PlausibleRange


class LoadingForm(forms.Form):
    density = NumberField(
        label="Cargo density",
        unit="kg/m³",
        required=False,
        help_text="Used for each hold that has no density of its own.",
    )

    def __init__(self, data: QueryDict | None, ship: records.BulkCarrier) -> None:
        super().__init__(data)
        self.numbers = range(1, ship.hold_count + 1)
        heaviest, most = 1.5 * ship.deadweight_t, {hold.number: hold.max_cargo_t for hold in ship.holds}
        self.fields["other_weights_t"] = NumberField(
            label="Fuel, ballast and stores", unit="t", plausible=PlausibleRange(100, heaviest)
        )
        self.fields["deadweight_t"] = NumberField(
            label="Deadweight",
            unit="t",
            plausible=PlausibleRange(1000, 700_000),
            required=False,
            help_text=f"At the relevant freeboard. If this is blank, {ship.deadweight_t:,.0f} t is used.",
        )
        for number in self.numbers:
            cargo = PlausibleRange(most.get(number, 10_000) / 100, max(heaviest, most.get(number, 0)))
            self.fields[f"cargo_{number}"] = NumberField(
                label=f"Cargo in hold {number}, t", plausible=cargo, required=False
            )
            self.fields[f"density_{number}"] = NumberField(
                label=f"Density in hold {number}, kg/m³", plausible=PLAUSIBLE_BY_UNIT["kg/m³"], required=False
            )

    def condition(self) -> JsonObject:
        typed = self.cleaned_data
        holds = [
            {
                "number": number,
                "cargo_t": typed[f"cargo_{number}"] or 0,
                "density_kg_m3": typed[self._density_field(number)],
            }
            for number in self.numbers
        ]
        return {"holds": holds, **{key: typed[key] for key in ("other_weights_t", "deadweight_t")}}

    def places(self) -> dict[str, str]:
        """Map JSON pointers, such as /holds/0/cargo_t, to the form fields that show their errors."""
        return {
            f"/holds/{number - 1}/{key}": field
            for number in self.numbers
            for key, field in (("cargo_t", f"cargo_{number}"), ("density_kg_m3", self._density_field(number)))
        }

    def add_error(self, field: str | None, error: Any) -> None:
        """Keep only a field's first error, because every hold that shares the density would repeat it."""
        if field is None or field not in self.errors:
            super().add_error(field, error)

    def _density_field(self, number: int) -> str:
        own = f"density_{number}"
        return "density" if self.cleaned_data[own] is None else own


@require_safe
def loading_check(request: Request, imo: str) -> HttpResponse:
    ship = ship_for(request.user, imo)
    require_checker(request.user)
    record = cautious_record(ship)
    if not isinstance(record, records.BulkCarrier):
        raise Http404("The loading check is for bulk carriers.")
    form, checked = LoadingForm(request.GET or None, record), None
    if form.is_valid():
        with faults_into(form, form.places()):
            checked = check_loading(request.user, ship, form.condition())
    lacking = {hold["number"]: hold["lacking_t"] for hold in checked.result["short_holds"]} if checked else {}
    context = {
        "ship": ship,
        "solas": (checked.status if checked else status_on(ship)).parts[SIDE_FRAMES.status_key],
        "form": form,
        "holds": _hold_rows(form, record, lacking),
        "checked": checked,
        # It is rounded down, so that a load just short of full does not read as 90.0 %.
        "percent": checked and floor(round(checked.result["deadweight_percent"] * 10, 7)) / 10,
        "profile": ship_profile(record, loads=_loads(checked, lacking) if checked else {}),
        "scope": SCOPE,
    }
    return render(request, "reports/fleet/loading_check.html", context)


def _hold_rows(
    form: LoadingForm, ship: records.BulkCarrier, lacking: dict[int, float]
) -> list[dict[str, Any]]:
    recorded = {hold.number: hold for hold in ship.holds}
    return [
        {
            "number": number,
            "record": (hold := recorded.get(number)),
            "tenth": hold and rounded_up(hold.max_cargo_t / 10, 1),
            "fields": [form[f"cargo_{number}"], form[f"density_{number}"]],
            "lacking": rounded_up(lacking[number], 1) if number in lacking else None,
        }
        for number in form.numbers
    ]


def _loads(checked: LoadingCheck, lacking: dict[int, float]) -> dict[int, DrawnCargo]:
    most = {hold.number: hold.max_cargo_t for hold in checked.ship.holds}
    return {
        load.number: DrawnCargo(
            load.cargo_t / most[load.number],
            f"{load.cargo_t:,.10g} t" if load.cargo_t else "empty",
            short=load.number in lacking,
        )
        for load in checked.condition.holds
        if load.number in most
    }

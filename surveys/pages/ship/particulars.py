"""Define the pages that add a ship and edit its particulars."""

from functools import cache

import pycountry
from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from surveys import access
from surveys.models import Ship
from surveys.pages.common import Request
from surveys.pages.forms import DateField
from surveys.records import JsonObject
from surveys.records.base import without_keys
from surveys.selectors import ship_for
from surveys.services.ships import add_ship
from surveys.typed_numbers import PlausibleRange

from .editing import RecordForm, ShipEditor, record_faults_into
from .fields import Choice, Fields, Text, YesNo, YesNoUnknown, number, whole_number
from .owners import chosen_owner, owner_fields, partners
from .search import matching_ships, search_text
from .sister import sister_of

DATES: Fields = {
    "keel_laid": DateField(label="Keel laid"),
    "delivered": DateField(label="Delivered", help_text="The ship's age counts from this day."),
    "renewal_survey_due": DateField(
        label="Renewal survey due", help_text="The expiry date of the Safety Construction Certificate."
    ),
}
DIMENSIONS: Fields = {
    "load_line_length_m": number("Load line length", "m", "It decides which regulations apply."),
    "rule_length_m": number("Rule length L", "m", "Positions x are measured from its aft end."),
    "breadth_m": number("Breadth B", "m", "Greatest moulded breadth."),
    "depth_m": number("Depth D", "m", "Moulded, at side amidships."),
    "draught_m": number("Draught T", "m", "The greatest design draught."),
    "block_coefficient": number("Block coefficient", "", "Moulded, at the summer load waterline."),
    "deadweight_t": number("Deadweight", "t"),
    "gross_tonnage": number("Gross tonnage", plausible=PlausibleRange(500, 500_000), required=False),
}
_SALE_ADVICE = "A surveyor records a sale to a new owner under Class and owner."


def hold_flooding_field() -> YesNoUnknown:
    return YesNoUnknown(
        "Withstands hold flooding",
        help_text="Flooding of any one hold, to SOLAS XII/5.1. The answer can decide the outcome. "
        "Take it from the approved calculation.",
    )


CARGO: Fields = {
    "hold_count": whole_number("Number of holds", "Count all cargo holds, with single or double sides."),
    "withstands_hold_flooding": hold_flooding_field(),
    "carries_high_density_cargo": YesNo(
        "Carries dense cargo",
        initial=True,
        help_text="1,780 kg/m³ or more. Say no only if the loading booklet forbids it.",
    ),
}
ROLLING: Fields = {
    "bilge_keel": YesNo("Bilge keel"),
    "mass_distribution": Choice(
        "Mass across the ship",
        [("uneven", "Uneven (dense cargo)"), ("even", "Even (light cargo)")],
        initial="uneven",
        help_text="It sets the roll radius, unless you give one. “Uneven” gives the higher load.",
    ),
    "roll_radius_m": number("Roll radius", "m", "The actual radius of gyration, if known.", required=False),
    "gm_m": number("GM", "m", "The actual metacentric height, if known.", required=False),
}
ALLOWANCES: Fields = {
    "class_allowance_percent__flange": number(
        "Flange allowance", "%", "A flange that has lost more must be renewed.", required=False
    ),
    "class_allowance_percent__shell": number(
        "Shell allowance", "%", "Give it together with the flange allowance.", required=False
    ),
    "class_allowance_percent__web": number(
        "Web allowance", "%", "It counts only on a ship that is built to annex 1.", required=False
    ),
}


@cache
def _flags() -> list[tuple[str, str]]:
    named = ((each.alpha_2, getattr(each, "common_name", each.name)) for each in pycountry.countries)
    return sorted(named, key=lambda flag: flag[1])


def _groups(has_holds: bool, owner: Fields, *, new: bool) -> dict[str, Fields]:
    types = [(key, str(words)) for key, words in Ship.Type.choices if (key != "oil_tanker") == has_holds]
    identity: Fields = {
        "name": Text(label="Name"),
        **({"imo": Text(label="IMO number", help_text="Seven digits. It cannot be changed.")} if new else {}),
        "type": Choice("Type", types, initial=types[0][0]),
        **owner,
        "flag": Choice("Flag", _flags()),
        "port_of_registry": Text(label="Port of registry", required=False),
        "class_number": Text(label="Class number", required=False),
    }
    groups = {"Identity": identity, "Dates": DATES, "Dimensions": DIMENSIONS}
    if has_holds:
        groups |= {"Holds and cargo": CARGO, "Rolling": ROLLING, "Class allowances for wastage": ALLOWANCES}
    return groups


@require_http_methods(["GET", "POST"])
def particulars(request: Request, imo: str) -> HttpResponse:
    edit = ShipEditor(request, imo)
    owner = edit.ship.owner
    owners = dict(partners(request.user, "owner")) | {owner.slug: owner.name}
    groups = _groups(
        edit.ship.has_holds, {"owner": Choice("Owner", owners.items(), help_text=_SALE_ADVICE)}, new=False
    )
    structure = {key: edit.data[key] for key in ("scantlings", "holds", "sections") if key in edit.data}
    stated = without_keys(edit.data, *structure)
    form = RecordForm(stated | {"owner": owner.slug}, groups, edit.posted)
    form.initial.setdefault("withstands_hold_flooding", YesNoUnknown.UNKNOWN)
    if form.is_valid():
        edit.data = form.edited() | structure
        if edit.save(form, "Saved the particulars.", at=(), owner=edit.data.pop("owner")):
            return redirect("particulars", imo)
    return edit.page("surveys/ship/particulars.html", form=form)


@require_http_methods(["GET", "POST"])
def new_ship(request: Request) -> HttpResponse:
    """Add a bulk carrier, an oil tanker (?type=oil_tanker), or a sister of another ship (?sister=IMO)."""
    access.require_surveyor(request.user)
    sister = _sister(request)
    start: JsonObject = {"type": "bulk_carrier", "scantlings": {}, "holds": []}
    if sister:
        start = sister_of(sister.record())
    elif request.GET.get("type") == "oil_tanker":
        start = {"type": "oil_tanker", "sections": []}
    has_holds = start["type"] != "oil_tanker"
    form = RecordForm(start, _groups(has_holds, owner_fields(request.user), new=True), request.POST or None)
    if form.is_valid():
        data = without_keys(form.edited(), "owner", "new_owner")
        data["imo"] = data["imo"].upper().removeprefix("IMO").strip()
        with record_faults_into(form, data, at=()), chosen_owner(request.user, form.cleaned_data) as owner:
            ship = add_ship(request.user, data, owner)
            messages.success(request, f"Added {ship}.")
            return redirect(ship)
    text = search_text(request)
    context = {
        "form": form,
        "sister": sister,
        "has_holds": has_holds,
        "has_ships": Ship.objects.visible_to(request.user).exists(),
        "search": text,
        "matches": matching_ships(request.user, text)[:10] if text else (),
    }
    return render(request, "surveys/ship/new.html", context)


def _sister(request: Request) -> Ship | None:
    imo = request.GET.get("sister")
    return None if imo is None else ship_for(request.user, imo if imo.isdigit() else "")


class FloodingForm(forms.Form):
    withstands_hold_flooding = YesNo("Withstands hold flooding")


@require_POST
def save_flooding(request: Request, imo: str) -> HttpResponse:
    """Save the answer to the question on hold flooding that the ship's page asks."""
    edit, form = ShipEditor(request, imo), FloodingForm(request.POST)
    if edit.bulk_carrier.withstands_hold_flooding is not None:
        messages.info(request, "This has been answered meanwhile. You can change it in the particulars.")
        return redirect(edit.ship)
    if form.is_valid():
        edit.data |= form.cleaned_data
        edit.save(form, "Saved the answer on hold flooding.")
    for errors in form.errors.values():
        messages.error(request, f"Nothing was saved. {errors[0]}")
    return redirect(edit.ship)

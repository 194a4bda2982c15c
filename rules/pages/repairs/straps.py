"""These views add and remove a strap, which is welded along a plate of the deck or bottom flange."""

from itertools import count
from math import dist
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import render

from rules.engine import above
from rules.engine.side_frames import GREATEST_GROWTH
from rules.pages.decorators import campaign_view
from rules.pages.result.girder import flange_figures
from surveys.drawings import section_drawing
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.pages.forms import DateField, NumberField, faults_into
from surveys.records import InvalidInput, JsonObject, Plate, Section
from surveys.services.entries import require_repairs_open
from surveys.services.repairs import add_strap, remove_strap

from .changes import changes
from .editor import back_to_list
from .effects import AssessedRepairs


def breadth_mm(plate: Plate) -> float:
    return 1000 * dist(plate.from_m, plate.to_m)


def strap_on(section: Section, host: Plate, breadth: float, thickness: float) -> JsonObject:
    """Return the record of a strap that lies along the middle of the outer face of the plate `host`."""
    (y0, z0), (y1, z1), length = host.from_m, host.to_m, breadth_mm(host)
    dy, dz = (y1 - y0) / length, (z1 - z0) / length  # These are metres for each mm along the host.
    y, z = (y0 + y1) / 2, (z0 + z1) / 2
    outwards = 1 if dz * y - dy * (z - section.deck_at_side_m / 2) > 0 else -1
    lift = outwards * (host.thickness_mm + thickness) / 2
    start, end = (
        [max(round(y + along * dy + lift * dz, 6), 0), round(z + along * dz - lift * dy, 6)]
        for along in (-breadth / 2, breadth / 2)
    )
    return {"group": host.group, "from_m": start, "to_m": end, "thickness_mm": thickness, "trunk": host.trunk}


class StrapForm(forms.Form):
    host = forms.ChoiceField()
    breadth_mm = NumberField(label="Breadth", unit="mm", min_value=50)
    thickness_mm = NumberField(label="Thickness", unit="mm", min_value=2)
    id = forms.CharField(label="Id", max_length=40, help_text="Its name in the section.")
    grade = forms.CharField(label="Steel grade", required=False, max_length=200)
    repaired_on = DateField(label="Date of the repair", required=False)
    remark = forms.CharField(required=False, max_length=2000)

    def __init__(self, section: Section, data: QueryDict | None) -> None:
        taken = {member.id for member in section.members}
        super().__init__(data, initial={"id": next(f"ST{n}" for n in count(1) if f"ST{n}" not in taken)})
        self.section, self.taken = section, taken
        self.hosts = {p.id: p for p in section.plates if p.group != "other" and not (p.added or p.centreline)}
        choices = [(p.id, f"{p.id}: {p.group}, {int(breadth_mm(p)):,} mm broad") for p in self.hosts.values()]
        self.fields["host"] = forms.ChoiceField(label="Welded on plate", choices=choices)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("id") in self.taken:
            self.add_error("id", "The section already has a member with this id.")
        if host := self.hosts.get(data.get("host", "")):
            if above(data.get("breadth_mm", 0), breadth_mm(host)):
                self.add_error("breadth_mm", f"Plate {host.id} is only {int(breadth_mm(host)):,} mm broad.")
            if above(data.get("thickness_mm", 0), GREATEST_GROWTH * host.thickness_mm):
                message = (
                    f"This is over three times the plate's {host.thickness_mm:g} mm. Check the decimal point."
                )
                self.add_error("thickness_mm", message)
        return data

    def plate(self) -> JsonObject:
        data = self.cleaned_data
        shape = strap_on(self.section, self.hosts[data["host"]], data["breadth_mm"], data["thickness_mm"])
        return {"id": data["id"], **shape}


@campaign_view("GET", "POST")
def add(request: Request, campaign: Campaign) -> HttpResponse:
    require_repairs_open(request.user, campaign)
    before = AssessedRepairs.of(campaign)
    ship, name = before.survey.ship, (request.POST or request.GET).get("section")
    section = next((each for each in ship.sections if each.name == name), None)
    if section is None:
        raise Http404("The ship has no such section.")
    form, flanges = StrapForm(section, request.POST or None), flange_figures(before.sections[section.name])
    short = [flange.name for flange in flanges if flange.restore]
    form.initial["host"] = next((host.id for host in form.hosts.values() if host.group in short), None)
    if form.is_valid():
        with faults_into(form):
            details = {key: form.cleaned_data[key] for key in ("grade", "remark")}
            details["repaired_on"] = str(form.cleaned_data["repaired_on"] or "")
            add_strap(request.user, campaign, section.name, form.plate(), **details)
            messages.success(request, f"Added strap {form.cleaned_data['id']}, port and starboard.")
            for news in changes(before, AssessedRepairs.of(campaign)):
                messages.add_message(request, *news)
            return back_to_list(request, campaign)
    context = {
        "campaign": campaign,
        "section": section,
        "form": form,
        "drawing": section_drawing(section),
        "flanges": flanges,
    }
    return render(request, "rules/repairs/strap.html", context)


@campaign_view("POST")
def remove(request: Request, campaign: Campaign) -> HttpResponse:
    section, member = request.POST.get("section", ""), request.POST.get("member", "")
    try:
        remove_strap(request.user, campaign, section, member)
    except InvalidInput as error:
        messages.error(request, f"The strap was not removed. {error.faults[0].message}")
    else:
        messages.success(request, f"Section {section} has no strap {member} now.")
    return back_to_list(request, campaign)

"""On this page a surveyor chooses the places of repairs that no action required."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render

from rules.engine import ACTION_NAMES
from rules.pages.decorators import campaign_view
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.pages.forms import SIDE_CHOICES
from surveys.records import SIDES, ZONES, Part, SectionLocation
from surveys.records.labels import PART_NAMES
from surveys.records.repair_places import FrameRepairPlace
from surveys.services.entries import require_repairs_open

from .editor import editor
from .effects import AssessedRepairs
from .proposals import row_at
from .rows import RepairRow


class FramesForm(forms.Form):
    first = forms.CharField(label="Frame")
    last = forms.CharField(label="Up to frame", required=False, help_text="For a run of frames.")
    work = forms.ChoiceField(
        label="Repair",
        choices=[(kind, words) for kind, words in ACTION_NAMES.items() if kind != "reinforcement"],
    )
    part = forms.ChoiceField(
        choices=list(PART_NAMES.items()),
        help_text="For a renewal or a defect.",
    )
    sides = forms.MultipleChoiceField(choices=SIDE_CHOICES, widget=forms.CheckboxSelectMultiple)
    zones = forms.MultipleChoiceField(
        choices=[(zone, f"Zone {zone}") for zone in ZONES],
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="For all but tripping brackets.",
    )

    def __init__(self, assessed: AssessedRepairs, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.assessed = assessed

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for name in ("first", "last"):
            if data.get(name) and (data[name], "P") not in self.assessed.frames:
                self.add_error(name, f"The ship has no assessed frame “{data[name]}”.")
        if not data.get("zones") and data.get("work") != "tripping_brackets":
            self.add_error("zones", "Select the zones that were repaired.")
        return data

    def places(self) -> list[FrameRepairPlace]:
        data, frames = self.cleaned_data, self.assessed.frames
        aft, forward = sorted(frames[data[name] or data["first"], "P"]["x_m"] for name in ("first", "last"))
        zones = [None] if data["work"] == "tripping_brackets" else data["zones"]
        part: Part = data["part"] if data["work"] in ("renewal", "defect") else "web"
        return [
            FrameRepairPlace.of(frame["frame"], frame["side"], data["work"], zone, part)
            for frame in frames.values()
            if frame["side"] in data["sides"]
            and (aft <= frame["x_m"] <= forward if data["last"] else frame["frame"] == data["first"])
            for zone in dict.fromkeys(zones)
        ]


class MembersForm(forms.Form):
    section = forms.ChoiceField()
    group = forms.ChoiceField(
        choices=[("deck", "Deck flange"), ("bottom", "Bottom flange"), ("other", "Other members")],
        help_text="Its members are listed, for you to select.",
    )
    member = forms.CharField(label="Or one member", required=False, help_text="By its id.")

    def __init__(self, assessed: AssessedRepairs, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.assessed = assessed
        self.fields["section"] = forms.ChoiceField(choices=[(name, name) for name in assessed.sections])

    def clean(self) -> dict[str, Any]:
        if not self.errors and not self.places():
            member = self.cleaned_data["member"]
            lacks = f"member “{member}”" if member else "members in that group"
            self.add_error("member" if member else "group", f"The section has no {lacks}.")
        return self.cleaned_data

    def places(self) -> list[SectionLocation]:
        data = self.cleaned_data
        return [
            SectionLocation(data["section"], strip["member"], strip["side"], strip["part"])
            for strip in self.assessed.sections[data["section"]]["strips"]
            if (strip["member"] == data["member"] if data["member"] else strip["group"] == data["group"])
        ]


@campaign_view("GET")
def page(request: Request, campaign: Campaign) -> HttpResponse:
    require_repairs_open(request.user, campaign)
    assessed, query = AssessedRepairs.of(campaign), request.GET
    start = {"first": query.get("frame"), "sides": [query["side"]] if "side" in query else SIDES}
    frames = FramesForm(assessed, query if "work" in query else None, initial=start)
    members = MembersForm(
        assessed, query if "group" in query else None, initial={"section": query.get("section")}
    )
    for form in (frames, members):
        if form.is_valid():
            recorded = assessed.repairs
            rows = [
                RepairRow.of(recorded[at]) if at in recorded else row_at(assessed, at) for at in form.places()
            ]
            for row in rows:
                row.take = form is frames or bool(form.cleaned_data["member"])
            return editor(request, campaign, assessed, rows)
    context = {
        "campaign": campaign,
        "frames": frames if assessed.frames else None,
        "members": members if assessed.sections else None,
    }
    return render(request, "rules/repairs/other.html", context)

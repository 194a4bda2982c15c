"""On these pages a surveyor confirms the extent of the gauging, and grades the coating of each space."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from rules.engine.thickness import ExtentItem
from rules.pages.decorators import campaign_view
from rules.services import thickness
from rules.services.assessments import assessment_of, result_at_once
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.records import JsonObject
from surveys.records.thickness_review import MAX_SPACES, CoatingGrade, ExtentAnswer
from surveys.services.entries import require_repairs_open

BLANK_COATING_LINES = 3
_CONDITIONS = [
    ("", "Not graded"),
    ("good", "Good"),
    ("fair", "Fair"),
    ("poor", "Poor"),
    ("none", "No coating"),
]


class ExtentForm(forms.Form):
    """This form has a tick box and a reason for each item of the extent checklist."""

    def __init__(self, data: Any, items: list[ExtentItem], answers: tuple[ExtentAnswer, ...]) -> None:
        super().__init__(data)
        self.items = items
        given = {answer.item: answer for answer in answers}
        for item in items:
            code, answer = item["item"], given.get(item["item"])
            confirmed = bool(answer and answer.confirmed)
            self.fields[code] = forms.BooleanField(required=False, initial=confirmed)
            widget = forms.TextInput({"aria-label": f"Reason or remark: {item['requirement']}"})
            self.fields[f"{code}_reason"] = forms.CharField(
                required=False, max_length=2000, initial=answer and answer.reason, widget=widget
            )

    def lines(self) -> list[tuple[ExtentItem, forms.BoundField, forms.BoundField]]:
        return [(item, self[item["item"]], self[f"{item['item']}_reason"]) for item in self.items]

    def answers(self) -> list[JsonObject]:
        values = ((item["item"], self.cleaned_data[item["item"]]) for item in self.items)
        return [
            {"item": code, "confirmed": confirmed, "reason": reason or None}
            for code, confirmed in values
            if (reason := self.cleaned_data[f"{code}_reason"]) or confirmed
        ]


@campaign_view("GET", "POST")
def extent(request: Request, campaign: Campaign) -> HttpResponse:
    result = result_at_once(assessment_of(campaign)).get("thickness")
    form = ExtentForm(posted(request), result["extent"] if result else [], campaign.review_record().extent)
    if form.is_bound:
        require_repairs_open(request.user, campaign)
    if form.is_valid():
        with faults_into(form):
            thickness.save_review(
                request.user, campaign, "extent", form.answers(), "Answered the extent checklist."
            )
            messages.success(request, "The checklist was saved.")
            return redirect("thickness-extent", campaign.pk)
    return render(request, "rules/thickness/extent.html", {"campaign": campaign, "form": form})


class CoatingForm(forms.Form):
    space = forms.CharField(
        required=False, max_length=200, widget=forms.TextInput({"aria-label": "Tank or hold"})
    )
    condition = forms.ChoiceField(
        required=False, choices=_CONDITIONS, widget=forms.Select({"aria-label": "Coating"})
    )
    ballast = forms.BooleanField(required=False, widget=forms.CheckboxInput({"aria-label": "Ballast tank"}))
    remark = forms.CharField(
        required=False, max_length=2000, widget=forms.TextInput({"aria-label": "Remark"})
    )

    def clean(self) -> None:
        if self.cleaned_data.get("condition") and not self.cleaned_data.get("space"):
            self.add_error("space", "Name the tank or hold.")


#: The number of lines is limited because each has four fields, and Django accepts 1,000 in a post.
_MOST_LINES = min(MAX_SPACES, 240)
CoatingForms = forms.formset_factory(
    CoatingForm, extra=BLANK_COATING_LINES, max_num=_MOST_LINES, absolute_max=MAX_SPACES + 10
)


@campaign_view("GET", "POST")
def coatings(request: Request, campaign: Campaign) -> HttpResponse:
    grades = campaign.review_record().coatings
    formset = CoatingForms(posted(request), initial=_coating_lines(campaign, grades))
    outcome = forms.Form(posted(request))
    if formset.is_bound:
        require_repairs_open(request.user, campaign)
    if formset.is_valid():
        graded = (line for line in formset.cleaned_data if line.get("condition"))
        entries = [line | {"remark": line["remark"] or None} for line in graded]
        with faults_into(outcome):
            thickness.save_review(request.user, campaign, "coatings", entries, "Graded the coatings.")
            messages.success(request, "The coating grades were saved.")
            return redirect("thickness-coatings", campaign.pk)
    context = {"campaign": campaign, "formset": formset, "form": outcome, "grades": grades}
    return render(request, "rules/thickness/coatings.html", context)


def _coating_lines(campaign: Campaign, grades: tuple[CoatingGrade, ...]) -> list[JsonObject]:
    """Return the coating form's lines: the saved grades, then each ungraded tank or hold that is known."""
    spaces = [
        form.space for form in campaign.form_records() if form.space and form.form in ("TM4", "TM5", "TM7")
    ]
    if not any("hold" in space.casefold() for space in spaces):
        spaces += [f"Hold {number}" for number in range(1, campaign.ship_record().hold_count + 1)]
    lines = {grade.space.casefold(): grade.as_json() for grade in grades}
    for space in spaces:
        if len(lines) < _MOST_LINES:
            lines.setdefault(space.casefold(), {"space": space, "ballast": _is_ballast_tank(space)})
    return list(lines.values())


def _is_ballast_tank(space: str) -> bool:
    """Guess from a space's name whether it is a ballast tank. The surveyor then checks the guess."""
    return any(word in space.casefold() for word in ("ballast", "topside", "hopper", "peak", "wbt", "w.b."))

"""With this form a surveyor records a renewal, finding or allowance on the selected rows of the review."""

from collections.abc import Sequence
from typing import Any

from django import forms

from rules.engine import counted
from rules.engine.thickness import MarkedReading, SuspectArea
from rules.services import thickness
from surveys.models import Campaign, NamedAllowance, User
from surveys.pages.forms import DateField, NumberField
from surveys.records import SIDE_NAMES, InvalidInput, JsonObject
from surveys.typed_numbers import PlausibleRange

from .report import MARKED, FoundRow, RowFilters, ThicknessReport

_THICKNESS = PlausibleRange(0, 150)
ACTIONS = {
    "renewal": "Record a renewal",
    "allowance": "Apply an allowance",
    "finding": "Record a finding",
    "defect": "Record the repair of a finding",
    "clear": "Remove renewals and findings",
    "match": "Match to an earlier suspect area",
}
#: This lists the form's fields that each action uses.
FIELDS_OF_ACTION = {
    "renewal": ("sides", "thickness_mm", "grade", "repaired_on", "remark"),
    "allowance": ("named", "allowance_percent", "allowance_mm"),
    "finding": ("side", "defect", "remark"),
    "defect": ("sides", "repaired_on", "remark"),
    "clear": ("sides",),
    "match": ("area",),
}
_SIDES = [(side, f"{name.capitalize()} only") for side, name in SIDE_NAMES.items()]
_DEFECTS = [(name, name.capitalize()) for name in ("pitting", "grooving", "buckling", "crack", "other")]


class ActionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    action = forms.ChoiceField(label="With the selected rows")
    sides = forms.ChoiceField(
        label="Sides", required=False, choices=[("", "Those that need it"), ("all", "All sides"), *_SIDES]
    )
    side = forms.ChoiceField(label="Side", required=False, choices=[*_SIDES, ("all", "All sides")])
    defect = forms.ChoiceField(label="Finding", required=False, choices=_DEFECTS)
    thickness_mm = NumberField(label="New plate", unit="mm", required=False, plausible=_THICKNESS)
    grade = forms.CharField(label="Steel grade", required=False)
    repaired_on = DateField(label="Date", required=False)
    remark = forms.CharField(label="Remark", required=False)
    named = forms.ModelChoiceField(
        NamedAllowance.objects.none(), label="Named allowance", required=False, empty_label="None: type it"
    )
    allowance_percent = NumberField(label="Allowance", unit="%", required=False)
    allowance_mm = NumberField(label="Plus", unit="mm", required=False, plausible=_THICKNESS)
    area = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, user: User, campaign: Campaign, data: Any, area: SuspectArea | None) -> None:
        initial = {
            "revision": campaign.revision,
            "action": "match" if area else None,
            "area": area and area["id"],
        }
        super().__init__(data, initial=initial)
        self.user, self.campaign = user, campaign
        fields: dict[str, Any] = self.fields
        fields["action"].choices = [each for each in ACTIONS.items() if area or each[0] != "match"]
        fields["named"].queryset = NamedAllowance.objects.visible_to(user)
        fields["thickness_mm"].widget.attrs["placeholder"] = "as built"

    def controls(self) -> list[tuple[forms.BoundField, str]]:
        """Return each optional field with the names of the actions that use it."""
        return [
            (field, " ".join(action for action, names in FIELDS_OF_ACTION.items() if field.name in names))
            for field in self.visible_fields()
            if field.name != "action"
        ]

    def act(self, report: ThicknessReport, rows: Sequence[FoundRow], filters: RowFilters) -> str:
        """Apply the chosen action to the rows, and return a message that says what was done.

        Call it inside `thickness.reviewing`, which locks the campaign.
        """
        action = self.cleaned_data["action"]
        if not rows:
            raise InvalidInput.at(message="Select at least one row.")
        readings = [each for row in rows for each in self._readings(report, row, filters)]
        if not readings:
            raise InvalidInput.at(message="The selected rows have no such reading. Choose the side.")
        at, arguments = counted(len(readings), "reading"), (self.user, self.campaign)
        if action == "allowance":
            named = self.cleaned_data["named"]
            thickness.apply_allowance(*arguments, readings, self._allowance(), str(named or ""))
            return f"The allowance was applied to {counted(len(rows), 'row')}."
        if action == "match":
            thickness.match_rows(*arguments, self.cleaned_data["area"], readings)
            return f"The suspect area is matched to {counted(len(rows), 'row')}."
        if action == "clear":
            thickness.clear_records(*arguments, readings)
            return f"Renewals and findings were removed at {at}."
        if action == "finding":
            thickness.record_findings(*arguments, readings, self._values("defect", "remark"))
            return f"The finding was recorded at {at}."
        thickness.record_repairs(
            *arguments, readings, {"kind": action, **self._values(*FIELDS_OF_ACTION[action][1:])}
        )
        return f"The {'renewal' if action == 'renewal' else 'repair'} was recorded at {at}."

    def _values(self, *keys: str) -> JsonObject:
        return {key: value for key in keys if (value := self.cleaned_data[key]) not in (None, "")}

    def _allowance(self) -> JsonObject:
        typed, named = self._values("allowance_percent", "allowance_mm"), self.cleaned_data["named"]
        if named and typed:
            raise InvalidInput.at("named", message="Choose a named allowance or type one, not both.")
        return (
            {"allowance_percent": named.allowance_percent, "allowance_mm": named.allowance_mm}
            if named
            else typed
        )

    def _readings(
        self, report: ThicknessReport, row: FoundRow, filters: RowFilters
    ) -> Sequence[MarkedReading]:
        """Return the row's readings to act on: those on the chosen sides, or else those that need it."""
        action, readings = self.cleaned_data["action"], row.marked.readings
        if action in ("allowance", "match"):
            return readings
        side = self.cleaned_data["side" if action == "finding" else "sides"]
        if side:
            return [each for each in readings if side in ("all", each.side)]
        if action == "clear":
            return readings
        if action == "defect":
            return [each for each in readings if each.key in report.findings]
        if filters.mark not in ("", MARKED):
            return [each for each in readings if report.has_mark(each, filters.mark)]
        failing = [
            each for each in readings if each.mark == "renew" or report.has_open_finding(each.key, each.mark)
        ]
        return failing or [each for each in readings if each.gauged_mark != "acceptable"]

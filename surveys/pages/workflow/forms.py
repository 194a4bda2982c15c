import json
from datetime import date
from hashlib import sha256
from typing import Any

from django import forms

from surveys import access
from surveys.models import Campaign, Ship, User
from surveys.models.base import stated
from surveys.models.campaigns import CAMPAIGN_KEYS
from surveys.pages.forms import DateField
from surveys.pages.ship.owners import partners
from surveys.records import JsonObject
from surveys.records.labels import RULE_SET_NAMES
from surveys.services.campaigns import FIRM_KEYS
from surveys.wording import NOTHING, day_text

_GROUPS = {
    "The survey": "kind place started completed valid_until bottom_inspection fillet_welds_sound",
    "The gauging": "firm firm_name operator equipment firm_report_number",
    "Rules and extent": "rule_set rule_set_acceptance reduced_extent__holds reduced_extent__reason",
}
_FRAMES_ONLY = set(_GROUPS["Rules and extent"].split())
_NOT_RECORDED = ("", "Not recorded")


class DetailsForm(forms.Form):
    """This form edits a campaign's details. Fields that the user may not change are disabled."""

    kind = forms.ChoiceField(label="Kind of survey", choices=[("", "Choose…"), *Campaign.Kind.choices])
    place = forms.CharField(required=False)
    started = DateField(required=False)
    completed = DateField(required=False, help_text="Needed for acceptance.")
    valid_until = DateField(required=False, help_text="Only to bring the calculated date forward.")
    bottom_inspection = forms.ChoiceField(
        required=False, choices=[_NOT_RECORDED, ("dry_dock", "In dry dock"), ("afloat", "Afloat")]
    )
    fillet_welds_sound = forms.TypedChoiceField(
        label="Fillet welds",
        required=False,
        choices=[_NOT_RECORDED, (True, "Sound"), (False, "Not sound")],
        help_text="Of the longitudinal members to the hull.",
        coerce=lambda value: str(value) == "True",
    )
    firm = forms.ChoiceField(
        label="Thickness firm", required=False, help_text="It may then see the ship and enter readings."
    )
    firm_name = forms.CharField(
        label="Name of another firm",
        required=False,
        help_text="If the firm that gauged is not in the list. It gets no access.",
    )
    operator = forms.CharField(label="Gauging operator", required=False, help_text="Who took the readings.")
    equipment = forms.CharField(required=False)
    firm_report_number = forms.CharField(label="Firm's report number", required=False)
    rule_set = forms.ChoiceField(
        required=False, choices=[("", RULE_SET_NAMES["msc168"]), ("s31", RULE_SET_NAMES["s31"])]
    )
    rule_set_acceptance = forms.CharField(
        label="Flag's acceptance", required=False, help_text="Its reference. Needed for UR S31."
    )
    reduced_extent__holds = forms.TypedMultipleChoiceField(
        label="Holds with a reduced extent of gauging",
        required=False,
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
    )
    reduced_extent__reason = forms.CharField(
        label="Reason for the reduced extent", required=False, widget=forms.Textarea({"rows": 2})
    )

    def __init__(self, data: Any, user: User, ship: Ship, campaign: Campaign | None = None) -> None:
        self.stored = _stored(campaign) if campaign else {}
        super().__init__(data, initial=_as_fields(self.stored))
        firms = dict(partners(user, "firm"))
        if campaign and campaign.firm:
            firms[campaign.firm.slug] = campaign.firm.name
        fields: dict[str, Any] = self.fields
        fields["firm"].choices = [("", "None, or another firm"), *firms.items()]
        fields["reduced_extent__holds"].choices = [
            (n, f"Hold {n}") for n in range(1, (ship.hold_count or 0) + 1)
        ]
        unused = set() if ship.has_holds else set(_FRAMES_ONLY)
        if not ship.may_have_sections:
            unused.add("fillet_welds_sound")
        if campaign and campaign.firm and not access.can_manage(user, ship):
            unused.add("firm_name")
        for name in unused:
            del self.fields[name]
        for name, field in self.fields.items():
            field.disabled = campaign is not None and not _may_change(user, campaign, name)

    @property
    def is_editable(self) -> bool:
        return not all(field.disabled for field in self.fields.values())

    @property
    def fingerprint(self) -> str:
        """Return a hash of the stored details. Unlike the revision, it does not change with the readings."""
        return sha256(json.dumps(self.stored, sort_keys=True, default=str).encode()).hexdigest()

    def groups(self) -> dict[str, list[forms.BoundField]]:
        return {
            title: fields
            for title, names in _GROUPS.items()
            if (fields := [self[name] for name in names.split() if name in self.fields])
        }

    def changes(self) -> JsonObject:
        """Return the details that the user changed, as the dictionary that `edit_campaign` takes."""
        names = {name.partition("__")[0] for name in self.changed_data}
        typed = {name: None if value == "" else value for name, value in self.cleaned_data.items()}
        holds, reason = typed.get("reduced_extent__holds"), typed.get("reduced_extent__reason")
        typed["reduced_extent"] = {"holds": holds, "reason": reason or ""} if holds else None
        return {key: typed[key] for key in names}

    def clean(self) -> None:
        holds, reason = "reduced_extent__holds", "reduced_extent__reason"
        if reason in self.changed_data and self.cleaned_data.get(reason) and not self.cleaned_data.get(holds):
            self.add_error(holds, "Select the holds, or clear the reason.")

    def stored_words(self, name: str) -> str:
        """Return a field's stored value as the form would show it."""
        value = self.initial.get(name)
        choices = dict(getattr(self.fields[name], "choices", ()))
        if isinstance(value, list):
            return ", ".join(choices.get(each, str(each)) for each in value)
        if isinstance(value, date):
            return day_text(value)
        return str(choices.get("" if value is None else value, value or NOTHING))


def _stored(campaign: Campaign) -> JsonObject:
    return stated(campaign, CAMPAIGN_KEYS) | {"firm": campaign.firm.slug if campaign.firm else None}


def _as_fields(stored: JsonObject) -> JsonObject:
    reduced = {f"reduced_extent__{key}": value for key, value in stored.get("reduced_extent", {}).items()}
    return stored | reduced | {"rule_set": "s31" if stored.get("rule_set") == "s31" else ""}


def _may_change(user: User, campaign: Campaign, name: str) -> bool:
    if not access.can_manage(user, campaign.ship):
        return name in FIRM_KEYS and access.can_change_readings(user, campaign)
    if name == "kind" and campaign.follows_id:
        return False
    return campaign.state == Campaign.State.DRAFT if name == "firm" else campaign.is_open

from typing import Any

from django import forms

from surveys.models import User
from surveys.pages.forms import ConfirmationForm
from surveys.pages.ship.owners import NEW_OWNER, owner_fields
from surveys.records import JsonObject


class ArchiveForm(ConfirmationForm):
    reason = forms.CharField(
        widget=forms.Textarea({"rows": 3, "autofocus": True}),
        max_length=2000,
        help_text="The owner sees it too.",
    )


class ImoForm(ConfirmationForm):
    imo = forms.CharField(label="Correct IMO number", max_length=20)

    def clean_imo(self) -> str:
        return str(self.cleaned_data["imo"]).upper().removeprefix("IMO").strip()


class ChangeOwnerForm(ConfirmationForm):
    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        self.fields.update(owner_fields(user))

    def clean(self) -> None:
        if self.cleaned_data.get("owner") == NEW_OWNER and self.cleaned_data.get("new_owner") == "":
            self.add_error("new_owner", "Give the owner's name.")

    def owner_choice(self) -> JsonObject:
        key = "new_owner" if self.cleaned_data.get("owner", NEW_OWNER) == NEW_OWNER else "owner"
        return {key: self.cleaned_data[key]}


class TakeOverForm(ChangeOwnerForm):
    code = forms.CharField(
        label="Transfer code", max_length=100, widget=forms.TextInput({"autocomplete": "off"})
    )

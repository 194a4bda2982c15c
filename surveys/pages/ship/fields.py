"""Define form fields whose cleaned values can be put into a ship's JSON unchanged."""

from collections.abc import Iterable
from typing import Any

from django import forms

from surveys.pages.forms import DateField, NumberField
from surveys.wording import NOTHING, day_text, number_text

Fields = dict[str, forms.Field]


class Text(forms.CharField):
    def to_python(self, value: Any) -> Any:
        return (super().to_python(value) or "").replace("\r\n", "\n").replace("\r", "\n")


class Choice(forms.ChoiceField):
    """This drop-down list starts blank, unless it is given an initial value."""

    def __init__(
        self, label: str, choices: Iterable[tuple[str, str]], blank: str = "", **options: Any
    ) -> None:
        unanswered = [] if "initial" in options else [("", blank)]
        super().__init__(label=label, choices=[*unanswered, *choices], **options)


class YesNo(Choice):
    """This drop-down list asks for yes or no. Unlike a checkbox, it cannot be answered by overlooking it."""

    def __init__(self, label: str, blank: str = "", **options: Any) -> None:
        super().__init__(label, [("True", "Yes"), ("False", "No")], blank, **options)

    def clean(self, value: Any) -> bool | None:
        answer = super().clean(value)
        return answer == "True" if answer else None


class YesNoUnknown(Choice):
    """This drop-down list must be answered with yes, no or "not known yet", which gives None."""

    UNKNOWN = "unknown"

    def __init__(self, label: str, **options: Any) -> None:
        choices = [("True", "Yes"), ("False", "No"), (self.UNKNOWN, "Not known yet")]
        super().__init__(label, choices, **options)

    def clean(self, value: Any) -> bool | None:
        return {"True": True, "False": False}.get(super().clean(value))


def number(label: str, unit: str = "", help_text: str = "", **options: Any) -> NumberField:
    return NumberField(label=label, unit=unit, help_text=help_text, **options)


def whole_number(label: str, help_text: str = "") -> forms.IntegerField:
    widget = forms.TextInput({"inputmode": "numeric", "class": "number", "autocomplete": "off"})
    return forms.IntegerField(label=label, help_text=help_text, widget=widget)


def checkbox(label: str, help_text: str = "") -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help_text, required=False)


def name_choices(listed: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, name) for name in listed]


def display_value(field: forms.Field, value: Any) -> str:
    """Return a field's stored value as text, for a user who may read it but not edit it."""
    if isinstance(field, forms.BooleanField):
        return "Yes" if value else "No"
    if isinstance(field, forms.ChoiceField):
        choices: Any = field.choices
        return dict(choices).get("" if value is None else str(value)) or NOTHING
    if isinstance(field, DateField):
        return day_text(value)
    if isinstance(field, NumberField) and value is not None:
        return f"{number_text(value)} {field.unit}".strip()
    return number_text(value)

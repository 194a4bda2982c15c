"""Fields whose cleaned values go straight into a ship's JSON, and their values in words."""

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
    """A list that starts with no answer, unless the survey file has a default for it."""

    def __init__(
        self, label: str, choices: Iterable[tuple[str, str]], blank: str = "", **options: Any
    ) -> None:
        unanswered = [] if "initial" in options else [("", blank)]
        super().__init__(label=label, choices=[*unanswered, *choices], **options)


class YesNo(Choice):
    """Not a tick box, which would answer “no” for someone who has passed it over."""

    def __init__(self, label: str, blank: str = "", **options: Any) -> None:
        super().__init__(label, [("True", "Yes"), ("False", "No")], blank, **options)

    def clean(self, value: Any) -> bool | None:
        answer = super().clean(value)
        return answer == "True" if answer else None


def number(label: str, unit: str = "", help_text: str = "", *, required: bool = True) -> NumberField:
    return NumberField(label=label, unit=unit, help_text=help_text, required=required)


def whole_number(label: str, help_text: str = "") -> forms.IntegerField:
    widget = forms.TextInput({"inputmode": "numeric", "class": "number", "autocomplete": "off"})
    return forms.IntegerField(label=label, help_text=help_text, widget=widget)


def tick(label: str, help_text: str = "") -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help_text, required=False)


def names(listed: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, name) for name in listed]


def in_words(field: forms.Field, value: Any) -> str:
    """A stored value, for someone who may only read it."""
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

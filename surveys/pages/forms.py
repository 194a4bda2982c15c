"""Provide form fields that turn typed text into JSON values. `surveys.records` validates those values."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

from surveys.errors import WrongState
from surveys.records import SIDE_NAMES, SIDES, Fault, InvalidInput
from surveys.typed_numbers import (
    PLAUSIBLE_BY_UNIT,
    AmbiguousNumber,
    PlausibleRange,
    read_number,
    unambiguous_text,
)

SIDE_CHOICES = [(side, SIDE_NAMES[side].capitalize()) for side in SIDES]


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class DateField(forms.DateField):
    """This field uses the browser's date picker, so that day and month cannot be confused."""

    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")

    def __init__(self, **options: Any) -> None:
        super().__init__(input_formats=["%Y-%m-%d"], **options)


class NumberField(forms.FloatField):
    """This field shows its unit, and uses a plausible range to decide whether 19,000 means 19 or 19000."""

    widget = forms.TextInput({"inputmode": "decimal", "class": "number", "autocomplete": "off"})

    def __init__(self, *, unit: str = "", plausible: PlausibleRange | None = None, **options: Any) -> None:
        self.unit, self.plausible = unit, plausible or PLAUSIBLE_BY_UNIT.get(unit)
        super().__init__(**options)

    def prepare_value(self, value: Any) -> Any:
        return unambiguous_text(value, self.plausible) if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            try:
                value = read_number(value, self.plausible) if value.strip() else None
            except ValueError as error:
                code = "ambiguous" if isinstance(error, AmbiguousNumber) else "invalid"
                raise forms.ValidationError(str(error), code=code) from None
        return super().to_python(value)


class ConfirmationForm(forms.Form):
    """This form carries the revision that the user saw, so that a change by someone else is noticed."""

    revision = forms.IntegerField(required=False, widget=forms.HiddenInput)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


@contextmanager
def faults_into(form: forms.BaseForm, names: Mapping[str, str] | None = None) -> Iterator[None]:
    """Show a service's validation errors on the form, which keeps what was typed.

    An error goes to the field that `names` gives for its pointer, or else to the field named as the end of
    its path ("frame__depth_mm" for …/frame/depth_mm), or else to the top of the form.
    """
    try:
        yield
    except InvalidInput as error:
        for fault in error.faults:
            field = (names or {}).get(fault.pointer) or _field_for(fault, form)
            form.add_error(field, fault.message if field else str(fault))
    except WrongState as error:
        form.add_error(None, str(error))


def _field_for(fault: Fault, form: forms.BaseForm) -> str | None:
    endings = ("__".join(map(str, fault.path[start:])) for start in range(len(fault.path)))
    return next((name for name in endings if name in form.fields), None)

"""Save the answer to the question on hold flooding that the ship's page asks."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from surveys.pages.common import Request

from .editing import ShipEditor
from .fields import YesNo


class FloodingForm(forms.Form):
    withstands_hold_flooding = YesNo("Withstands hold flooding")


@require_POST
def save_flooding(request: Request, imo: str) -> HttpResponse:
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

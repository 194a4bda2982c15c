"""Uploading readings: choose a file, see what it would change, confirm."""

from typing import Any, Literal

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from surveys import access, sheets
from surveys.errors import ChangedMeanwhile
from surveys.models import Campaign, StagedFile
from surveys.pages.common import Request, campaign_for
from surveys.pages.forms import faults_into
from surveys.records import InvalidInput
from surveys.services import staging, uploads
from surveys.services.entries import require_readings_open

from .faults import causes
from .preview import Preview


class FileForm(forms.Form):
    file = forms.FileField(
        label="File of readings",
        widget=forms.FileInput,
        help_text=f"XLSX, XLS, ODS, CSV, TSV or JSON, up to {sheets.MAX_UPLOAD_BYTES >> 20} MB.",
        error_messages={"required": "Choose a file.", "empty": "This file is empty. Choose another."},
    )


class Choices(forms.Form):
    """How to take the file. A confirmation repeats those of its preview."""

    @property
    def replace(self) -> bool:
        return self.data.get("mode") == "replace"

    @property
    def zone(self) -> Literal["A", "B"] | None:
        given = self.data.get("lower_zone")
        return "A" if given == "A" else "B" if given == "B" else None

    @property
    def query(self) -> str:
        return urlencode({"mode": "replace" if self.replace else "add", "lower_zone": self.zone or ""})


class Confirmation(Choices):
    staged = forms.IntegerField()
    revision = forms.IntegerField()
    ship_revision = forms.IntegerField()


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def upload(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    require_readings_open(request.user, campaign)
    form = FileForm(request.POST, request.FILES) if request.method == "POST" else FileForm()
    if form.is_valid():
        with faults_into(form):
            staging.stage(request.user, campaign, form.cleaned_data["file"])
            return redirect("readings-upload", pk)
    context: dict[str, Any] = {"campaign": campaign, "form": form}
    if not form.is_bound and (staged := staging.waiting(request.user, campaign).first()):
        context |= _preview(request, campaign, staged)
    return render(request, "rules/readings/upload.html", context)


def _preview(request: Request, campaign: Campaign, staged: StagedFile) -> dict[str, Any]:
    choices = Choices(request.GET)
    context: dict[str, Any] = {"staged": staged, "choices": choices}
    try:
        read = staging.read_staged(request.user, campaign, staged, choices.zone)
    except sheets.LowerZoneNeeded as error:
        return context | {"question": error.faults[0], "faults": causes(error.faults[1:], staged.filename)}
    except InvalidInput as error:
        return context | {"faults": causes(error.faults, staged.filename)}
    # The dry run leaves `campaign` and its ship at the revisions that it saw.
    trial = uploads.save_file(
        request.user, campaign, read, replace=choices.replace, revision=None, dry_run=True
    )
    preview = Preview(trial, campaign.ship_record())
    warnings = causes(preview.sheet.warnings, staged.filename)
    return context | {"preview": preview, "warnings": warnings, "ship_revision": read.ship_revision}


@require_POST
def confirm(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    require_readings_open(request.user, campaign)
    form, staged = Confirmation(request.POST), staging.waiting(request.user, campaign).first()
    if staged is None:
        messages.warning(
            request, "That file is no longer waiting: it has been saved, put aside or left too long."
        )
        return redirect("readings", pk)
    if not form.is_valid() or form.cleaned_data["staged"] != staged.pk:
        messages.warning(
            request, "Nothing was saved: you have uploaded another file since. This is its preview."
        )
        return redirect("readings-upload", pk)
    seen = {key: form.cleaned_data[key] for key in ("revision", "ship_revision")}
    try:
        read = staging.read_staged(request.user, campaign, staged, form.zone)
        saved = staging.confirm(request.user, campaign, read, replace=form.replace, **seen)
    except (ChangedMeanwhile, InvalidInput):
        messages.warning(
            request,
            "Nothing was saved: the campaign or the ship changed after your preview. Check this new one.",
        )
        return redirect(f"{reverse('readings-upload', args=[pk])}?{form.query}")
    messages.success(request, f"Readings from “{staged.filename}”: {saved.change}.")
    return redirect("readings", pk)


@require_POST
def cancel(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_gauger(request.user, campaign)
    staging.drop(request.user, campaign)
    return redirect("readings", pk)

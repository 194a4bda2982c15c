"""In these views a user uploads a file of readings, checks and corrects its preview, and confirms it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode

from rules.pages.decorators import campaign_view
from surveys import access, sheets
from surveys.errors import ChangedMeanwhile
from surveys.models import Campaign, StagedFile
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.records import Fault, InvalidInput
from surveys.services import staging, uploads
from surveys.services.corrections import own_corrections, save_corrections
from surveys.services.entries import require_readings_open
from surveys.services.staging import InspectedFile
from surveys.sheets.read import LowerZone

from .corrections import MatchesForm, TableForm
from .failures import AssessedUpload
from .preview import UploadPreview
from .sheet_view import SheetView


class FileForm(forms.Form):
    file = forms.FileField(
        label="File of readings",
        widget=forms.FileInput,
        help_text=(
            "A workbook (XLSX, XLS or ODS), a text file (CSV or TSV) or a survey file (JSON), "
            f"up to {sheets.MAX_UPLOAD_BYTES >> 20} MB."
        ),
        error_messages={"required": "Choose a file.", "empty": "This file is empty. Choose another."},
    )


class UploadOptions:
    """Every form of the preview posts these: the user's upload options, and the table that is shown."""

    def __init__(self, data: QueryDict) -> None:
        self.replace = data.get("mode") == "replace"
        given, row = data.get("lower_zone"), data.get("row", "")
        self.zone: LowerZone = "A" if given == "A" else "B" if given == "B" else None
        self.table = data.get("table", "")[:20]
        self.row = int(row) if row.isascii() and row.isdecimal() and len(row) < 10 else None

    @property
    def query(self) -> str:
        return urlencode({"mode": "replace" if self.replace else "add", "lower_zone": self.zone or ""})

    def preview_url(self, campaign: Campaign) -> str:
        table = f"&{urlencode({'table': self.table})}" if self.table else ""
        return f"{reverse('readings-upload', args=[campaign.pk])}?{self.query}{table}"

    def view_of(self, inspected: InspectedFile) -> SheetView | None:
        inspection = inspected.inspection
        return (
            SheetView(inspection, inspected.corrections, self.table, self.row) if inspection.tables else None
        )


class ConfirmUploadForm(forms.Form):
    """This form posts the revisions and the digest of a preview, so that an outdated preview is refused."""

    revision = forms.IntegerField()
    ship_revision = forms.IntegerField()
    digest = forms.CharField()


@campaign_view("GET", "POST")
def upload(request: Request, campaign: Campaign) -> HttpResponse:
    require_readings_open(request.user, campaign)
    form = FileForm(posted(request), request.FILES or None)
    if form.is_valid():
        with faults_into(form):
            staging.stage(request.user, campaign, form.cleaned_data["file"])
            return redirect("readings-upload", campaign.pk)
    context: dict[str, Any] = {"campaign": campaign, "form": form}
    if not form.is_bound and (staged := staging.waiting(request.user, campaign).first()):
        context |= {"staged": staged, "choices": (choices := UploadOptions(request.GET))}
        try:
            inspected = staging.inspect_staged(request.user, campaign, staged, choices.zone)
            context |= _tables_context(inspected, choices)
            context |= _outcome_context(request, campaign, inspected, choices)
        except InvalidInput as error:
            context["faults"] = _by_message(error.faults, staged.filename)
    return render(request, "rules/readings/upload.html", context)


def _tables_context(inspected: InspectedFile, choices: UploadOptions) -> dict[str, Any]:
    view, matches = choices.view_of(inspected), inspected.inspection.ties
    return {
        "view": view,
        "table_form": view and TableForm(view.table, view.columns),
        "matches_form": MatchesForm(matches) if matches else None,
    }


def _outcome_context(
    request: Request, campaign: Campaign, inspected: InspectedFile, choices: UploadOptions
) -> dict[str, Any]:
    inspection, filename = inspected.inspection, inspected.staged.filename
    if inspection.faults or inspection.lower_zone_question:
        return {
            "question": inspection.lower_zone_question,
            "faults": _by_message(inspection.faults, filename),
        }
    # The dry run leaves `campaign` and its ship at the revisions that it saw.
    dry_run = uploads.save_file(
        request.user, campaign, inspected.read_file(), replace=choices.replace, revision=None, dry_run=True
    )
    return {
        "inspected": inspected,
        "preview": UploadPreview(dry_run, campaign.ship_record()),
        "trial": AssessedUpload(campaign, dry_run, replace=choices.replace),
        "warnings": _by_message(inspection.found.warnings, filename),
    }


def _by_message(faults: Iterable[Fault], filename: str) -> list[tuple[str, list[str]]]:
    """Return each message of the faults once, with its places in the file's order."""
    places = defaultdict(list)
    for fault in faults:
        whole_file = not fault.place or (fault.sheet == filename and fault.row is None)
        places[fault.message].append("The file" if whole_file else fault.place)
    return list(places.items())


def _staged_or_redirect(request: Request, campaign: Campaign) -> StagedFile | HttpResponse:
    """Return the uploaded file that the posted form is about.

    If that file is no longer waiting to be saved, return a redirect with a message instead.
    """
    require_readings_open(request.user, campaign)
    staged = staging.waiting(request.user, campaign).first()
    if staged is None:
        messages.warning(
            request, "That file is no longer waiting: it has been saved, put aside or left too long."
        )
        return redirect("readings", campaign.pk)
    if request.POST.get("staged") != str(staged.pk):
        messages.warning(
            request, "Nothing was saved: you have uploaded another file since. This is its preview."
        )
        return redirect("readings-upload", campaign.pk)
    return staged


@campaign_view("POST")
def correct(request: Request, campaign: Campaign) -> HttpResponse:
    """Save the user's corrections to the uploaded file's columns or labels, and return to its preview."""
    choices, staged = UploadOptions(request.POST), _staged_or_redirect(request, campaign)
    if not isinstance(staged, StagedFile):
        return staged
    try:
        inspected = staging.inspect_staged(request.user, campaign, staged, choices.zone)
    except InvalidInput:
        return redirect(choices.preview_url(campaign))
    if (corrections := _corrected(inspected, choices, request.POST)) is not None:
        save_corrections(staged, corrections)
    else:
        messages.warning(
            request, "That choice no longer fits the file. Check this preview, and choose again."
        )
    return redirect(choices.preview_url(campaign))


def _corrected(
    inspected: InspectedFile, choices: UploadOptions, data: QueryDict
) -> sheets.Corrections | None:
    """Return the upload's corrections with the posted answers, or None if these do not fit the file."""
    inspection, own, action = inspected.inspection, own_corrections(inspected.staged), data.get("action")
    if action == "matches":
        matches = MatchesForm(inspection.ties, data)
        return matches.applied_to(own) if matches.is_valid() else None
    view = choices.view_of(inspected)
    if view is None or view.table.key != choices.table:
        return None
    if action == "forget":
        headers = {**own.headers, view.table.header.key: sheets.HeaderMeanings()}
        alike = {each.key for each in inspection.tables if each.header.key == view.table.header.key}
        layouts = {key: name for key, name in own.layouts.items() if key not in alike}
        return replace(own, headers=headers, layouts=layouts)
    form = TableForm(view.table, view.columns, data)
    return (
        form.applied_to(own, inspected.corrections, inspection)
        if action == "table" and form.is_valid()
        else None
    )


@campaign_view("POST")
def confirm(request: Request, campaign: Campaign) -> HttpResponse:
    choices, staged = UploadOptions(request.POST), _staged_or_redirect(request, campaign)
    if not isinstance(staged, StagedFile):
        return staged
    seen = ConfirmUploadForm(request.POST)
    try:
        if not seen.is_valid():
            raise ChangedMeanwhile("The confirmation does not say what was previewed.")
        inspected = staging.inspect_staged(request.user, campaign, staged, choices.zone)
        saved = staging.confirm(
            request.user, campaign, inspected, replace=choices.replace, **seen.cleaned_data
        )
    except (ChangedMeanwhile, InvalidInput):
        messages.warning(
            request,
            "Nothing was saved: the survey, the ship or a correction changed after your preview. "
            "Check this new one.",
        )
        return redirect(choices.preview_url(campaign))
    messages.success(request, f"Readings from “{staged.filename}”: {saved}.")
    return redirect(
        "thickness" if saved.sheet.forms and not saved.sheet.readings else "readings", campaign.pk
    )


@campaign_view("POST")
def cancel(request: Request, campaign: Campaign) -> HttpResponse:
    access.require_readings_writer(request.user, campaign)
    staging.drop(request.user, campaign)
    return redirect("readings", campaign.pk)

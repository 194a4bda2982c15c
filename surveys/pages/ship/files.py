"""Define the pages that import and export a ship as a survey file."""

import json
import re
from typing import Any

from django import forms
from django.contrib import messages
from django.core import signing
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Ship
from surveys.pages.common import Request, download
from surveys.pages.forms import posted
from surveys.records import InvalidInput, JsonObject
from surveys.selectors import ship_for
from surveys.services.common import earlier_values
from surveys.services.imports import import_ship, replace_from_file

from .editing import record_faults_into
from .effects import confirming_effects
from .error_locations import location_of
from .fields import Choice, checkbox
from .owners import chosen_owner, owner_fields, partners

_READINGS = "Readings in a spreadsheet are uploaded on a survey's Readings page."
_OTHER_FILES = {
    "a PDF": (rb"\s*%PDF-", "A report from Hullbook has its survey file attached: save that, and import it."),
    "a spreadsheet or an archive": (rb"PK\x03\x04|\xd0\xcf\x11\xe0", _READINGS),
    "a picture": (rb"\x89PNG|\xff\xd8\xff|GIF8", "Photos are attached on a survey's Files page."),
}
_TABLE_ENDINGS = (".csv", ".tsv", ".xls", ".xlsx", ".ods")
#: The imported file is carried, compressed, in a hidden field of the confirmation form. Django accepts forms
#: of up to 2.5 MB.
MAX_WAITING = 2_000_000


class ImportForm(forms.Form):
    file = forms.FileField(label="Survey file", widget=forms.FileInput({"accept": ".json,application/json"}))

    def __init__(self, request: Request) -> None:
        super().__init__(posted(request), request.FILES or None)
        firms = partners(request.user, "firm")
        self.fields.update(owner_fields(request.user, required="replace" not in request.GET))
        self.fields["firm"] = Choice(
            "Thickness firm",
            firms,
            "None",
            required=False,
            help_text="Used only if the file contains a survey.",
        )


class ReplaceForm(forms.Form):
    waiting = forms.CharField(widget=forms.HiddenInput)
    with_campaign = checkbox("Also open the file's survey as a draft")


@require_http_methods(["GET", "POST"])
def import_file(request: Request) -> HttpResponse:
    access.require_surveyor(request.user)
    if "waiting" in request.POST:
        return _replace(request)
    form, faults = ImportForm(request), []
    if form.is_valid():
        data = None
        try:
            data = _read(form.cleaned_data["file"])
            survey = records.parse_survey_file(data, clock.today(), preliminary=True)
            firm = form.cleaned_data["firm"] or None
            if ship := Ship.objects.visible_to(request.user).filter(imo=survey.ship.imo).first():
                return _ask_to_replace(request, ship, survey, firm)
            with chosen_owner(request.user, form.cleaned_data) as owner:
                ship = import_ship(request.user, survey.as_json(), owner, firm)
        except InvalidInput as error:
            faults = [(location_of(fault, data), fault.message, _pointer(fault)) for fault in error.faults]
        else:
            also = ", and opened its survey as a draft" if survey.campaign else ""
            messages.success(request, f"Imported {ship}{also}.")
            return redirect(ship)
    return render(request, "surveys/ship/import.html", {"form": form, "faults": faults})


def _pointer(fault: records.Fault) -> str:
    return (
        fault.pointer[:300].encode(errors="replace").decode()
        if fault.path[:1] in (("ship",), ("campaign",))
        else ""
    )


def _read(file: "UploadedFile[bytes]") -> Any:
    content = file.read(records.MAX_JSON_BYTES + 1)
    for kind, (signature, advice) in _OTHER_FILES.items():
        if re.match(signature, content[:1024]):
            raise InvalidInput.at(message=f"This is {kind}, not a survey file. {advice}")
    if (file.name or "").lower().endswith(_TABLE_ENDINGS):
        raise InvalidInput.at(message=f"This is a spreadsheet, not a survey file. {_READINGS}")
    return records.load_json(content, single_use=True)


def _ask_to_replace(
    request: Request, ship: Ship, survey: records.SurveyFile, firm: str | None
) -> HttpResponse:
    state = {"survey": survey.as_json(), "firm": firm, "revision": ship.revision}
    waiting = signing.dumps(state | {"campaigns": ship.campaigns.count()}, salt=__name__, compress=True)
    if len(waiting) > MAX_WAITING:
        raise InvalidInput.at(
            message="The file is too large to replace a ship. Import it without its survey."
        )
    form = ReplaceForm(initial={"waiting": waiting, "with_campaign": True})
    return _replace_page(request, ship, survey.as_json(), form)


def _replace(request: Request) -> HttpResponse:
    form = ReplaceForm(request.POST)
    try:
        state = signing.loads(request.POST["waiting"], salt=__name__)
    except signing.BadSignature:
        raise WrongState("The file did not arrive whole. Import it again.") from None
    survey = state["survey"]
    ship = ship_for(request.user, survey["ship"]["imo"])
    if form.is_valid():
        wanted = survey if form.cleaned_data["with_campaign"] else {"ship": survey["ship"]}
        with record_faults_into(form, survey["ship"]):
            if wanted.get("campaign") and ship.campaigns.count() != state["campaigns"]:
                raise WrongState("The ship's surveys have changed meanwhile. Check them, then import again.")
            with confirming_effects(request, ship):
                replace_from_file(request.user, ship, wanted, state["firm"], revision=state["revision"])
            messages.success(request, "The ship's record has been replaced by the file.")
            return redirect(ship)
    return _replace_page(request, ship, survey, form)


def _replace_page(request: Request, ship: Ship, survey: JsonObject, form: ReplaceForm) -> HttpResponse:
    old, new = ship.record().as_json(), survey["ship"]
    changes = [
        (records.key_name(key), records.unit_of(key), _summary(was), _summary(new.get(key)))
        for key, was in earlier_values(old, new).items()
    ]
    context = {"ship": ship, "form": form, "changes": changes, "campaign": survey.get("campaign")}
    return render(request, "surveys/ship/replace.html", context)


def _summary(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{len(value)} listed" if isinstance(value, list | dict) else value


@require_GET
def export_file(request: Request, imo: str) -> HttpResponseBase:
    survey = records.survey_file(ship_for(request.user, imo).record()).as_json()
    return download(
        json.dumps(survey, indent=1, ensure_ascii=False).encode(), f"{imo}.json", "application/json"
    )

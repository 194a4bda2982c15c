"""Suggest frame numbers and as-built web thicknesses from a TM7 form, to help with entering a ship."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods
from pydantic import BaseModel

from surveys import sheets
from surveys.pages.common import Request
from surveys.pages.forms import faults_into
from surveys.records import Form, FormRow, InvalidInput
from surveys.sheets.parsing.names import normalised_frame

from .editing import ShipEditor

MAX_WEB_SETS = 30
_SESSION_KEY = "tm7_offer"
#: The lower part of a TM7 frame may be zone A or zone B, so it is shown to the user but not filled in.
_ZONES = {"upper": "D", "mid": "C", "lower": "lower"}
_OTHER_PARTS = re.compile("face|flange|shell|tank|hopper|topside", re.IGNORECASE)


class HoldFrameRange(BaseModel):
    hold: int
    first: int
    last: int


class WebSet(BaseModel):
    """These frames all have the same as-built web thicknesses."""

    #: The keys are zones, or "lower" where the form does not tell zone A from zone B.
    web_mm: dict[str, float]
    frames: list[HoldFrameRange]


class Tm7Suggestion(BaseModel):
    imo: str
    #: This is the name of the file, or of the survey that has the form.
    source: str
    holds: list[HoldFrameRange]
    web_sets: list[WebSet]


def tm7_suggestion(edit: ShipEditor) -> Tm7Suggestion | None:
    """Return the frames and webs that form TM7 suggests, from the chosen workbook or else an open survey."""
    if (stored := edit.request.session.get(_SESSION_KEY)) and stored["imo"] == edit.ship.imo:
        return Tm7Suggestion.model_validate(stored)
    # Once a ship has frames, an uploaded TM7 is matched to them and is no longer kept as a form.
    return None if edit.data["holds"] else suggestion_from_open_survey(edit)


def suggestion_from_open_survey(edit: ShipEditor) -> Tm7Suggestion | None:
    campaigns = edit.ship.campaigns.visible_to(edit.request.user).open()
    suggestions = (read_suggestion(each.form_records(), edit.ship.imo, str(each)) for each in campaigns)
    return next(filter(None, suggestions), None)


def read_suggestion(tables: Iterable[Form], imo: str, source: str) -> Tm7Suggestion | None:
    webs: dict[tuple[int, int], dict[str, float]] = defaultdict(dict)
    for hold, frame, row in _web_rows(tables):
        zone = re.search("Zone ([A-D])", row.item or "")
        if name := zone[1] if zone else _ZONES.get(row.position or ""):
            webs[hold, frame][name] = row.as_built_mm
    sharing = defaultdict(list)
    for frame_of_hold, web_mm in webs.items():
        sharing[tuple(sorted(web_mm.items()))].append(frame_of_hold)
    commonest = sorted(sharing, key=lambda each: -len(sharing[each]))[:MAX_WEB_SETS]
    web_sets = [WebSet(web_mm=dict(each), frames=_ranges(sharing[each])) for each in commonest]
    return Tm7Suggestion(imo=imo, source=source, holds=_ranges(webs), web_sets=web_sets) if webs else None


def _web_rows(tables: Iterable[Form]) -> Iterator[tuple[int, int, FormRow]]:
    """Yield the hold number, the frame number and the row of each web in the TM7 forms."""
    for form in tables:
        if form.form == "TM7" and (hold := re.search(r"\b[0-9]{1,2}\b", form.space or "")):
            for row in form.rows:
                names = (normalised_frame(label) for label in (row.member, row.group or ""))
                frame = next((name for name in names if re.fullmatch("[0-9]{1,5}", name)), None)
                if frame and not _OTHER_PARTS.search(row.labels.label):
                    yield int(hold[0]), int(frame), row


def _ranges(frames: Iterable[tuple[int, int]]) -> list[HoldFrameRange]:
    by_hold = defaultdict(list)
    for hold, frame in frames:
        by_hold[hold].append(frame)
    return [
        HoldFrameRange(hold=hold, first=min(each), last=max(each)) for hold, each in sorted(by_hold.items())
    ]


class WorkbookForm(forms.Form):
    file = forms.FileField(label="The firm's workbook")


@require_http_methods(["GET", "POST"])
def choose_workbook(request: Request, imo: str) -> HttpResponse:
    """Ask for a workbook, and keep the suggestions from its TM7 form in the session. No reading is saved."""
    edit = ShipEditor(request, imo, managers_only=True)
    without_frames = edit.bulk_carrier.model_copy(update={"holds": ()})
    form = WorkbookForm(edit.posted, request.FILES or None)
    if form.is_valid():
        file: Any = form.cleaned_data["file"]
        with faults_into(form):
            content = file.read(sheets.MAX_UPLOAD_BYTES + 1)
            suggestion = read_suggestion(
                sheets.read_sheet(content, file.name, without_frames).forms, imo, file.name
            )
            if suggestion is None:
                raise InvalidInput.at("file", message="The file has no TM7 form with hold and frame numbers.")
            request.session[_SESSION_KEY] = suggestion.model_dump()
            messages.success(request, f"Read the TM7 form of {file.name}. Its readings are not saved yet.")
            return redirect("holds" if edit.data["scantlings"] else "scantling", imo)
    return edit.page("surveys/ship/tm7_workbook.html", form=form)

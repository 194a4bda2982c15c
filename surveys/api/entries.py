"""Define the API routes that read and write a campaign's readings, repairs and forms."""

from collections.abc import Callable
from typing import Any, Literal

from django.http import HttpResponse
from pydantic import Field

from surveys.models import Form, Reading, Repair
from surveys.records import FormList, InvalidInput, JsonObject, ReadingList, Record, RepairList
from surveys.selectors import campaign_for
from surveys.services import entries, forms, uploads
from surveys.services.common import Changes
from surveys.services.uploads import ReadFile
from surveys.sheets import LowerZoneNeeded

from .base import Call, QueryParameters, operation, reply
from .base.problems import ParameterFault
from .shapes import WriteCounts, Written


class WriteParameters(QueryParameters):
    dry_run: bool = Field(False, description="Check, and say what would change, but save nothing")


class SheetFields(Record):
    lower_zone: Literal["A", "B"] | None = Field(None, description="The zone of form TM7-BC's lower part")


class WritingReadings(WriteParameters, SheetFields):
    pass


def _read_file(call: Call, pk: int) -> ReadFile | None:
    if call.file is None:
        return None
    campaign, queried = campaign_for(call.user, pk), call.query(WritingReadings).lower_zone
    zone = call.body.get("lower_zone", queried)
    try:
        read = uploads.read_file(call.user, campaign, call.file, zone)
    except LowerZoneNeeded as error:
        how = ParameterFault("Send “lower_zone” beside the file, as A or B.", ("lower_zone",))
        raise InvalidInput([error.faults[0], how, *error.faults[1:]]) from None
    if queried not in (None, zone):
        raise InvalidInput([ParameterFault("The form and the query differ. Give one.", ("lower_zone",))])
    return read if call.faults or call.query(WriteParameters).dry_run else read.in_storage(campaign)


_FORMS = {"body": FormList, "query": WriteParameters, "response": WriteCounts}
_REPAIRS = {"body": RepairList, "query": WriteParameters, "response": Written}
_READINGS = {
    **_REPAIRS,
    "body": ReadingList,
    "query": WritingReadings,
    "form": SheetFields,
    "prepare": _read_file,
}


@operation("Read the readings", response=ReadingList, conditional=True)
def get_readings(call: Call, pk: int) -> HttpResponse:
    campaign = campaign_for(call.user, pk)
    return reply({"readings": Reading.as_json(campaign)}, of=campaign)


@operation("Add readings", conditional=True, **_READINGS)
def add_readings(call: Call, pk: int, prepared: ReadFile | None) -> HttpResponse:
    """Adds readings to a draft, from JSON or a spreadsheet. Each replaces any earlier one of its place.

    A spreadsheet's forms replace those with the same `form`, `space`, `structure` and `frame`.
    """
    return _write_readings(call, pk, prepared, replace=False)


@operation("Replace all readings", conditional=True, **_READINGS)
def replace_readings(call: Call, pk: int, prepared: ReadFile | None) -> HttpResponse:
    """Replaces all the readings of a draft, from JSON or a spreadsheet.

    A spreadsheet that has forms replaces all forms too.
    """
    return _write_readings(call, pk, prepared, replace=True)


@operation("Read the repairs", response=RepairList, conditional=True)
def get_repairs(call: Call, pk: int) -> HttpResponse:
    campaign = campaign_for(call.user, pk)
    return reply({"repairs": Repair.as_json(campaign)}, of=campaign)


@operation("Add repairs", conditional=True, **_REPAIRS)
def add_repairs(call: Call, pk: int) -> HttpResponse:
    """The surveyor may add repairs until acceptance. Each replaces any earlier one of its place and kind."""
    return _save_json(entries.save_repairs, call, pk, replace=False)


@operation("Replace all repairs", conditional=True, **_REPAIRS)
def replace_repairs(call: Call, pk: int) -> HttpResponse:
    """The surveyor may replace the repairs until the campaign is accepted."""
    return _save_json(entries.save_repairs, call, pk, replace=True)


@operation("Read the forms", response=FormList, conditional=True)
def get_forms(call: Call, pk: int) -> HttpResponse:
    """Lists the campaign's forms. Every row has an `id`, by which a repair names it."""
    campaign = campaign_for(call.user, pk)
    return reply({"forms": Form.as_json(campaign)}, of=campaign)


@operation("Add forms", conditional=True, **_FORMS)
def add_forms(call: Call, pk: int) -> HttpResponse:
    """Adds forms to a draft. The reply counts forms.

    Each replaces any form with the same `form`, `space`, `structure` and `frame`.
    """
    return _save_json(forms.save_forms, call, pk, replace=False)


@operation("Replace all forms", conditional=True, **_FORMS)
def replace_forms(call: Call, pk: int) -> HttpResponse:
    """Replaces all the forms of a draft. The reply counts forms."""
    return _save_json(forms.save_forms, call, pk, replace=True)


def _write_readings(call: Call, pk: int, file: ReadFile | None, *, replace: bool) -> HttpResponse:
    if file is None:
        return _save_json(entries.save_readings, call, pk, replace=replace)
    campaign, dry_run = campaign_for(call.user, pk), call.query(WriteParameters).dry_run
    revision = call.revision(campaign)
    upload = uploads.save_file(call.user, campaign, file, replace=replace, revision=revision, dry_run=dry_run)
    found: JsonObject = {
        "not_gauged": upload.sheet.not_gauged,
        "layouts": upload.sheet.layouts,
        "warnings": [warning.as_json() for warning in upload.sheet.warnings],
    }
    if upload.form_change is not None:
        found["forms"] = upload.form_change.as_json()
    return reply({"dry_run": dry_run, **upload.change.as_json(), **found}, of=campaign)


def _save_json(save: Callable[..., Changes[Any]], call: Call, pk: int, *, replace: bool) -> HttpResponse:
    """Pass the request's JSON to the service `save`, and reply with the counts of what it changed."""
    campaign, dry_run = campaign_for(call.user, pk), call.query(WriteParameters).dry_run
    revision = call.revision(campaign)
    change = save(call.user, campaign, call.body, replace=replace, revision=revision, dry_run=dry_run)
    return reply({"dry_run": dry_run, **change.as_json()}, of=campaign)

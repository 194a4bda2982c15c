from typing import Literal

from django.http import HttpResponse
from pydantic import Field

from surveys.models import Reading, Repair
from surveys.records import InvalidInput, JsonObject, ReadingList, Record, RepairList
from surveys.selectors import campaign_for
from surveys.services import entries, uploads
from surveys.services.uploads import ReadFile
from surveys.sheets import LowerZoneNeeded

from .base import Call, QueryParameters, operation, reply
from .base.problems import ParameterFault
from .shapes import Written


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
    return _write_repairs(call, pk, replace=False)


@operation("Replace all repairs", conditional=True, **_REPAIRS)
def replace_repairs(call: Call, pk: int) -> HttpResponse:
    """The surveyor may replace the repairs until the campaign is accepted."""
    return _write_repairs(call, pk, replace=True)


def _write_readings(call: Call, pk: int, file: ReadFile | None, *, replace: bool) -> HttpResponse:
    campaign, dry_run = campaign_for(call.user, pk), call.query(WriteParameters).dry_run
    revision = call.revision(campaign)
    if file is None:
        change = entries.save_readings(
            call.user, campaign, call.body, replace=replace, revision=revision, dry_run=dry_run
        )
        return reply(_counts(change, dry_run), of=campaign)
    upload = uploads.save_file(call.user, campaign, file, replace=replace, revision=revision, dry_run=dry_run)
    found: JsonObject = {
        "not_gauged": upload.sheet.not_gauged,
        "layouts": upload.sheet.layouts,
        "warnings": [warning.as_json() for warning in upload.sheet.warnings],
    }
    if (forms := upload.form_change) is not None:
        found["forms"] = forms.as_json()
    return reply(_counts(upload.change, dry_run) | found, of=campaign)


def _write_repairs(call: Call, pk: int, *, replace: bool) -> HttpResponse:
    campaign, dry_run = campaign_for(call.user, pk), call.query(WriteParameters).dry_run
    change = entries.save_repairs(
        call.user, campaign, call.body, replace=replace, revision=call.revision(campaign), dry_run=dry_run
    )
    return reply(_counts(change, dry_run), of=campaign)


def _counts(change: entries.EntryChanges, dry_run: bool) -> JsonObject:
    return {
        "dry_run": dry_run,
        **change.as_json(),
        "defects_kept": change.defects.kept,
        "defects_removed": change.defects.removed,
    }

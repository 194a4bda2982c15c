"""An upload in two halves: the file waits while its sender looks at what it would change."""

import re
from datetime import timedelta
from typing import Any, Literal

from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.db.models import QuerySet
from django.utils import timezone

from surveys import records, sheets
from surveys.errors import ChangedMeanwhile
from surveys.models import Campaign, StagedFile, User
from surveys.records import Fault, InvalidInput

from .common import locked
from .entries import require_readings_open
from .uploads import ReadFile, Upload, read_file, save_file

KEPT_FOR = timedelta(hours=12)
MAX_FILES_OF_A_USER = 3

#: In any of JSON's encodings, whose marks and padding are passed over.
_JSON_START = re.compile(rb'[\s\x00\xef\xbb\xbf\xfe\xff]*(\{[\s\x00]*["}]|\[[\s\x00]*[{\]])')


def stage(user: User, campaign: Campaign, file: "UploadedFile[bytes]") -> None:
    """Keep a file in place of any that this user has waiting for the campaign."""
    require_readings_open(user, campaign)
    content = file.read(sheets.MAX_UPLOAD_BYTES + 1)
    if len(content) > sheets.MAX_UPLOAD_BYTES:
        size = f"{sheets.MAX_UPLOAD_BYTES >> 20} MB"
        raise InvalidInput.at(
            "file", message=f"The file is larger than {size}. Delete any pictures, or split it."
        )
    with locked(campaign):
        drop(user, campaign)
        drop_expired()
        StagedFile.objects.create(
            user=user, campaign=campaign, filename=(file.name or "readings")[-200:], content=content
        )
        newest_first = StagedFile.objects.filter(user=user).order_by("-pk").values_list("pk", flat=True)
        StagedFile.objects.filter(pk__in=list(newest_first[MAX_FILES_OF_A_USER:])).delete()


def waiting(user: User, campaign: Campaign) -> QuerySet[StagedFile]:
    return StagedFile.objects.filter(user=user, campaign=campaign, staged_at__gt=timezone.now() - KEPT_FOR)


def drop(user: User, campaign: Campaign) -> None:
    StagedFile.objects.filter(user=user, campaign=campaign).delete()


def drop_expired() -> None:
    expired = StagedFile.objects.filter(staged_at__lte=timezone.now() - KEPT_FOR)
    if expired.exists():  # Even an idle DELETE would wait for SQLite's one write lock.
        expired.delete()


def read_staged(
    user: User, campaign: Campaign, staged: StagedFile, lower_zone: Literal["A", "B"] | None
) -> ReadFile:
    """The readings of a spreadsheet, of a survey file, or of `{"readings": [...]}`."""
    content = bytes(staged.content)
    if not _JSON_START.match(content):
        return read_file(user, campaign, SimpleUploadedFile(staged.filename, content), lower_zone)
    require_readings_open(user, campaign)
    ship_revision = campaign.ship.revision
    found = _json_readings(records.load_json(content), campaign.ship_record())
    return ReadFile(content, staged.filename, found, ship_revision)


def confirm(
    user: User, campaign: Campaign, read: ReadFile, *, replace: bool, revision: int, ship_revision: int
) -> Upload:
    """Save a staged file, provided that the campaign and the ship are as its preview found them."""
    read = read.in_storage(campaign)
    with locked(campaign):
        require_readings_open(user, campaign)
        if (campaign.revision, campaign.ship.revision) != (revision, ship_revision):
            raise ChangedMeanwhile("Someone changed the campaign or the ship after your preview.")
        upload = save_file(user, campaign, read, replace=replace, revision=revision, dry_run=False)
        drop(user, campaign)
    return upload


def _json_readings(data: Any, ship: records.Ship) -> sheets.SheetReadings:
    warnings: tuple[Fault, ...] = ()
    above: tuple[str, ...] = ()
    if isinstance(data, dict) and "ship" in data:
        _require_same_ship(data["ship"], ship)
        given = data.get("campaign")
        data, above = {"readings": given.get("readings") if isinstance(given, dict) else None}, ("campaign",)
        warnings = (Fault("Only the readings are taken: not the file's ship, survey details or repairs."),)
    if not isinstance(data, dict) or not data.get("readings"):
        message = 'The file has no readings. Send a survey file with a campaign, or {"readings": [...]}.'
        raise InvalidInput.at(message=message)
    try:
        readings = records.parse_readings(data, ship)
    except InvalidInput as error:
        raise InvalidInput(fault.under(*above) for fault in error.faults) from None
    return sheets.SheetReadings(readings, (), warnings, sum(not each.points_mm for each in readings))


def _require_same_ship(given: Any, ship: records.Ship) -> None:
    imo = given.get("imo") if isinstance(given, dict) else None
    if imo != ship.imo:
        is_number = isinstance(imo, str) and imo.isdecimal()
        named = f"is for IMO {str(imo)[:20]}" if is_number else "gives no valid IMO number"
        message = f"The file {named}, but this campaign is on {ship.name}, IMO {ship.imo}."
        raise InvalidInput.at("ship", "imo", message=message)

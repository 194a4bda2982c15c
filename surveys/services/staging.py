"""Keep a file that was uploaded in the browser while its sender checks the preview, and then save it."""

import re
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Literal

from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.utils import timezone

from surveys import records, sheets
from surveys.errors import ChangedMeanwhile
from surveys.models import Campaign, StagedFile, User
from surveys.records import Fault, InvalidInput

from .common import locked
from .corrections import corrections_for, digest_of, remember_headers
from .entries import require_readings_open
from .uploads import ReadFile, Upload, save_file

KEPT_FOR = timedelta(hours=12)
MAX_FILES_OF_A_USER = 3

#: This matches the start of a JSON file in UTF-8, UTF-16 or UTF-32, with or without a byte order mark.
_JSON_START = re.compile(rb'[\s\x00\xef\xbb\xbf\xfe\xff]*(\{[\s\x00]*["}]|\[[\s\x00]*[{\]])')


def stage(user: User, campaign: Campaign, file: "UploadedFile[bytes]") -> None:
    """Keep an uploaded file for its preview, in place of any that this user has waiting for the campaign."""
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


@dataclass(frozen=True)
class InspectedFile:
    """This is an uploaded file as read for its preview, with the corrections and ship revision used."""

    staged: StagedFile
    inspection: sheets.Inspection
    corrections: sheets.Corrections
    ship_revision: int

    @property
    def digest(self) -> str:
        return digest_of(self.corrections, self.inspection)

    def read_file(self) -> ReadFile:
        """Return the file's readings ready for saving, or raise InvalidInput if the file has errors."""
        staged = self.staged
        return ReadFile(bytes(staged.content), staged.filename, self.inspection.result(), self.ship_revision)


def inspect_staged(
    user: User, campaign: Campaign, staged: StagedFile, lower_zone: Literal["A", "B"] | None
) -> InspectedFile:
    """Read an uploaded spreadsheet or JSON file for its preview. Call this outside any transaction."""
    require_readings_open(user, campaign)
    content, ship_revision, ship = bytes(staged.content), campaign.ship.revision, campaign.ship_record()
    corrections = corrections_for(user, staged)
    if _JSON_START.match(content):
        inspection = sheets.Inspection(_json_readings(records.load_json(content, single_use=True), ship))
    else:
        inspection = sheets.inspect_sheet(
            content, staged.filename, ship, lower_zone=lower_zone, corrections=corrections
        )
    return InspectedFile(staged, inspection, corrections, ship_revision)


def confirm(
    user: User,
    campaign: Campaign,
    inspected: InspectedFile,
    *,
    replace: bool,
    revision: int,
    ship_revision: int,
    digest: str,
) -> Upload:
    """Save the readings of a previewed file, or raise `ChangedMeanwhile` if the preview is out of date."""
    if digest != inspected.digest:
        raise ChangedMeanwhile("The corrections of this file changed after your preview.")
    read = inspected.read_file().in_storage(campaign)
    with locked(campaign):
        require_readings_open(user, campaign)
        if (campaign.revision, campaign.ship.revision) != (revision, ship_revision):
            raise ChangedMeanwhile("Someone changed the survey or the ship after your preview.")
        upload = save_file(user, campaign, read, replace=replace, revision=revision, dry_run=False)
        remember_headers(user, inspected.corrections, inspected.inspection)
        drop(user, campaign)
    return upload


def _json_readings(data: Any, ship: records.Ship) -> sheets.SheetReadings:
    warnings: tuple[Fault, ...] = ()
    above: tuple[str, ...] = ()
    if isinstance(data, dict) and "ship" in data:
        _require_same_ship(data["ship"], ship)
        given = data["campaign"] if isinstance(data.get("campaign"), dict) else {}
        data, above = {key: given.get(key) for key in ("readings", "forms")}, ("campaign",)
        message = "Only the readings and forms are taken: not the file's ship, survey details or repairs."
        warnings = (Fault(message),)
    if not isinstance(data, dict) or not (data.get("readings") or data.get("forms")):
        message = 'The file has no readings. Send a survey file that has them, or {"readings": [...]}.'
        raise InvalidInput.at(message=message)
    faults: list[Fault] = []
    with records.collect(faults):
        forms = records.parse_forms({"forms": data.pop("forms", None) or []})
    with records.collect(faults):
        readings = records.parse_readings(data | {"readings": data.get("readings") or []}, ship)
    records.refuse(fault.under(*above) for fault in faults)
    return sheets.SheetReadings(readings, (), warnings, sum(not each.points_mm for each in readings), forms)


def _require_same_ship(given: Any, ship: records.Ship) -> None:
    imo = given.get("imo") if isinstance(given, dict) else None
    if imo != ship.imo:
        is_number = isinstance(imo, str) and imo.isdecimal()
        named = f"is for IMO {str(imo)[:20]}" if is_number else "gives no valid IMO number"
        message = f"The file {named}, but this survey is on {ship.name}, IMO {ship.imo}."
        raise InvalidInput.at("ship", "imo", message=message)

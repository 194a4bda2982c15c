"""Taking readings from a spreadsheet, and keeping the file."""

from dataclasses import dataclass
from hashlib import sha256
from mimetypes import guess_type
from typing import Literal

from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile

from surveys import sheets
from surveys.errors import ChangedMeanwhile
from surveys.models import Attachment, Campaign, Reading, User

from .common import locked, require_revision
from .entries import Change, record_entries, require_readings_open, write_entries


@dataclass(frozen=True)
class Upload:
    sheet: sheets.SheetReadings
    change: Change


@dataclass(frozen=True)
class ReadFile:
    """A file with its readings, and the revision of the ship that they were checked against."""

    content: bytes
    name: str
    sheet: sheets.SheetReadings
    ship_revision: int


def read_file(
    user: User, campaign: Campaign, file: "UploadedFile[bytes]", lower_zone: Literal["A", "B"] | None
) -> ReadFile:
    """The slow half of an upload. Call it outside any transaction."""
    require_readings_open(user, campaign)
    # One byte past the limit is enough for the reader to refuse it.
    content, filename = file.read(sheets.MAX_UPLOAD_BYTES + 1), (file.name or "readings")[-200:]
    ship_revision = campaign.ship.revision
    sheet = sheets.read_sheet(content, filename, campaign.ship_record(), lower_zone=lower_zone)
    return ReadFile(content, filename, sheet, ship_revision)


def save_file(
    user: User, campaign: Campaign, read: ReadFile, *, replace: bool, revision: int | None, dry_run: bool
) -> Upload:
    with locked(campaign):
        require_readings_open(user, campaign)
        require_revision(campaign, revision)
        if campaign.ship.revision != read.ship_revision:
            raise ChangedMeanwhile("The ship was edited while the file was being read. Send the file again.")
        change = write_entries(Reading, campaign, read.sheet.readings, replace=replace, dry_run=dry_run)
        if not dry_run:
            record_entries(user, campaign, "readings", change, source=f"“{read.name}”")
            content_type = guess_type(read.name)[0] or "application/octet-stream"
            keep_file(user, campaign, Attachment.Kind.READINGS, read.content, read.name, content_type)
    return Upload(read.sheet, change)


def keep_file(
    user: User, campaign: Campaign, kind: str, content: bytes, filename: str, content_type: str, **place: str
) -> Attachment:
    """Store a file with a locked campaign, once for each place however often it is sent."""
    identity = {"campaign": campaign, "kind": kind, "sha256": sha256(content).hexdigest(), **place}
    return Attachment.objects.filter(**identity).first() or Attachment.objects.create(
        **identity,
        file=ContentFile(content, name="file"),
        filename=filename,
        content_type=content_type,
        size=len(content),
        added_by=user,
    )

"""Import readings and forms from a spreadsheet, and keep the file as an attachment."""

from dataclasses import dataclass, replace
from mimetypes import guess_type
from typing import Literal

from django.core.files.uploadedfile import UploadedFile

from surveys import records, sheets
from surveys.errors import ChangedMeanwhile
from surveys.models import Attachment, Campaign, Reading, User

from .common import audit, locked, record_change, require_revision
from .corrections import corrections_for
from .defects import Sender
from .entries import EntryChanges, record_entries, require_readings_open, write_entries
from .files import StoredFile, add_attachment, store_file
from .forms import FormChanges, earlier_forms, write_forms
from .limits import Limits


@dataclass(frozen=True)
class Upload:
    sheet: sheets.SheetReadings
    change: EntryChanges
    #: This is None if the file has no forms. The stored forms then stay as they are.
    form_change: FormChanges | None = None

    def readings_as_saved(self) -> dict[records.ReadingLocation, records.Reading]:
        """Return the file's readings by place, with the saved defects, pits and limits that must stay."""
        altered = records.ReadingList.model_validate({"readings": self.change.altered}).readings
        return {reading.place: reading for reading in (*self.sheet.readings, *altered)}

    @property
    def limits(self) -> Limits:
        """Return the limits that are kept or removed, of the readings and of the forms together."""
        of_readings, of_forms = self.change.limits, self.form_change.limits if self.form_change else Limits()
        return Limits(of_readings.kept + of_forms.kept, of_readings.removed + of_forms.removed)

    def __str__(self) -> str:
        return f"{self._counts()}{self.limits}"

    def _counts(self) -> str:
        if self.form_change is None:
            return str(self.change)
        counts = self.form_change.counts
        worded = (f"{count:,} form{'s' * (count != 1)} {verb}" for verb, count in counts.items() if count)
        forms = ", ".join(worded) or "no form changed"
        return f"{self.change}; {forms}" if self.change or self.sheet.readings else forms


@dataclass(frozen=True)
class ReadFile:
    """This is an uploaded file with its readings, and the ship's revision that they were checked against."""

    content: bytes
    name: str
    sheet: sheets.SheetReadings
    ship_revision: int
    stored: StoredFile | None = None

    def in_storage(self, campaign: Campaign) -> "ReadFile":
        """Save the file's content to the storage, and return a copy that has `stored` set.

        Call this outside any transaction, because the storage may be slow.
        """
        return self if self.stored else replace(self, stored=store_file(campaign, self.content))


def read_file(
    user: User, campaign: Campaign, file: "UploadedFile[bytes]", lower_zone: Literal["A", "B"] | None
) -> ReadFile:
    """Parse an uploaded spreadsheet without saving anything. Call this outside any transaction."""
    require_readings_open(user, campaign)
    # One byte past the limit is enough for the reader to refuse it.
    content, filename = file.read(sheets.MAX_UPLOAD_BYTES + 1), (file.name or "readings")[-200:]
    ship_revision = campaign.ship.revision
    sheet = sheets.read_sheet(
        content, filename, campaign.ship_record(), lower_zone=lower_zone, corrections=corrections_for(user)
    )
    return ReadFile(content, filename, sheet, ship_revision)


def save_file(
    user: User, campaign: Campaign, read: ReadFile, *, replace: bool, revision: int | None, dry_run: bool
) -> Upload:
    if not dry_run:
        read = read.in_storage(campaign)
    with locked(campaign):
        require_readings_open(user, campaign)
        require_revision(campaign, revision)
        if campaign.ship.revision != read.ship_revision:
            raise ChangedMeanwhile("The ship was edited while the file was being read. Send the file again.")
        form_change, sender = None, Sender.of(user, campaign, is_spreadsheet=True)
        if read.sheet.forms:
            form_change = write_forms(campaign, read.sheet.forms, sender, replace=replace, dry_run=dry_run)
        change = write_entries(
            Reading, campaign, read.sheet.readings, replace=replace, dry_run=dry_run, sender=sender
        )
        if read.stored and not dry_run:
            record_entries(user, campaign, "readings", change, source=f"“{read.name}”")
            if form_change:
                summary = f"Forms from “{read.name}”: {form_change}{form_change.limits}."
                # If readings changed too, their signal has already queued an assessment with the new forms.
                record = audit if change else record_change
                record(user, campaign, "campaign.forms", summary, earlier_forms(form_change))
            content_type = guess_type(read.name)[0] or "application/octet-stream"
            add_attachment(user, campaign, Attachment.Kind.READINGS, read.stored, read.name, content_type)
    return Upload(read.sheet, change, form_change)

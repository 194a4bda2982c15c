"""Save the single values that a user types into the cells of the readings grid.

Each edit carries the text that its cell started from. So two people may work on one campaign, even on one
reading, and are stopped only where both have changed the same cell to different values.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from pydantic import Field

from surveys import records, sheets
from surveys.models import Campaign, Reading, User
from surveys.records import InvalidInput, JsonObject, ReadingLocation, Record
from surveys.records.locations import frame_location, section_location

from .common import locked
from .defects import Sender
from .entries import record_entries, require_readings_open, write_entries

Key = Literal["points_mm", "coating", "pitting_percent", "pit_mm", "defect", "remark"]
MAX_EDITS = 10_000

_PARSERS: dict[Key, Callable[[str], Any]] = {
    "points_mm": lambda text: list(sheets.parse_points(text)) or None,
    "coating": sheets.parse_coating,
    "pitting_percent": sheets.parse_percent,
    "pit_mm": sheets.parse_thickness,
    "defect": sheets.parse_defect,
    "remark": lambda text: text.strip() if text.strip(" -") else None,
}


class CellAddress(NamedTuple):
    place: ReadingLocation
    key: Key


class Edit(Record):
    #: This has the same form as a reading's `place`.
    place: tuple[Literal["frame", "section"], str, str, str, str]
    key: Key
    was: str
    text: str

    @property
    def location(self) -> ReadingLocation:
        match self.place:
            case "frame", frame, side, zone, part:
                return frame_location(frame=frame, side=side, zone=zone, part=part)
            case _, section, member, side, part:
                return section_location(section=section, member=member, side=side, part=part)

    @property
    def cell(self) -> CellAddress:
        return CellAddress(self.location, self.key)


class Edits(Record):
    edits: tuple[Edit, ...] = Field(max_length=MAX_EDITS)


@dataclass
class EditResult:
    """This holds the readings that the grid's edits produce, and the cells whose edits were refused."""

    #: The edited readings by place. None means that the reading has no value left, and is removed.
    readings: dict[ReadingLocation, records.Reading | None] = field(default_factory=dict)
    faults: dict[CellAddress, str] = field(default_factory=dict)
    #: For each cell that someone else has changed meanwhile, the text that they saved.
    conflicts: dict[CellAddress, str] = field(default_factory=dict)

    @property
    def refused(self) -> set[ReadingLocation]:
        return {cell.place for cell in self.faults | self.conflicts}

    def applied_to(
        self, stored: Mapping[ReadingLocation, records.Reading]
    ) -> dict[ReadingLocation, records.Reading]:
        return {place: reading for place, reading in {**stored, **self.readings}.items() if reading}


def cell_text(value: object) -> str:
    """Return a value as the text of its grid cell, without rounding."""
    if isinstance(value, list | tuple):
        return " ".join(map(cell_text, value))
    return "" if value is None else "as new" if value == "as_new" else str(value)


def reading_text(reading: records.Reading | None, key: Key) -> str:
    value = getattr(reading, key, None)
    return str(value or "") if key == "remark" else cell_text(value)


def stored_readings(campaign: Campaign, **filters: object) -> dict[ReadingLocation, records.Reading]:
    listed = records.ReadingList.model_validate({"readings": Reading.as_json(campaign, **filters)})
    return {reading.place: reading for reading in listed.readings}


def save_cells(user: User, campaign: Campaign, edits: Sequence[Edit]) -> EditResult:
    """Save the edits of the readings grid. If any edit is invalid or in conflict, save none."""
    with locked(campaign):
        require_readings_open(user, campaign)
        trial = try_edits(campaign.ship_record(), stored_readings(campaign), edits)
        if not trial.refused:
            kept = [reading for reading in trial.readings.values() if reading]
            emptied = [place for place, reading in trial.readings.items() if not reading]
            change = write_entries(Reading, campaign, kept, remove=emptied, sender=Sender.of(user, campaign))
            record_entries(user, campaign, "readings", change)
    return trial


def try_edits(
    ship: records.Ship, stored: Mapping[ReadingLocation, records.Reading], edits: Iterable[Edit]
) -> EditResult:
    trial = EditResult()
    changes: defaultdict[ReadingLocation, dict[Key, Any]] = defaultdict(dict)
    for edit in edits:
        if edit.text == edit.was:
            continue
        try:
            value = _PARSERS[edit.key](edit.text)
        except sheets.CellError as error:
            trial.faults[edit.cell] = str(error)
            continue
        present = reading_text(stored.get(edit.location), edit.key)
        if present in (edit.was, cell_text(value)):
            changes[edit.location][edit.key] = value
        else:
            trial.conflicts[edit.cell] = present
    drafts = {}
    for place, values in changes.items():
        if draft := _edited(place, stored.get(place), values):
            drafts[place] = draft
        else:
            trial.readings[place] = None
    _validate(drafts, changes, ship, trial)
    return trial


def _edited(
    place: ReadingLocation, reading: records.Reading | None, values: Mapping[Key, Any]
) -> JsonObject | None:
    start = reading.as_json() if reading else place.as_json()
    merged: JsonObject = dict([*start.items(), *values.items()])
    draft = {key: value for key, value in merged.items() if value not in (None, "")}
    return draft if draft.keys() & _PARSERS.keys() else None


def _validate(
    drafts: dict[ReadingLocation, JsonObject],
    changes: Mapping[ReadingLocation, Mapping[Key, Any]],
    ship: records.Ship,
    trial: EditResult,
) -> None:
    """Validate the edited readings, and put each into `trial.readings`, or its error into `trial.faults`."""
    while drafts:
        places = list(drafts)
        try:
            valid = records.parse_readings({"readings": list(drafts.values())}, ship)
        except InvalidInput as error:
            for fault in (fault for fault in error.faults if fault.path):
                place, named = places[int(fault.path[1])], fault.path[2:3]
                edited = list(changes[place])
                key = next((key for key in edited if key in named), edited[0])
                lacks_points = named == ("points_mm",) and "points_mm" not in drafts.get(place, named)
                message = (
                    "A remark on a member needs a thickness beside it." if lacks_points else fault.message
                )
                trial.faults.setdefault(CellAddress(place, key), message)
                drafts.pop(place, None)
        else:
            trial.readings.update(zip(places, valid, strict=True))
            return

"""This module gives the `Location` of a reading in a thickness form."""

from dataclasses import dataclass, field

from surveys.records import (
    SIDE_NAMES,
    FormHeadings,
    JsonObject,
    Location,
    RowLabels,
)
from surveys.records.locations import frame_location, section_location

from ..wording import join_and
from .matched_rows import is_matched_row, matched_place
from .readings import MarkedReading


@dataclass(frozen=True, slots=True)
class RowLocation(Location):
    """This is one side of a row of a form. A suspect area is located at its first reading."""

    headings: FormHeadings
    labels: RowLabels
    row: str
    side: str
    #: This describes a whole suspect area in words. It is ignored when locations are compared.
    area_label: str = field(default="", compare=False)

    @property
    def label(self) -> str:
        return self.area_label or f"{self.headings.label}: {self.labels.label}, {SIDE_NAMES[self.side]}"

    def as_json(self) -> JsonObject:
        values = {**self.headings._asdict(), "row": self.row, **self.labels._asdict(), "side": self.side}
        return {key: value for key, value in values.items() if value}


def reading_location(reading: MarkedReading, area_label: str = "") -> Location:
    """Return a reading's location: a frame or section of the ship if it is on one, or else its row."""
    row, side = reading.key
    if not is_matched_row(row):
        return RowLocation(reading.headings, reading.row.labels, row, side, area_label)
    place = matched_place(row)
    return frame_location(**place, side=side) if "frame" in place else section_location(**place, side=side)


def area_label(readings: list[MarkedReading]) -> str:
    """Return words for neighbouring readings of one member, such as "Plating, item 1 to 3, port"."""
    first, last = readings[0].row.labels, readings[-1].row.labels
    label = first.label
    if first.item != last.item and first.item and last.item:
        label = f"{first._replace(position='').label} to {last.item}"
    elif first.position != last.position:
        label = first._replace(position="").label
    sides = join_and(name for side, name in SIDE_NAMES.items() if any(each.side == side for each in readings))
    return f"{readings[0].headings.label}: {label}, {sides}"

"""This module presents readings of the ship's frames and sections as forms, so that they are marked too.

If the ship has frames or sections on record, the rows of an uploaded TM7, TM2 or TM3 are matched to them.
Such a matched row is stored only as their readings, and each reading keeps the limit that the form gave.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple, cast

from surveys.records import (
    BulkCarrier,
    Campaign,
    Form,
    FormHeadings,
    FormRow,
    FrameReading,
    FrameRepair,
    RowLabels,
    SectionReading,
    SectionRepair,
    Ship,
    Side,
    Zone,
)
from surveys.records.labels import PART_NAMES

from ..queries import QueryPlace
from .marks import is_heavily_wasted


class _Row(NamedTuple):
    """A port and a starboard reading share a row only if all these values are equal."""

    id: str
    labels: RowLabels
    as_built_mm: float
    allowance_mm: float | None
    renewal_mm: float | None


_RowReading = tuple[FormHeadings, _Row, FrameReading | SectionReading]


def matched_row_id(entry: FrameReading | FrameRepair | SectionReading | SectionRepair) -> str:
    """Return a row id for a reading or repair of a frame or section. Its tabs keep it from any stored id."""
    if isinstance(entry, FrameReading | FrameRepair):
        return f"frame\t{entry.frame}\t{entry.zone}\t{entry.part}"
    return f"section\t{entry.section}\t{entry.member}\t{entry.part}"


def is_matched_row(row_id: str) -> bool:
    return "\t" in row_id


def matched_place(row_id: str) -> QueryPlace:
    """Return the frame's or the section's place that a `matched_row_id` stands for."""
    structure, name, within, part = row_id.split("\t")
    if structure == "frame":
        return QueryPlace(frame=name, zone=within, part=part)
    return QueryPlace(section=name, member=within, part=part)


def least_yield_mpa(ship: Ship, row_id: str, side: str) -> float:
    """Return the yield stress that a frame's web or flange was built of, or 0 for any other row."""
    place = matched_place(row_id) if is_matched_row(row_id) else QueryPlace()
    if not (isinstance(ship, BulkCarrier) and "frame" in place and place["part"] in ("web", "flange")):
        return 0
    names = (
        each.scantling_on(cast(Side, side)) for _, each in ship.frames() if each.number == place["frame"]
    )
    return max((ship.scantlings[name].yield_in(cast(Zone, place["zone"])) for name in names), default=0)


def queried_row_id(place: QueryPlace) -> str | None:
    """Return the id of the row that a query is about, whether that is a form's, a frame's or a section's."""
    if "frame" in place:
        return "\t".join(("frame", place["frame"], place.get("zone", ""), place.get("part", "")))
    if "section" in place:
        return "\t".join(("section", place["section"], place.get("member", ""), place.get("part", "")))
    return place.get("row")


def matched_forms(ship: Ship, campaign: Campaign) -> list[Form]:
    """Return forms made of the frame and section readings that have a limit.

    A section's reading with no limit is included if it has lost more than 25 %.
    """
    tables: dict[FormHeadings, dict[_Row, dict[str, tuple[float, ...]]]] = defaultdict(dict)
    for headings, row, reading in chain(_of_frames(ship, campaign), _of_sections(ship, campaign)):
        tables[headings].setdefault(row, {})[reading.side] = reading.points_mm or ()
    return [
        Form.model_construct(
            form=headings.form,
            space=headings.space or None,
            structure=headings.structure or None,
            rows=tuple(_form_row(row, gauged) for row, gauged in rows.items()),
        )
        for headings, rows in tables.items()
    ]


def _form_row(row: _Row, gauged: dict[str, tuple[float, ...]]) -> FormRow:
    return _BLANK_ROW.model_copy(
        update={
            "id": row.id,
            "group": row.labels.group or None,
            "member": row.labels.member,
            "item": row.labels.item or None,
            "as_built_mm": row.as_built_mm,
            "allowance_mm": row.allowance_mm,
            "renewal_mm": row.renewal_mm,
            "gauged_mm": gauged,
        }
    )


#: New rows are copied from this row, which is several times faster than constructing them.
_BLANK_ROW = FormRow.model_construct(member="", as_built_mm=0.0, gauged_mm={})


def _has_limit(reading: FrameReading | SectionReading) -> bool:
    return reading.allowance_mm is not None or reading.renewal_mm is not None


def _of_frames(ship: Ship, campaign: Campaign) -> Iterator[_RowReading]:
    readings = [e for e in campaign.readings if isinstance(e, FrameReading) and e.points_mm and _has_limit(e)]
    if not readings or not isinstance(ship, BulkCarrier):
        return
    frames = {frame.number: (hold, frame) for hold, frame in ship.frames()}
    for reading in sorted(readings, key=lambda each: (each.frame, each.part, each.zone)):
        if reading.frame not in frames:
            continue
        hold, frame = frames[reading.frame]
        scantling = ship.scantlings[frame.scantling_on(reading.side)]
        if as_built := scantling.as_built_mm(reading.zone, reading.part):
            labels = RowLabels(f"Frame {reading.frame}", PART_NAMES[reading.part], f"zone {reading.zone}", "")
            row = _Row(matched_row_id(reading), labels, as_built, reading.allowance_mm, reading.renewal_mm)
            yield FormHeadings("TM7", f"Hold {hold.number}", "", ""), row, reading


def _of_sections(ship: Ship, campaign: Campaign) -> Iterator[_RowReading]:
    members = {(section.name, member.id): member for section in ship.sections for member in section.members}
    for reading in campaign.readings:
        if not isinstance(reading, SectionReading):
            continue
        member = members.get((reading.section, reading.member))
        as_built = member.as_built_mm.get(reading.part) if member else None
        if as_built and (_has_limit(reading) or is_heavily_wasted(reading.mean_mm, as_built)):
            is_plate = reading.part == "plate"
            labels = RowLabels("", reading.member, "" if is_plate else reading.part, "")
            row = _Row(matched_row_id(reading), labels, as_built, reading.allowance_mm, reading.renewal_mm)
            yield (
                FormHeadings("TM2" if is_plate else "TM3", "", f"Section {reading.section}", ""),
                row,
                reading,
            )

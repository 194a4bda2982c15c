"""Write readings as a plain list, with every point and remark."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from surveys.records import BulkCarrier, FrameReading, Reading, SectionReading, Ship

from .workbook import Value, WorkbookWriter, csv_content

_LEAST_POINT_COLUMNS = 5
_LIMITS = {"allowance_mm": 15, "renewal_mm": 13}
_FINDINGS = {"coating": 10, "pitting_percent": 17, "pit_mm": 10, "defect": 10, "remark": 50}

_Table = tuple[dict[str, float], list[list[Value]]]


def write_list(ship: Ship, readings: Sequence[Reading], *, kind: Literal["xlsx", "csv"] = "xlsx") -> bytes:
    """Return an XLSX or CSV file that lists the readings, in one table for frames and one for sections."""
    tables = dict(_tables(ship, readings))
    if kind == "csv":
        rows: list[Sequence[Value]] = []
        for headings, body in tables.values():
            rows += [*([[]] if rows else []), list(headings), *body]
        return csv_content(rows)
    book = WorkbookWriter(f"Readings of {ship.name}, IMO {ship.imo}")
    for name, (headings, body) in tables.items():
        book.table(name, headings, body)
    return book.content()


def _tables(ship: Ship, readings: Sequence[Reading]) -> Iterator[tuple[str, _Table]]:
    of_frames = [reading for reading in readings if isinstance(reading, FrameReading)]
    of_sections = [reading for reading in readings if isinstance(reading, SectionReading)]
    if isinstance(ship, BulkCarrier) and (of_frames or not of_sections):
        yield "Side frames", frame_table(ship, of_frames)
    if of_sections or not isinstance(ship, BulkCarrier):
        yield "Sections", section_table(of_sections)


def frame_table(ship: BulkCarrier, readings: Sequence[FrameReading]) -> _Table:
    hold_of = ship.holds_by_frame()
    points, details = _point_headings(readings), _limit_headings(readings) | _FINDINGS
    labels: dict[str, float] = {"hold": 8, "frame": 10, "side": 8, "zone": 8, "part": 9}
    headings = labels | points | details
    return headings, [
        [hold_of[r.frame], r.frame, r.side, r.zone, r.part, *_values(r, len(points), details)]
        for r in readings
    ]


def section_table(readings: Sequence[SectionReading]) -> _Table:
    points, details = _point_headings(readings), _limit_headings(readings) | {"remark": 50}
    headings: dict[str, float] = {"section": 16, "member": 14, "side": 8, "part": 9, **points, **details}
    return headings, [
        [r.section, r.member, r.side, r.part, *_values(r, len(points), details)] for r in readings
    ]


def has_limit(reading: Reading) -> bool:
    return any(getattr(reading, key) is not None for key in _LIMITS)


def _limit_headings(readings: Sequence[Reading]) -> dict[str, int]:
    return _LIMITS if any(map(has_limit, readings)) else {}


def _point_headings(readings: Sequence[Reading]) -> dict[str, float]:
    count = max([_LEAST_POINT_COLUMNS, *(len(reading.points_mm or ()) for reading in readings)])
    return {f"t{number}": 7 for number in range(1, count + 1)}


def _values(reading: Reading, count: int, details: Iterable[str]) -> list[Value]:
    """Return the points of a reading, padded to `count` cells, and then its details."""
    points = reading.points_mm or ()
    return [*points, *[None] * (count - len(points)), *(getattr(reading, key) for key in details)]

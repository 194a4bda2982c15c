"""Collect the readings that are matched to the ship, and remember the cell of each value."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from math import fsum, inf, isclose
from typing import Any, NamedTuple

from surveys.records import (
    MAX_POINTS,
    SIDES,
    InvalidInput,
    JsonObject,
    Reading,
    ReadingLocation,
    parse_readings,
)
from surveys.records.large_input import LARGE_INPUT_OBJECTS, SingleUseList

from ..layouts.meanings import Meaning
from ..layouts.tables import MeasuredPoint, SheetRow
from ..messages import Address, Messages
from .limits import reading_limit, warn_if_too_thin
from .places import ShipIndex

#: Forms give the original thickness to one decimal.
AS_BUILT_ROUNDING_MM = 0.051
_FEWEST_ALL_AS_BUILT = 4


class CellValue(NamedTuple):
    value: Any
    at: Address


@dataclass(slots=True)
class DraftReading:
    """This is a reading that is not validated yet, to which later rows may still add points."""

    at: Address
    points: list[CellValue] = field(default_factory=list)
    #: These are the other keys of the reading, such as its defect and its limit.
    details: dict[str, CellValue] = field(default_factory=dict)
    #: These are the columns of its row, by meaning.
    columns: Mapping[Meaning, int] = field(default_factory=dict)
    #: If this is true, its points belong to an earlier reading of the place and are not a second reading.
    adds_points: bool = False

    @property
    def thicknesses(self) -> list[float]:
        return [point.value for point in self.points]

    def source(self, path: tuple[str | int, ...]) -> Address:
        """Return the cell that gave the value at this path of the reading."""
        if path[:1] == ("points_mm",) and self.points:
            return self.points[int(path[1]) if len(path) > 1 else 0].at
        key = str(path[0]) if path else ""
        if key in self.details:
            return self.details[key].at
        column = self.columns.get(Meaning.__members__.get(key.upper(), Meaning.UNKNOWN), self.at.column)
        return self.at._replace(column=column)


def draft_of(row: SheetRow, points: Iterable[MeasuredPoint]) -> DraftReading:
    values = [CellValue(point.thickness_mm, row.at(point.column)) for point in points]
    return DraftReading(values[0].at if values else row.at(), values, columns=row.block.column)


class MatchedReadings:
    def __init__(self, index: ShipIndex, messages: Messages) -> None:
        self.index, self.messages = index, messages
        self.drafts: dict[ReadingLocation, DraftReading] = {}
        #: This has every place that the file names, gauged or not.
        self.listed: set[ReadingLocation] = set()

    def add(self, place: ReadingLocation, draft: DraftReading, row: SheetRow) -> None:
        """Add a reading with its row's limit, and merge it with any earlier reading of the same place."""
        self.listed.add(place)
        if not draft.points and not draft.details:
            return
        if draft.points and place.kind == "frame" and place.side not in SIDES:
            self.messages.refuse(draft.at, "A side frame is not on the centreline. Give its side as P or S.")
            return
        if draft.points and (as_built := self.index.thickness_mm(place)):
            self._compare_as_built(place, as_built, row)
            for key, (value, meaning) in reading_limit(row, as_built).items():
                draft.details[key] = CellValue(value, row.address(meaning))
            for point in draft.points:
                warn_if_too_thin(point.value, as_built, point.at, self.messages)
        earlier = self.drafts.setdefault(place, draft)
        if earlier is not draft:
            self._join_points(place, earlier, draft)
            self._join_details(place, earlier, draft)

    def add_from_form(
        self, place: ReadingLocation, row: SheetRow, points: list[MeasuredPoint], *, adds_points: bool
    ) -> None:
        """Add the points on one side of a form's row, with the row's remark."""
        draft = draft_of(row, points)
        draft.adds_points = adds_points
        if row.remark and points:
            draft.details["remark"] = CellValue(row.remark, row.address(Meaning.REMARK))
        self.add(place, draft, row)

    def _compare_as_built(self, place: ReadingLocation, on_record: float, row: SheetRow) -> None:
        if row.as_built_mm and abs(row.as_built_mm - on_record) > AS_BUILT_ROUNDING_MM:
            at = row.address(Meaning.AS_BUILT)
            self.messages.warn(
                at,
                f"The original thickness is {row.as_built_mm:g} mm here, but {on_record:g} mm in the ship's "
                f"record for {place}. The record is used, here and in rows like it.",
                once_for=(at.sheet, at.column, row.as_built_mm, on_record),
            )

    def _join_points(self, place: ReadingLocation, earlier: DraftReading, draft: DraftReading) -> None:
        if not draft.points:
            return
        if not earlier.points:
            earlier.points, earlier.adds_points = draft.points, draft.adds_points
            return
        first, at = earlier.points[0].at, draft.points[0].at
        if draft.adds_points:
            if len(earlier.points) < MAX_POINTS:
                earlier.points += draft.points
            else:
                self.messages.refuse(
                    first, f"More than {MAX_POINTS} rows give points for {place}. Delete some."
                )
        elif earlier.thicknesses == draft.thicknesses:
            # A list may repeat a form's reading to add what the form has no column for.
            if draft.details.keys() <= earlier.details.keys():
                self.messages.warn(at, f"This repeats {first}: {place} is taken once.")
        elif _is_mean_of(earlier.thicknesses, draft.thicknesses):
            earlier.points = draft.points
        elif not _is_mean_of(draft.thicknesses, earlier.thicknesses):
            self._refuse_second(place, "thickness", first, at)

    def _join_details(self, place: ReadingLocation, earlier: DraftReading, draft: DraftReading) -> None:
        for key, (value, at) in draft.details.items():
            known, first = earlier.details.setdefault(key, CellValue(value, at))
            if known == value:
                continue
            if key != "remark":
                what = "renewal thickness" if key == "renewal_mm" else key.partition("_")[0]
                self._refuse_second(place, what, first, at)
            elif value not in known.split("; ") and len(known) <= 2000:
                earlier.details[key] = CellValue(f"{known}; {value}", first)

    def _refuse_second(self, place: ReadingLocation, what: str, first: Address, at: Address) -> None:
        self.messages.refuse(
            at,
            f"Another {what} for {place} stands at {first}. "
            "Keep one, or correct the side or name that makes them the same place.",
        )

    def records(self) -> tuple[Reading, ...]:
        """Return the readings as records, or report each validation error at its cell and return ()."""
        drafts = list(self.drafts.values())
        as_list = SingleUseList if len(drafts) > LARGE_INPUT_OBJECTS else list
        given = as_list(_as_json(place, draft) for place, draft in self.drafts.items())
        try:
            return parse_readings({"readings": given}, self.index.ship)
        except InvalidInput as error:
            for fault in error.faults:
                if len(fault.path) > 1:
                    self.messages.refuse(drafts[int(fault.path[1])].source(fault.path[2:]), fault.message)
                else:
                    self.messages.faults[fault] = None
            return ()

    def count_not_gauged(self) -> int:
        return len(self.listed) - sum(bool(draft.points) for draft in self.drafts.values())

    def are_all_as_built(self) -> bool:
        return len(self.drafts) >= _FEWEST_ALL_AS_BUILT and all(
            draft.points and _is_mean_of([self.index.thickness_mm(place) or inf], draft.thicknesses)
            for place, draft in self.drafts.items()
        )


def _is_mean_of(single: list[float], points: list[float]) -> bool:
    return len(single) == 1 and isclose(single[0], fsum(points) / len(points), rel_tol=1e-10)


def _as_json(place: ReadingLocation, draft: DraftReading) -> JsonObject:
    reading = place.as_json()
    if place.kind == "frame" and place.part == "web":  # This is the default.
        del reading["part"]
    if draft.points:
        reading["points_mm"] = draft.thicknesses
    for key, detail in draft.details.items():
        reading[key] = detail.value
    return reading

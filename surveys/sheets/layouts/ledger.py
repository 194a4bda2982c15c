"""What has been taken from a file so far, each value with the cell that it came from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from math import fsum, isclose
from typing import Any, NamedTuple, TypeVar

from xlsxwriter.utility import xl_col_to_name

from surveys.records import MAX_POINTS, Fault, InvalidInput, Reading, parse_readings
from surveys.records.entries import place_in_words
from surveys.records.faults import MAX_FAULTS

from ..limits import MAX_OTHER_CELLS
from ..parsing.cells import CellError
from ..parsing.names import ShipNames
from ..parsing.numbers import number_in
from ..readers import Cell

T = TypeVar("T")
#: As `Reading.place`: ("frame", frame, side, zone, part) or ("section", section, member, side, part).
Place = tuple[str, ...]

MAX_WARNINGS = 200
_PLACE_KEYS = {"frame": ("frame", "side", "zone", "part"), "section": ("section", "member", "side", "part")}
_LAST_LETTERED_COLUMN = 18_278
#: Forms give the original thickness to one decimal.
ORIGINAL_ROUNDING_MM = 0.051


class Layout(StrEnum):
    """The value is fit to show."""

    LIST = "List of readings"
    S31 = "Form TM7-BC S31"
    TM7 = "Form TM7-BC"
    SECTIONS = "Form TM2-T or TM3-T"


class At(NamedTuple):
    sheet: str
    row: int | None = None
    column: int | None = None

    def says(self, message: str) -> Fault:
        letters = None
        if self.column:
            is_lettered = self.column <= _LAST_LETTERED_COLUMN
            letters = xl_col_to_name(self.column - 1) if is_lettered else str(self.column)
        return Fault(message, sheet=self.sheet, row=self.row, column=letters)


@dataclass(slots=True)
class Entry:
    """One reading in the making."""

    at: At
    points: list[tuple[float, At]] = field(default_factory=list)
    findings: dict[str, tuple[Any, At]] = field(default_factory=dict)
    #: The columns that name the place, by the record's keys.
    columns: Mapping[Any, int] = field(default_factory=dict)
    #: One row of a gauge's log: more rows for the place are more points.
    logged: bool = False

    @property
    def values(self) -> list[float]:
        return [value for value, _ in self.points]

    def source(self, path: tuple[str | int, ...]) -> At:
        if path[:1] == ("points_mm",) and self.points:
            return self.points[int(path[1]) if len(path) > 1 else 0][1]
        key = str(path[0]) if path else ""
        if key in self.findings:
            return self.findings[key][1]
        return self.at._replace(column=self.columns.get(key, self.at.column))


class Ledger:
    def __init__(self, names: ShipNames, lower_zone: str | None) -> None:
        self.names, self.lower_zone = names, lower_zone
        self.entries: dict[Place, Entry] = {}
        self.listed: set[Place] = set()
        self.layouts: dict[Layout, None] = {}
        self.faults: dict[Fault, None] = {}
        self.warnings: dict[object, Fault] = {}
        #: The question about the lower zone, once a form has raised it.
        self.question: Fault | None = None
        #: Counts everything that was taken for a reading, sound or not.
        self.taken = 0
        self.has_header = False
        self.other_cells = 0

    @property
    def is_full(self) -> bool:
        return len(self.faults) > MAX_FAULTS or self.other_cells > MAX_OTHER_CELLS

    def refuse(self, at: At, message: str) -> None:
        self.faults[at.says(message)] = None

    def warn(self, at: At, message: str, once_for: object = None) -> None:
        """Of the warnings with one `once_for`, only the first is kept."""
        if len(self.warnings) < MAX_WARNINGS:
            self.warnings.setdefault(once_for or (at, message), at.says(message))
        else:
            self.warnings.setdefault(None, Fault(f"Only the first {MAX_WARNINGS} warnings are listed."))

    def parse(self, parser: Callable[[Any], T], cell: Cell | None, at: At) -> T | None:
        try:
            return parser(cell)
        except CellError as error:
            self.refuse(at, str(error))
            return None

    def compare_original(self, place: Place, cell: Cell | None, at: At) -> None:
        stated = number_in(cell)
        if (
            stated
            and (on_record := self.names.as_built_mm(place))
            and abs(stated - on_record) > ORIGINAL_ROUNDING_MM
        ):
            self.warn(
                at,
                f"The original thickness is {stated:g} mm here, but {on_record:g} mm in the ship's record "
                f"for {place_in_words(place)}. The record is used, here and in rows like it.",
                once_for=(at.sheet, at.column, stated, on_record),
            )

    def add(self, place: Place, entry: Entry) -> None:
        self.listed.add(place)
        if not entry.points and not entry.findings:
            return
        self.taken += 1
        earlier = self.entries.setdefault(place, entry)
        if earlier is not entry:
            self._join_points(place, earlier, entry)
            self._join_findings(place, earlier, entry)

    def _join_points(self, place: Place, earlier: Entry, entry: Entry) -> None:
        if not entry.points:
            return
        if not earlier.points:
            earlier.points, earlier.logged = entry.points, entry.logged
            return
        first, at = earlier.points[0][1], entry.points[0][1]
        if earlier.logged and entry.logged and first.sheet == at.sheet:
            if len(earlier.points) < MAX_POINTS:
                earlier.points += entry.points
            else:
                self.refuse(
                    first,
                    f"More than {MAX_POINTS} rows give points for {place_in_words(place)}. Delete some.",
                )
        elif earlier.values == entry.values:
            self.warn(at, f"This repeats {first.says('').place}: {place_in_words(place)} is taken once.")
        elif _is_mean_of(earlier.values, entry.values):
            earlier.points, earlier.logged = entry.points, False
        elif not _is_mean_of(entry.values, earlier.values):
            self._conflict(place, "thickness", first, at)

    def _join_findings(self, place: Place, earlier: Entry, entry: Entry) -> None:
        for key, (value, at) in entry.findings.items():
            known, first = earlier.findings.setdefault(key, (value, at))
            if known != value and key != "remark":
                self._conflict(place, key.partition("_")[0], first, at)
            elif known != value and value not in known.split("; ") and len(known) <= 2000:
                earlier.findings[key] = (f"{known}; {value}", first)

    def _conflict(self, place: Place, what: str, first: At, at: At) -> None:
        self.refuse(
            at,
            f"Another {what} for {place_in_words(place)} stands at {first.says('').place}. "
            "Keep one, or correct the side or name that makes them the same place.",
        )

    def readings(self) -> tuple[Reading, ...]:
        """The entries as records. What the records refuse joins the faults, at the cell that it came from."""
        entries = list(self.entries.values())
        given = [_as_json(place, entry) for place, entry in self.entries.items()]
        try:
            return parse_readings({"readings": given}, self.names.ship)
        except InvalidInput as error:
            for fault in error.faults:
                if len(fault.path) > 1:
                    self.refuse(entries[int(fault.path[1])].source(fault.path[2:]), fault.message)
                else:
                    self.faults[fault] = None
            return ()

    def not_gauged(self) -> int:
        return len(self.listed) - sum(bool(entry.points) for entry in self.entries.values())


def _is_mean_of(single: list[float], points: list[float]) -> bool:
    return len(single) == 1 and isclose(single[0], fsum(points) / len(points), rel_tol=1e-10)


def _as_json(place: Place, entry: Entry) -> dict[str, Any]:
    given: dict[str, Any] = dict(zip(_PLACE_KEYS[place[0]], place[1:], strict=True))
    if place[0] == "frame" and given["part"] == "web":
        del given["part"]
    if entry.points:
        given["points_mm"] = entry.values
    return given | {key: value for key, (value, _) in entry.findings.items()}

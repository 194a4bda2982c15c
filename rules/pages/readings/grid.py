"""These types describe the JSON from which the browser draws a readings grid.

The server decides each mark.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, NotRequired, TypedDict

from rules.display.rounding import mean_text
from surveys.records import Reading, ReadingLocation
from surveys.services.cells import Key, reading_text
from surveys.states import Tone


class CellMark(NamedTuple):
    tone: Tone
    words: str


class ReadingsColumn(TypedDict):
    """This describes a column of the grid. It takes input if it has a `key`, and else shows a figure."""

    label: str
    subscript: NotRequired[str]
    key: NotRequired[Key]
    #: This names the tick box that shows the column. A column without it is always shown.
    option: NotRequired[str]
    hint: NotRequired[str]


class ReadingsTable(TypedDict):
    """This is one set of columns for the grid's rows. They repeat under each heading in `groups`."""

    label: str
    groups: list[str]
    columns: list[ReadingsColumn]


class ReadingCells(TypedDict):
    """The grid shows these figures, texts and marks for one place where a reading may be taken."""

    place: ReadingLocation
    name: str
    figures: list[str]
    #: These are the stored values as text, which `Workspace.grid` adds. An empty cell has no entry.
    texts: NotRequired[dict[Key, str]]
    marks: dict[Key, CellMark]
    #: The cell shows this mean if the reading has several points.
    mean: str
    #: This is true if the thickness cell is marked because of an open query.
    queried: NotRequired[bool]


class ReadingsRow(TypedDict):
    labels: list[str]
    #: Each table has a list, with an entry for each group. None means that there is nothing to gauge.
    readings: list[list[ReadingCells | None]]
    verdict: CellMark | None
    notes: list[str]


class Grid(TypedDict):
    headings: list[str]
    tables: list[ReadingsTable]
    rows: list[ReadingsRow]
    summary: list[CellMark]


ReadingsByPlace = Mapping[ReadingLocation, Reading]

GAUGED: ReadingsColumn = {
    "label": "Gauged",
    "key": "points_mm",
    "hint": "A thickness in mm, or up to 20 points with spaces between.",
}
REMARK: ReadingsColumn = {"label": "Remark", "key": "remark", "option": "Remarks"}
_KEYS: tuple[Key, ...] = ("points_mm", "coating", "pitting_percent", "pit_mm", "defect", "remark")


def reading_cells_of(grid: Grid) -> Iterator[tuple[ReadingsRow, ReadingCells]]:
    """Yield the cells of each place in a grid, with their row."""
    return ((row, each) for row in grid["rows"] for table in row["readings"] for each in table if each)


def texts_of(reading: Reading | None) -> dict[Key, str]:
    return {key: text for key in _KEYS if (text := reading_text(reading, key))} if reading else {}


def mean_of(reading: Reading | None, verdict_of: Callable[[float], object]) -> str:
    if reading is None or reading.mean_mm is None or len(reading.points_mm or ()) < 2:
        return ""
    return mean_text(reading.mean_mm, verdict_of)

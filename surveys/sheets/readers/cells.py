"""A sheet as sparse rows of cells, whatever file it came from."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS, MAX_ROWS, MAX_SHEETS, MAX_TEXT_BYTES


class Odd(NamedTuple):
    """A cell that holds neither text nor a number."""

    kind: Literal["error", "date", "unsaved", "struck_out", "fraction"]
    text: str = ""


Cell = str | float | Odd
#: The filled cells by column. Rows and columns count from 1.
Cells = dict[int, Cell]


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


class SheetWarning(NamedTuple):
    message: str
    row: int | None = None
    column: int | None = None


class BadFile(ValueError):
    """The file cannot be read at all. The message says why, and what to do."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row


def too_much(limit: int, things: str) -> BadFile:
    return BadFile(
        f"The file has more than {limit:,} {things}. Delete what is not readings, or split the file."
    )


def damaged() -> BadFile:
    return BadFile(
        "The workbook is damaged or cut short. Open it in a spreadsheet program and save it again."
    )


def has_password() -> BadFile:
    return BadFile("The workbook is protected by a password. Save a copy without one.")


def as_percentage(fraction: float) -> str:
    """What a cell formatted as a percentage shows: it stores 0.2 for 20 %."""
    return f"{fraction * 100:.12g}%"


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    rows: dict[int, Cells] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: What the struck-out cells hold. These values are not in `rows`.
    struck_out: dict[int, Cells] = field(default_factory=dict)
    #: For a comma-separated file only: how many fields each row has, with the empty ones.
    widths: dict[int, int] = field(default_factory=dict)
    #: What the reader had to assume or to leave out.
    warnings: list[SheetWarning] = field(default_factory=list)

    def merge_at(self, row: int, column: int) -> Merge | None:
        """The merged range that begins in this column and covers this row."""
        merges = self._merges_by_column.get(column, ())
        index = bisect_right(merges, row, key=lambda merge: merge.top)
        return merges[index - 1] if index and row <= merges[index - 1].bottom else None

    def shown(self, row: int, column: int) -> Cell | None:
        """A cell's value, which is that of a cell above where the two are merged."""
        merge = self.merge_at(row, column) if self.merges else None
        return self.rows.get(merge.top if merge else row, {}).get(column)

    @cached_property
    def _merges_by_column(self) -> dict[int, list[Merge]]:
        found = defaultdict(list)
        for merge in sorted(self.merges):
            found[merge.left].append(merge)
        return found


@dataclass
class Budget:
    """Counts what a file holds, and stops at the limits."""

    sheets: int = 0
    rows: int = 0
    cells: int = 0
    characters: int = 0

    def spend(self, *, sheets: int = 0, rows: int = 0, cells: int = 0, characters: int = 0) -> None:
        self.sheets += sheets
        self.rows += rows
        self.cells += cells
        self.characters += characters
        if self.characters > MAX_TEXT_BYTES:
            raise too_much(MAX_TEXT_BYTES >> 20, "MB of text")
        if self.sheets > MAX_SHEETS:
            raise too_much(MAX_SHEETS, "sheets")
        if self.rows > MAX_ROWS:
            raise too_much(MAX_ROWS, "filled rows")
        if self.cells > MAX_CELLS:
            raise too_much(MAX_CELLS, "filled cells")


def long_cell(row: int | None = None) -> BadFile:
    return BadFile(f"A cell holds more than {MAX_CELL_CHARACTERS:,} characters. Shorten it.", row)

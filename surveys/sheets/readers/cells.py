"""Represent a sheet as sparse rows of cells, in the same way for every file format."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, MutableMapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS, MAX_MERGES, MAX_ROWS, MAX_SHEETS, MAX_TEXT_BYTES
from .packed_rows import PackedRows

#: No table reaches further to the right, and a sheet often hides or styles every column beyond its last.
_LAST_TABLE_COLUMN = 1024
#: A file with more rows or cells is large. A whole thickness report has about 12,000 and 100,000.
_USUAL_ROWS, _USUAL_CELLS = 20_000, 150_000
#: A wider row is not packed, because merged cells can make the reader unpack one row many times.
_WIDEST_PACKED_ROW = 256


class UnusableCell(NamedTuple):
    """This stands for a cell that has no usable text or number, such as an error or a date.

    "unsaved" is a formula with no saved value. "fraction" is a number up to 1 whose format is not known,
    so that it may be a percentage.
    """

    kind: Literal["error", "date", "unsaved", "struck_out", "fraction"]
    text: str = ""


Cell = str | float | UnusableCell
#: These are the filled cells by column. Rows and columns count from 1.
Cells = dict[int, Cell]

STRUCK_OUT = UnusableCell("struck_out")


class StruckOut(NamedTuple):
    """This cell is wholly or partly struck out. `remainder` is the text without a line through it."""

    original: Cell
    remainder: Cell = STRUCK_OUT


ColumnValue = tuple[int, Cell | StruckOut]


class TextRun(NamedTuple):
    """This is a piece of a cell's text that is all in one font."""

    text: str
    struck_out: bool


def text_cell(runs: Iterable[TextRun]) -> str | StruckOut | None:
    """Join the pieces of a cell's text, and return a string, a `StruckOut`, or None if they are blank."""
    pieces = list(runs)
    whole = "".join(run.text for run in pieces)
    if len(whole) > MAX_CELL_CHARACTERS:
        raise long_cell()
    if not whole.strip():
        return None
    if not any(run.struck_out and run.text.strip() for run in pieces):
        return whole
    # The space keeps the digits on the two sides of a struck-out piece from becoming one number.
    remainder = "".join(" " if run.struck_out else run.text for run in pieces).strip()
    return StruckOut(whole, remainder or STRUCK_OUT)


class MergedRange(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


class SheetWarning(NamedTuple):
    message: str
    row: int | None = None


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


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    rows: MutableMapping[int, Cells] = field(default_factory=dict)
    merges: list[MergedRange] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: This is what the struck-out cells hold. These values are not in `rows`.
    struck_out: dict[int, Cells] = field(default_factory=dict)
    #: For a comma-separated file, this says how many fields each row has, with the empty ones.
    widths: dict[int, int] = field(default_factory=dict)
    #: This is what the reader had to assume or to leave out.
    warnings: list[SheetWarning] = field(default_factory=list)
    #: It is True if the sheet is part of a large file, where memory matters more than time.
    is_packed: bool = False

    def pack(self, widest: int | None = _WIDEST_PACKED_ROW) -> None:
        if not isinstance(self.rows, PackedRows):
            self.rows, self.is_packed = PackedRows(self.rows, widest=widest), True

    @contextmanager
    def unpacked(self) -> Iterator[None]:
        """Turn `PackedRows` into a faster dictionary inside the block, unless the sheet is large."""
        rows = self.rows
        if isinstance(rows, PackedRows) and len(rows) <= _USUAL_ROWS and rows.packed_cells <= _USUAL_CELLS:
            self.rows = dict(rows)
        try:
            yield
        finally:
            self.rows = rows

    def merge_at(self, row: int, column: int) -> MergedRange | None:
        """Return the merged range that begins in this column and covers this row."""
        merges = self._merges_by_column.get(column, ())
        index = bisect_right(merges, row, key=lambda merge: merge.top)
        return merges[index - 1] if index and row <= merges[index - 1].bottom else None

    def shown(self, row: int, column: int) -> Cell | None:
        """Return the value that a cell displays. In a merged range, every row shows the top row's value."""
        merge = self.merge_at(row, column) if self.merges else None
        return self.rows.get(merge.top if merge else row, {}).get(column)

    @cached_property
    def _merges_by_column(self) -> dict[int, list[MergedRange]]:
        found = defaultdict(list)
        for merge in sorted(self.merges):
            found[merge.left].append(merge)
        return found


@dataclass
class SizeCounter:
    """This counts a file's sheets, rows, cells and text, and raises BadFile when a limit is exceeded."""

    sheets: int = 0
    rows: int = 0
    cells: int = 0
    characters: int = 0
    merges: int = 0

    @property
    def is_large(self) -> bool:
        return self.rows > _USUAL_ROWS or self.cells > _USUAL_CELLS

    def add(self, *, sheets: int = 0, rows: int = 0, cells: int = 0, characters: int = 0) -> None:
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

    def add_merge(self) -> None:
        self.add(cells=1)
        self.merges += 1
        if self.merges > MAX_MERGES:
            raise too_much(MAX_MERGES, "merged cells")

    def text(self, runs: Iterable[TextRun]) -> str | StruckOut | None:
        """Count a cell's text against the file's size limit, and return it as `text_cell` does."""
        pieces = list(runs)
        self.add(characters=sum(len(run.text) for run in pieces))
        return text_cell(pieces)


class SheetBuilder:
    """This fills a `Sheet`, and counts everything against the file's size limits before storing it."""

    def __init__(self, name: str, counter: SizeCounter, *, hidden: bool = False) -> None:
        counter.add(sheets=1)
        self.sheet, self.counter = Sheet(name[:100], hidden), counter

    def put_row(self, row: int, values: Sequence[ColumnValue], *, hidden: bool = False) -> None:
        """Add cells to a row. Raise BadFile if a cell is given twice, because either value could be meant."""
        if not values:
            return
        is_new = row not in self.sheet.rows
        self.counter.add(rows=is_new, cells=len(values))
        if type(self.sheet.rows) is dict and self.counter.is_large:
            self.sheet.pack()
        cells = {} if is_new else self.sheet.rows[row]
        expected = len(cells) + len(values)
        for column, value in values:
            if isinstance(value, StruckOut):
                self.sheet.struck_out.setdefault(row, {})[column] = value.original
                value = value.remainder
            cells[column] = value
        if len(cells) < expected or row < 1:
            raise damaged()
        self.sheet.rows[row] = cells
        if hidden:
            self.sheet.hidden_rows.add(row)

    def merge(self, row: int, column: int, *, height: int, width: int) -> None:
        if min(height, width) > 0 and max(height, width) > 1:
            self.counter.add_merge()
            self.sheet.merges.append(MergedRange(row, column, row + height - 1, column + width - 1))

    def hide_columns(self, first: int, last: int) -> None:
        self.sheet.hidden_columns.update(self.columns_in_use(first, last))

    def columns_in_use(self, first: int, last: int) -> range:
        """Return the columns from `first` to `last`, cut off at the last column that a table may use."""
        columns = range(max(first, 1), min(last, _LAST_TABLE_COLUMN) + 1)
        self.counter.add(cells=len(columns))
        return columns


def long_cell(row: int | None = None) -> BadFile:
    return BadFile(f"A cell holds more than {MAX_CELL_CHARACTERS:,} characters. Shorten it.", row)

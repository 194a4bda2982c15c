"""What every layout's table shares: telling readings from other rows, and minding the columns not read."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property

from ..parsing.cells import CellError, is_blank, quoted, text_of, words_of
from ..parsing.headings import heading_of
from ..parsing.numbers import number_in, parse_points
from ..parsing.words import PARTS, key_of, says_none, speaks_of_damage
from ..readers import Cell, Cells, Sheet
from .ledger import At, Entry, Ledger
from .titles import Titles

TOTAL = re.compile(r"\b((sub ?)?totals?|sum|average|avg|mean|min|minimum|max|maximum|count)\b")
_SIGNATURE = re.compile(r"\b(sign\w*|operators?|surveyors?|checked|approved|verified|date|page)\b")
_TITLE = re.compile(
    r"\b(hold|report|imo|ship|vessel|class|section|sheet|form|notes?)\b|\b(at|fr) (frame|no)\b"
)
_FINDING_HEADING = re.compile(r"\b(coating|condition)\b")
#: A lone cell this far below its table is not one of its rows.
_FAR_ROWS = 100


@dataclass
class Page:
    """One sheet as it is being read."""

    sheet: Sheet
    ledger: Ledger
    titles: Titles
    #: The rows since the last readings or header, which may be the upper rows of the next header.
    lead: list[int] = field(default_factory=list)

    def at(self, row: int | None = None, column: int | None = None) -> At:
        return At(self.sheet.name, row, column)

    @cached_property
    def has_decimals(self) -> bool:
        cells = (cell for row in self.sheet.rows.values() for cell in row.values())
        return any(isinstance(cell, str) and re.fullmatch(r"\d+[.,]\d+( ?mm)? *", cell) for cell in cells)


def holds_points(cell: Cell | None) -> bool:
    try:
        return bool(parse_points(cell))
    except CellError:
        return False


def is_filled(cell: Cell | None) -> bool:
    """Whether a cell holds more than a dash, or than the zero of a formula with nothing to work on."""
    return not is_blank(cell) and number_in(cell) != 0


def is_aside(words: str) -> bool:
    """Whether a row's first words make it a total, a signature or a title."""
    return any(pattern.search(words) for pattern in (TOTAL, _SIGNATURE, _TITLE))


def is_digits(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(re.fullmatch(r"[0-9]+( ?mm)? *", cell))


class Table(ABC):
    """The rows under one header."""

    def __init__(self, page: Page, header_row: int) -> None:
        self.page, self.ledger, self.names = page, page.ledger, page.ledger.names
        self.header_row = self.last_row = header_row
        self.header: Cells = page.sheet.rows[header_row]
        #: Set by each layout: the columns of gauged values, and every column that it understands.
        self.gauged_columns: list[int] = []
        self.known_columns: set[int] = set()
        #: Columns that are understood but not read, such as diminutions.
        self.working_columns: set[int] = set()
        #: Columns without a heading among the gauged ones, where a number may be a further point.
        self.blind_columns: set[int] = set()

    @abstractmethod
    def claims(self, row: int, cells: Cells) -> bool:
        """Whether the row plainly belongs to the table, so that it can be no heading."""

    @abstractmethod
    def take(self, row: int, cells: Cells) -> None:
        """Enter the row's readings, or its faults."""

    def passed(self, row: int, cells: Cells) -> None:  # noqa: B027
        """Hear of a row that is not readings."""

    def read(self, row: int, cells: Cells) -> None:
        taken = self.ledger.taken
        self.last_row = row
        if column := self._split_decimal(row, cells):
            self.ledger.taken += 1
            self.ledger.refuse(
                self.page.at(row, column),
                f"{text_of(cells[column])},{text_of(cells[column + 1])} looks like a decimal comma that has "
                "split the row. Save the file with semicolons, or write decimal points.",
            )
            return
        self.take(row, cells)
        for column, cell in cells.items():
            if column not in self.known_columns or (
                column in self.working_columns and speaks_of_damage(cell)
            ):
                self._mind_unread(row, column, cell)
        if row in self.page.sheet.hidden_rows and self.ledger.taken > taken:
            message = "Rows are hidden from here on. Their readings are taken like the others."
            self.ledger.warn(self.page.at(row), message, once_for=(self.page.sheet.name, "hidden rows"))

    def has_readings(self, row: int, cells: Cells) -> bool:
        """For a row that names no known place: whether it has thicknesses, and is no total or title."""
        first = next((column for column in self.gauged_columns if holds_points(cells.get(column))), None)
        if first is None:
            return False
        if len(cells) == 1 and row - self.last_row > _FAR_ROWS:
            self.ledger.warn(self.page.at(row, first), "This lone cell, far below the table, is not read.")
            return False
        before = " ".join(words_of(cell) for column, cell in cells.items() if column < first)
        return not is_aside(before)

    def is_another_header(self, cells: Cells) -> bool:
        """Whether words stand across the table, so that the columns below may mean something else."""
        texts = {
            column: text_of(cell)
            for column, cell in cells.items()
            if isinstance(cell, str) and is_filled(cell) and number_in(cell) is None and cell[0] != "#"
        }
        line = words_of(" ".join(texts.values()))
        across = sum(column in texts for column in self.gauged_columns)
        is_footer = TOTAL.match(line) or _SIGNATURE.match(line) or "sign" in line
        labelled = any(":" in text for text in texts.values())
        wide = len(set(texts.values())) >= 4 and 2 * across >= len(self.gauged_columns) > 0
        return wide and not is_footer and not labelled

    def entry_at(self, row: int, *columns: int) -> Entry:
        """An entry with the points that stand in these columns."""
        entry = Entry(self.page.at(row, columns[0] if columns else None))
        for column in columns:
            if (cell := self.page.sheet.rows[row].get(column)) is not None:
                at = self.page.at(row, column)
                entry.points += [(point, at) for point in self.ledger.parse(parse_points, cell, at) or ()]
        return entry

    def check_hold(self, frame: str, hold: int | None, at: At, said_where: str = "") -> None:
        if hold is not None and hold != (own := self.names.hold_of[frame]):
            self.ledger.refuse(at, f"Frame {frame} is in hold {own}, not in hold {hold}{said_where}.")

    def check_no_part_heading(self) -> None:
        """For a reading that names no part, and so would be taken for the web's."""
        if row := self.page.titles.part_row:
            message = "This heading names a part, but the rows below do not. Name the part in each row."
            self.ledger.refuse(self.page.at(row), message)

    def _split_decimal(self, row: int, cells: Cells) -> int | None:
        """In a comma-separated file, the column where 11,5 has become 11 and 5."""
        widths = self.page.sheet.widths
        if row not in widths:
            return None
        too_wide = widths[row] > widths[self.header_row]
        if not too_wide and self.page.has_decimals:
            return None
        for column in self.split_columns(too_wide):
            if is_digits(cells.get(column)) and is_digits(cells.get(column + 1)):
                if too_wide and not any(
                    "." in text_of(cells.get(other)) for other in (column - 1, column + 2)
                ):
                    return column
                if self.is_unlikely_pair(column, cells):
                    return column
        return None

    def split_columns(self, too_wide: bool) -> list[int]:
        """Where a decimal comma could have split a number. In a form, any such split widens the row."""
        return sorted(self.known_columns)[1:] if too_wide else []

    def is_unlikely_pair(self, column: int, cells: Cells) -> bool:
        """Whether two whole numbers side by side are more likely the halves of one."""
        whole, next_one = number_in(cells[column]) or 0, number_in(cells[column + 1]) or 0
        return column + 1 not in self.gauged_columns or abs(whole - next_one) > whole / 4

    def _mind_unread(self, row: int, column: int, cell: Cell) -> None:
        """A column that is not read may hold anything but what would change the outcome."""
        if says_none(cell):
            return
        at, heading = self.page.at(row, column), self.header.get(column)
        head = self.page.at(self.header_row, column)
        if column in self.blind_columns:
            message = "This column stands among the gauged values without a heading. Head it, or clear it."
            self.ledger.refuse(head, message)
        elif speaks_of_damage(heading) or _FINDING_HEADING.search(words_of(heading)):
            self.ledger.refuse(
                head,
                f"The column {quoted(heading)} seems to hold findings, but cannot be read. "
                "Give them in a list, under pitting_percent, pit_mm (the thickness left, not the depth), "
                "defect or coating.",
            )
        elif speaks_of_damage(cell):
            self.ledger.refuse(
                at,
                f"{quoted(cell)} reports damage in a column that is not read. "
                "Move it to a list, under defect, pit_mm or remark.",
            )
        elif len(key_of(cell)) > 2 and PARTS.get(key_of(cell), "web") != "web" and not self.names_parts:
            self.ledger.refuse(head, f"This column names parts, such as {quoted(cell)}. Head it “part”.")
        elif heading_of(heading).term not in ("aside", "item", "limit", "diminution", "mean", "original"):
            name = "This column has no heading, and" if heading is None else f"The column {quoted(heading)}"
            once_for = (self.page.sheet.name, column, heading)
            self.ledger.warn(at if heading is None else head, f"{name} is not read.", once_for)

    @property
    def names_parts(self) -> bool:
        """Whether the table has its own way to say which part was gauged."""
        return False

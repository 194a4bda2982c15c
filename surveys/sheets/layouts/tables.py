"""Define the tables and rows that are found in a sheet, before they are matched to the ship."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from surveys.records import SectionSide

from ..messages import Address
from ..parsing.headings import Position
from ..readers import Cell, Cells, Sheet
from .blocks import Block
from .headers import Header
from .meanings import Layout, Meaning, SheetColumn
from .titles import Headings


class Limit(NamedTuple):
    """This is the wastage limit that a row gives. If it has both allowances, they are added together."""

    allowance_mm: float | None = None
    allowance_percent: float | None = None
    minimum_mm: float | None = None
    renewal_mm: float | None = None
    voluntary_mm: float | None = None


NO_LIMIT = Limit()


class MeasuredPoint(NamedTuple):
    thickness_mm: float
    column: int


class SectionTitle(NamedTuple):
    row: int
    text: str


class RowNames(NamedTuple):
    """This holds what the scan knows of a row from the rows above it. `SheetRow` explains the fields."""

    headings: Headings
    is_total: bool = False
    sections: Mapping[Block, SectionTitle] = {}
    group: str = ""
    group_row: int = 0
    member: str = ""
    is_member_carried: bool = False


@dataclass(slots=True)
class SheetRow:
    """This holds the names and values that one row of the sheet has in one block of columns."""

    sheet: Sheet
    number: int
    block: Block
    headings: Headings
    section: SectionTitle | None = None
    group: str = ""
    #: This is the row in which the group is named.
    group_row: int = 0
    member: str = ""
    #: This says whether the member is named in an earlier row, and not in this one.
    is_member_carried: bool = False
    item: str = ""
    position: Position | None = None
    as_built_mm: float | None = None
    limit: Limit = NO_LIMIT
    #: This has the points of each side that the block has a column for. The key is None for no side.
    gauged: dict[SectionSide | None, list[MeasuredPoint]] = field(default_factory=dict)
    remark: str = ""
    #: A row that is named like a total is read only if the ship has a frame or member of that name.
    is_total: bool = False
    #: This has the message for each cell that cannot be read, by column.
    faults: dict[int, str] = field(default_factory=dict)

    @property
    def is_gauged(self) -> bool:
        return any(self.gauged.values())

    @property
    def cells(self) -> Cells:
        return self.sheet.rows[self.number]

    def cell(self, meaning: Meaning) -> Cell | None:
        """Return the cell in the column with this meaning, or the merged cell that covers it."""
        column = self.block.column.get(meaning)
        return self.sheet.shown(self.number, column) if column else None

    def at(self, column: int | None = None) -> Address:
        return Address(self.sheet.name, self.number, column)

    def address(self, meaning: Meaning) -> Address:
        return self.at(self.block.column.get(meaning))


@dataclass(eq=False)
class SheetTable:
    #: It identifies the table within its file, by the sheet's index and the header's row.
    key: str
    header: Header
    #: `detected` comes from the header's words. `columns` is the same after the user's corrections.
    detected: Mapping[int, SheetColumn]
    columns: Mapping[int, SheetColumn]
    blocks: list[Block]
    headings: Headings
    #: These are the titles over the blocks that name a transverse section.
    sections: dict[Block, SectionTitle] = field(default_factory=dict)
    #: It is None if Hullbook cannot tell which form the table is.
    layout: Layout | None = None
    #: This is what the header lacks, if the table cannot be read.
    problem: str = ""
    #: Each row of values has one entry here for each set of name columns that its blocks have.
    names: list[RowNames] = field(default_factory=list)
    #: This is what `table_rows.rows_of` has read, unless the file is large.
    kept_rows: list[SheetRow] | None = None
    #: These are the numbers of the sheet's rows that hold the table's values, whether or not they were read.
    value_rows: list[int] = field(default_factory=list)
    #: These are the numbers of the rows with titles and notes, between and below the rows of values.
    note_rows: list[int] = field(default_factory=list)
    is_left_out: bool = False

    @cached_property
    def sheet(self) -> Sheet:
        return self.header.sheet

    @property
    def is_understood(self) -> bool:
        return bool(self.layout) and not self.problem

    def at(self, row: int, column: int | None = None) -> Address:
        return Address(self.sheet.name, row, column)

    def at_header(self, column: int | None = None) -> Address:
        return self.at(self.header.main_row, column)

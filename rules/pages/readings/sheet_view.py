"""This module prepares the preview of an uploaded sheet: a list of its tables, and one table in full."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from rules.engine import counted
from surveys.records import Fault
from surveys.sheets import Corrections, Inspection
from surveys.sheets.layouts.headers import MAX_WIDTH
from surveys.sheets.layouts.meanings import (
    FINDING_MEANINGS,
    GAUGED_MEANINGS,
    LIMIT_MEANINGS,
    Layout,
    Meaning,
    SheetColumn,
)
from surveys.sheets.layouts.table_rows import rows_of
from surveys.sheets.layouts.tables import SheetRow, SheetTable
from surveys.sheets.matching.forms import form_headings
from surveys.sheets.messages import column_letters
from surveys.sheets.parsing.cells import text_of
from surveys.sheets.readers import Cell, UnusableCell

ROWS_ON_A_PAGE = 40
#: Up to this many rows above a table's header are shown, because they may hold its title.
_TITLE_ROWS = 3
_MOST_COLUMNS = 80
#: After this many tables, only those with faults are listed.
_MOST_TABLES = 1000
#: This gives the CSS class for each meaning of a column. A column with any other meaning holds labels.
_COLOURS = {
    **dict.fromkeys(GAUGED_MEANINGS, "gauged"),
    **dict.fromkeys(LIMIT_MEANINGS, "limit"),
    **dict.fromkeys((*FINDING_MEANINGS, Meaning.REMARK), "finding"),
    **dict.fromkeys((Meaning.IGNORED, Meaning.DIMINUTION, Meaning.MEAN), "ignored"),
    Meaning.AS_BUILT: "as-built",
    Meaning.UNKNOWN: "unknown",
}


@dataclass
class TableSummary:
    table: SheetTable
    faults: list[Fault]

    @property
    def title(self) -> str:
        """Return the table's headings in words, such as "No. 1 hold, Aft bulkhead, frame 35"."""
        table = self.table
        if table.layout is Layout.LIST or not table.names:
            return ""
        first_rows = islice(rows_of(table), len(table.blocks))
        labels = (form_headings(table, row).label.partition(", ")[2] for row in first_rows)
        return "; ".join(dict.fromkeys(filter(None, labels)))

    @cached_property
    def count(self) -> int:
        rows = (row for row in rows_of(self.table) if not row.is_total)
        return sum(bool(points) for row in rows for points in row.gauged.values())

    @property
    def is_understood(self) -> bool:
        return bool(self.table.layout) and not self.table.problem


class ShownColumn(NamedTuple):
    number: int
    letters: str
    column: SheetColumn
    colour: str


class ShownCell(NamedTuple):
    text: str
    css: str
    fault: str


class ShownRow(NamedTuple):
    number: int
    is_header: bool
    #: This says how the row was understood, such as "Header" or "2 readings".
    taken_as: str
    cells: list[ShownCell]


class SheetView:
    def __init__(self, inspection: Inspection, corrections: Corrections, key: str, start: int | None) -> None:
        self.summaries = _summaries(inspection.tables, inspection.faults)
        by_key = {summary.table.key: summary for summary in self.summaries}
        needing_help = (each for each in self.summaries if each.faults and not each.table.is_left_out)
        self.summary = by_key.get(key) or next(needing_help, self.summaries[0])
        self.summaries = [each for n, each in enumerate(self.summaries) if n < _MOST_TABLES or each.faults]
        table = self.table = self.summary.table
        self.alike = len(tables_like(table, inspection.tables))
        meanings = corrections.headers.get(table.header.key)
        self.is_corrected = bool(meanings and (meanings.columns or meanings.layout))
        last = max((*table.value_rows, *table.header.rows))
        top = min((*table.header.rows, table.header.main_row))
        self._head = [
            n
            for n in range(top - _TITLE_ROWS, top)
            if n in table.sheet.rows and not _is_taken(n, table, inspection.tables)
        ]
        self._head += table.header.rows
        self._body = sorted(n for n in (*table.value_rows, *table.note_rows) if n <= last)
        first_fault = next((fault.row for fault in self.summary.faults if fault.row in self._body), None)
        self.start = _page_start(self._body, start or first_fault or 0)

    @property
    def previous_row(self) -> int | None:
        return self._body[self.start - ROWS_ON_A_PAGE] if self.start else None

    @property
    def next_row(self) -> int | None:
        return next(iter(self._body[self.start + ROWS_ON_A_PAGE :]), None)

    @cached_property
    def _numbers(self) -> list[int]:
        return [*self._head, *self._body[self.start : self.start + ROWS_ON_A_PAGE]]

    @cached_property
    def columns(self) -> list[ShownColumn]:
        table = self.table
        filled = {
            *table.columns,
            *(column for number in self._numbers for column in table.sheet.rows[number]),
        }
        shown = []
        for number in sorted(n for n in filled if n < table.header.first_column + MAX_WIDTH)[:_MOST_COLUMNS]:
            column = table.columns.get(number, SheetColumn(Meaning.IGNORED))
            shown.append(
                ShownColumn(number, column_letters(number), column, _COLOURS.get(column.meaning, "naming"))
            )
        return shown

    def rows(self) -> Iterator[ShownRow]:
        table, numbers = self.table, set(self._numbers)
        faults = {(fault.row, fault.column): fault.message for fault in self.summary.faults}
        read = defaultdict(list)
        last = max(numbers, default=0)
        for row in takewhile(lambda row: row.number <= last, rows_of(table)):
            if row.number in numbers:
                read[row.number].append(row)
        groups = {row.group_row for row in table.names if row.group}
        for number in self._numbers:
            is_header, cells = number in table.header.rows, table.sheet.rows[number]
            is_coloured = is_header or number in table.value_rows
            shown = [
                ShownCell(
                    _text(cells.get(each.number), table.sheet.struck_out.get(number, {}).get(each.number)),
                    each.colour if is_coloured else "between",
                    faults.get((number, each.letters), ""),
                )
                for each in self.columns
            ]
            if read[number]:
                taken_as = _taken_as(read[number])
            elif is_header or number in groups:
                taken_as = "Header" if is_header else "Group"
            else:
                taken_as = "" if is_coloured else "Not readings"
            yield ShownRow(number, is_header, taken_as, shown)


def tables_like(table: SheetTable, tables: Iterable[SheetTable]) -> list[SheetTable]:
    """Return the tables that have the same header and the same form layout as `table`."""
    return [each for each in tables if (each.header.key, each.layout) == (table.header.key, table.layout)]


def _summaries(tables: Sequence[SheetTable], faults: Iterable[Fault]) -> list[TableSummary]:
    summaries = [TableSummary(table, []) for table in tables]
    by_sheet = defaultdict(list)
    for summary in summaries:
        by_sheet[summary.table.sheet.name].append(summary)
    for fault in faults:
        if candidates := by_sheet.get(fault.sheet or ""):
            reaching = (each for each in candidates if _last_row(each.table) >= (fault.row or 0))
            next(reaching, candidates[-1]).faults.append(fault)
    return summaries


def _last_row(table: SheetTable) -> int:
    return table.value_rows[-1] if table.value_rows else table.header.main_row


def _is_taken(number: int, table: SheetTable, tables: Iterable[SheetTable]) -> bool:
    """Return whether a row belongs to an earlier table of the sheet."""
    return any(
        each.sheet is table.sheet and number <= _last_row(each) < table.header.main_row for each in tables
    )


def _page_start(numbers: list[int], wanted: int) -> int:
    index = next((index for index, number in enumerate(numbers) if number >= wanted), 0)
    return index - index % ROWS_ON_A_PAGE


def _text(cell: Cell | None, struck_out: Cell | None) -> str:
    if isinstance(cell, float):
        return f"{cell:.6g}"
    if isinstance(cell, UnusableCell):
        return f"{cell.text or text_of(struck_out)} ({cell.kind.replace('_', ' ')})"
    return text_of(cell)[:80]


def _taken_as(rows: list[SheetRow]) -> str:
    if all(row.is_total for row in rows):
        return "A total"
    count = sum(bool(points) for row in rows for points in row.gauged.values())
    return counted(count, "reading") if count else "Not gauged"

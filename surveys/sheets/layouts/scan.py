"""Scan a sheet from top to bottom, and sort its rows into headers, table rows and titles."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from surveys.records import MAX_FORM_ROWS

from ..corrections import Corrections, HeaderMeanings
from ..limits import MAX_OTHER_CELLS, MAX_TABLES
from ..parsing.cells import text_of, words_of
from ..parsing.numbers import holds_points, number_in
from ..parsing.words import is_footer, is_total, side_in
from ..readers import Cells, Sheet
from ..readers.cells import too_much
from .blocks import form_blocks, make_block
from .columns import detect_columns, is_list, with_chosen
from .form_names import detect_layout, header_problem, plating_or_longitudinals, section_titles
from .headers import Header, count_thicknesses, is_words_only, known_header, texts_in, unknown_header
from .meanings import FRAME_FORMS, GAUGED_MEANINGS, SECTION_FORMS, Layout, SheetColumn
from .rows import FormRowReader, ListRowReader
from .tables import SheetTable
from .titles import Mention, Titles, line_of

_LABEL = re.compile(r"(:|\b(no|nr|number|hold|page|of)\.?)$", re.IGNORECASE)
#: This many rows are looked at below a row, to tell whether it is a header.
_ROWS_AHEAD = 12
#: A single cell more than this many rows below a table does not belong to the table.
_FAR_ROWS = 100


@dataclass
class SheetTables:
    tables: list[SheetTable] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    #: These are the rows with numbers that belong to no table.
    stray_rows: list[int] = field(default_factory=list)


@dataclass
class TableCounter:
    """This counts what the scans of a workbook find, and raises BadFile when a limit is exceeded."""

    tables: int = 0
    form_rows: int = 0
    #: These are the rows and texts that stand outside the tables.
    other_cells: int = 0

    def add(self, *, tables: int = 0, form_rows: int = 0, other_cells: int = 0) -> None:
        self.tables += tables
        self.form_rows += form_rows
        self.other_cells += other_cells
        if self.tables > MAX_TABLES:
            raise too_much(MAX_TABLES, "tables")
        if self.form_rows > MAX_FORM_ROWS:
            raise too_much(MAX_FORM_ROWS, "rows in its forms")
        if self.other_cells > MAX_OTHER_CELLS:
            raise too_much(MAX_OTHER_CELLS, "rows and texts outside its tables")


def find_tables(sheet: Sheet, index: int, corrections: Corrections, counter: TableCounter) -> SheetTables:
    """Return the tables of the sheet at this index of its workbook, or raise BadFile past a limit."""
    return _Scan(sheet, index, corrections, counter).run()


class _Scan:
    def __init__(self, sheet: Sheet, index: int, corrections: Corrections, counter: TableCounter) -> None:
        self.sheet, self.index, self.corrections, self.counter = sheet, index, corrections, counter
        self.found = SheetTables()
        self.titles = Titles(sheet)
        self.table: SheetTable | None = None
        #: It is None while the table's header is not understood.
        self.reader: ListRowReader | FormRowReader | None = None
        #: These rows follow the last header or row of values, and are classified when the next one is found.
        self.pending: list[int] = []
        #: This caches the columns of each header, because a long report repeats its header on every page.
        self.detected: dict[object, dict[int, SheetColumn]] = {}
        #: These are the tables that are TM2 or TM3, where only their rows can tell which.
        self.undecided: list[SheetTable] = []

    def run(self) -> SheetTables:
        numbers = sorted(number for number, cells in self.sheet.rows.items() if not _is_empty(cells))
        position = 0
        while position < len(numbers):
            position += self._step(numbers[position], numbers[position + 1 : position + _ROWS_AHEAD])
        self._flush()
        for table in self.undecided:
            table.layout = plating_or_longitudinals(table)
        self.found.mentions = self.titles.mentions
        return self.found

    def _step(self, number: int, below: list[int]) -> int:
        """Classify a row, and return how many rows were consumed, since a header may take several."""
        cells, table, reader = self.sheet.rows[number], self.table, self.reader
        if table and not table.value_rows and _numbers_the_columns(cells):
            return 1
        if reader and reader.is_certain(number, cells):
            self._take(number)
            return 1
        if header := self._header_at(number, below):
            self._open(header)
            self.counter.add(other_cells=len(header.rows))
            return 1 + sum(row > number for row in header.rows)
        if self._has_values(number, cells):
            self._take(number)
        elif table is None and _looks_like_readings(cells):
            self._open(Header(self.sheet, (), number))
            self._take(number)
        else:
            self.counter.add(other_cells=1 + len(texts_in(cells)))
            self.pending.append(number)
            if table is None and _count_values(cells) >= 2 and count_thicknesses(cells) >= 2:
                self.found.stray_rows.append(number)
        return 1

    def _has_values(self, number: int, cells: Cells) -> bool:
        if self.table is None:
            return False
        if len(cells) == 1 and number - max(self.table.value_rows[-1:], default=number) > _FAR_ROWS:
            if count_thicknesses(cells):
                self.found.stray_rows.append(number)
            return False
        if self.reader:
            return self.reader.has_values(number, cells)
        return not is_words_only(cells) and _count_values(cells) >= 1 and len(cells) > 1

    def _header_at(self, number: int, below: list[int]) -> Header | None:
        if header := known_header(self.sheet, number, self.pending, below):
            return header
        texts = texts_in(self.sheet.rows[number])
        if self.reader and self.table:
            # Within a table, words must stand across its gauged columns to be another header.
            gauged = [n for n, column in self.table.columns.items() if column.meaning in GAUGED_MEANINGS]
            line = words_of(line_of(self.sheet.rows[number]))
            is_across = len(texts) >= 4 and 2 * sum(column in texts for column in gauged) >= len(gauged) > 0
            if not (is_across or len(texts) >= 6) or is_footer(line) or is_total(line):
                return None
            if any(holds_points(texts.get(column)) for column in gauged):
                return None
        return unknown_header(self.sheet, number, self.pending, below)

    def _take(self, number: int) -> None:
        assert self.table
        if self.pending:
            self._flush()
        self.table.value_rows.append(number)
        if isinstance(self.reader, FormRowReader):
            self.counter.add(form_rows=1)
        if self.reader:
            self.reader.read_names(number)

    def _flush(self) -> None:
        """Pass the pending rows, which have no values, to be read as titles or as names of groups of rows."""
        for number in self.pending:
            (self.reader or self.titles).note(number)
        if self.table:
            self.table.note_rows += self.pending
        self.pending = []
        self.titles.mark_used()

    def _open(self, header: Header) -> None:
        before, earlier_reader = self.table, self.reader
        is_repeat = before is not None and before.header.key == header.key
        above, self.pending, earlier = self.pending, [], self.titles.headings
        if before:
            before.note_rows += [row for row in above if row not in header.rows]
        self.titles.begin_table(above, min(header.rows, default=header.main_row), is_repeat)
        self.titles.mark_used()
        table = self.table = self._new_table(header, above)
        self.counter.add(tables=1)
        self.found.tables.append(table)
        has_titles = any(not is_footer(words_of(line_of(self.sheet.rows[row]))) for row in above)
        if before and is_repeat and not has_titles:
            table.sections = {
                new: before.sections[old]
                for old, new in zip(before.blocks, table.blocks, strict=False)
                if old in before.sections
            }
        if not table.is_understood:
            self.reader = None
        elif table.layout is Layout.LIST:
            self.reader = ListRowReader(table, self.titles)
        else:
            now = table.headings
            goes_on = is_repeat and (earlier.labelled, earlier.hold) == (now.labelled, now.hold)
            goes_on &= table.layout in FRAME_FORMS or earlier.unlabelled == now.unlabelled
            carried = earlier_reader if goes_on and isinstance(earlier_reader, FormRowReader) else None
            self.reader = FormRowReader(table, self.titles, carried)
            if carried and table.layout in FRAME_FORMS:
                self.reader.note_frames_above(above)

    def _new_table(self, header: Header, above: list[int]) -> SheetTable:
        key = f"{self.index}-{header.main_row}"
        known = self.corrections.headers.get(header.key, HeaderMeanings())
        cells = tuple(tuple(self.sheet.rows[row].items()) for row in header.rows)
        detected = self.detected[cells] = self.detected.get(cells) or detect_columns(header)
        columns = _without_assumed_side(detected, with_chosen(header, detected, known.columns))
        chosen = Layout.__members__.get(self.corrections.layouts.get(key, ""))
        as_list = is_list(columns)
        blocks = [make_block(columns, list(columns))] if as_list else form_blocks(columns)
        table = SheetTable(key, header, detected, columns, blocks, self.titles.headings)
        table.is_left_out = key in self.corrections.left_out
        if as_list:
            table.layout = Layout.LIST
        elif blocks and all(block.gauged for block in blocks):
            remembered = Layout.__members__.get(known.layout)
            table.layout = chosen or detect_layout(table, above, remembered) or self._layout_before(header)
            if table.layout in SECTION_FORMS:
                table.sections = section_titles(table, above, any_number=True)
                if not (chosen or remembered is table.layout or table.headings.form_number):
                    self.undecided.append(table)
        table.problem = header_problem(table)
        return table

    def _layout_before(self, header: Header) -> Layout | None:
        """Return the layout of the previous table if it has the same header, and otherwise None."""
        before = self.table
        return before.layout if before and before.header.key == header.key else None


def _without_assumed_side(
    detected: dict[int, SheetColumn], columns: dict[int, SheetColumn]
) -> dict[int, SheetColumn]:
    """Return the columns without the side that a user chose, if it is the same for all gauged columns.

    The next table with this header may be for the other side.
    """
    gauged = {number: column for number, column in columns.items() if column.meaning in GAUGED_MEANINGS}
    if len({column.side for column in gauged.values()}) > 1:
        return columns
    return columns | {
        number: replace(column, side=detected[number].side if number in detected else None)
        for number, column in gauged.items()
        if column.is_chosen
    }


def _is_empty(cells: Cells) -> bool:
    return all(cell == 0 or (isinstance(cell, str) and cell.strip() in ("", "0")) for cell in cells.values())


def _count_values(cells: Cells) -> int:
    """Count the numbers in a row, except any that follows a label, such as 26114 after "Report No."."""
    pairs = pairwise([None, *(cell for _, cell in sorted(cells.items()))])
    return sum(bool(number_in(cell)) and not _LABEL.search(text_of(before)) for before, cell in pairs)


def _looks_like_readings(cells: Cells) -> bool:
    thicknesses = min(count_thicknesses(cells), _count_values(cells))
    return thicknesses >= 4 or (thicknesses >= 1 and len(cells) >= 4 and any(map(side_in, cells.values())))


def _numbers_the_columns(cells: Cells) -> bool:
    """Return whether a row is 1, 2, 3 and so on, as some forms have below their header."""
    return len(cells) >= 5 and all(
        number_in(cells[column]) == count for count, column in enumerate(sorted(cells), 1)
    )

"""Write the forms TM1 to TM7 as a workbook, either filled in or blank for the next survey."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from statistics import fmean

from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from surveys.records import FORM_TITLES, SIDE_NAMES, Form, FormRow, Ship

from ..parsing.cells import clean_number
from .form import HEADER_ROW, thickness_format, write_signatures, write_title
from .form_layout import FormColumn, FormTable, PrintedRow, Quantity, empty_tables, form_tables
from .workbook import FAILS, MARGINAL, Value, WorkbookWriter, put, put_across

_COLOURS = (
    "Red and bold means renew. Amber and italic means substantial corrosion. The colours are only a guide."
)
_FILLED_NOTE = f"All thicknesses are in mm. {_COLOURS}"
_BLANK_NOTE = (
    "Type each thickness in mm under Gauged, and leave the cell empty where you did not gauge. "
    f"A blue cell is a suspect area, which must be gauged. You may add rows. {_COLOURS}"
)
_SUSPECT = {"bg_color": "#CFE3F7", "border": 2, "border_color": "#17527D"}
_WIDTHS: dict[Quantity, float] = {"group": 20, "member": 24, "item": 10, "position": 9, "remark": 28}
_FIGURE_WIDTH, _TITLE_COLUMNS, _EMPTY_ROWS = 8.2, 9, 40


def write_forms(ship: Ship, forms: Sequence[Form]) -> bytes:
    """Return a workbook with a sheet for each kind of form. Reading it gives the same forms again."""
    book = WorkbookWriter(f"Thickness report of {ship.name}, IMO {ship.imo}")
    return _FormsWriter(book, ship, is_blank=False, suspect=()).write(form_tables(forms))


def write_blank_forms(ship: Ship, forms: Sequence[Form], suspect: Collection[tuple[str, str]]) -> bytes:
    """Return a workbook of the forms without readings, with each (row id, side) in `suspect` highlighted.

    If there are no forms, the workbook has each of TM1 to TM7 with empty rows.
    """
    book = WorkbookWriter(f"Forms for the next survey of {ship.name}, IMO {ship.imo}")
    tables = form_tables(forms) if forms else empty_tables(_EMPTY_ROWS)
    return _FormsWriter(book, ship, is_blank=True, suspect=suspect).write(tables)


@dataclass
class _FormsWriter:
    book: WorkbookWriter
    ship: Ship
    is_blank: bool
    suspect: Collection[tuple[str, str]]

    def write(self, all_tables: Iterable[FormTable]) -> bytes:
        for kind, run in groupby(all_tables, key=lambda table: table.kind):
            sheet, tables = self.book.sheet(kind), _with_same_headings(list(run))
            widths = [max(each) for each in _column_widths(tables)]
            for column, width in enumerate([*widths, 30]):
                sheet.set_column(column, column, width)
            last = max(len(widths) - 1, _TITLE_COLUMNS)
            # A title that mentions a section would be read as the name of one.
            title = f"{kind}   {FORM_TITLES[kind].removesuffix(' at a transverse section')}"
            write_title(
                self.book, sheet, self.ship, title, _BLANK_NOTE if self.is_blank else _FILLED_NOTE, last
            )
            at = HEADER_ROW + 1
            for table in tables:
                at = self._write_table(sheet, at, table) + 1
            write_signatures(self.book, sheet, at + 1, last)
            sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return self.book.content()

    def _write_table(self, sheet: Worksheet, at: int, table: FormTable) -> int:
        """Write a table from the row `at`, and return the next free row."""
        put(sheet, at, 0, table.code(self.ship.type), self.book.style("plain", bold=True, font_size=10))
        at += 1
        for label, text in table.headings:
            put(sheet, at, 0, f"{label.upper()}:", self.book.style("plain", bold=True))
            put(sheet, at, 1, text, self.book.style("plain", bold=True, font_size=10, num_format="@"))
            at += 1
        sheet.set_row(at, 4)  # An empty row keeps the headings from being read as a part of the header.
        at += 1
        notes = [self._suspect_note(printed) for printed in table.rows]
        first = at = self._write_header(sheet, at, table.columns, has_notes=any(notes))
        for printed, note in zip(table.rows, notes, strict=True):
            for index in range(len(table.columns)):
                self._write_cell(sheet, at, index, table.columns, printed)
            if note:
                put(sheet, at, len(table.columns), note, self.book.style("cell", bold=True))
            at += 1
        self._colour(sheet, range(first, at), table.columns)
        return at

    def _suspect_note(self, printed: PrintedRow) -> str:
        if not self.suspect:
            return ""
        sides = {
            SIDE_NAMES[side]: None
            for row in filter(None, printed.rows)
            for side in row.gauged_mm
            if (row.id, side) in self.suspect
        }
        return f"Suspect area, {' and '.join(sides)}" if sides else ""

    def _write_header(self, sheet: Worksheet, at: int, columns: Sequence[FormColumn], has_notes: bool) -> int:
        style = self.book.style("header")
        titles = [(column.block_title,) for column in columns]
        heads = [(column.head, column.block_title) for column in columns]
        subheads = [(column.subhead, str(index)) for index, column in enumerate(columns)]
        for line in ([titles] if any(title for (title,) in titles) else []) + [heads, subheads]:
            start = 0
            for (text, *_), run in groupby(line):
                stop = start + len(list(run))
                put_across(sheet, (at, start, at, stop - 1), text, style)
                start = stop
            if has_notes:
                put(sheet, at, start, "Status" if line is heads else None, style)
            sheet.set_row(at, 38 if line is heads else 15)
            at += 1
        return at

    def _write_cell(
        self, sheet: Worksheet, at: int, index: int, columns: Sequence[FormColumn], printed: PrintedRow
    ) -> None:
        book, column = self.book, columns[index]
        row, quantity = printed.row_for(column), column.quantity
        if quantity in _WIDTHS:
            text = None if row is None or (self.is_blank and quantity == "remark") else getattr(row, quantity)
            if quantity == "group" and row:  # An empty cell would be read as the group of the row above.
                text = row.group or row.member
            put(sheet, at, index, text, book.style("cell", num_format="@"))
        elif quantity == "gauged":
            look = _SUSPECT if row and (row.id, column.side) in self.suspect else {}
            value = None if row is None or self.is_blank else _points(row.gauged_mm.get(column.side, ()))
            style = book.style("entry", num_format=thickness_format(), shrink=True, **look)
            put(sheet, at, index, value, style)
        elif row is None:
            put(sheet, at, index, None, book.style("given" if printed.first else "entry"))
        elif quantity in ("as_built", "allowance", "voluntary", "renewal"):
            value = _allowance(row) if quantity == "allowance" else getattr(row, f"{quantity}_mm")
            put(sheet, at, index, value, book.style("given", num_format=thickness_format(3), shrink=True))
        else:
            self._write_calculated(sheet, at, index, columns, printed)

    def _write_calculated(
        self, sheet: Worksheet, at: int, index: int, columns: Sequence[FormColumn], printed: PrintedRow
    ) -> None:
        """Write a calculated cell, such as the diminution, as a formula with its saved value.

        If the gauged cell lists several points, only the value is written.
        """
        column = columns[index]
        row, quantity = printed.row_for(column), column.quantity
        assert row
        rows = [
            each for each in (printed.rows if column.block is None else [row]) if each and not self.is_blank
        ]
        gauged = [points for each in rows if (points := each.gauged_mm.get(column.side))]
        base = row.renewal_mm if quantity == "remaining" else row.as_built_mm
        was = xl_rowcol_to_cell(
            at, _find(columns, column, "renewal" if quantity == "remaining" else "as_built")[0]
        )
        now = ",".join(xl_rowcol_to_cell(at, each) for each in _find(columns, column, "gauged"))
        mean = now if column.block is not None else f"AVERAGE({now})"
        loss = base - fmean(map(fmean, gauged)) if gauged and base else None
        if quantity == "remaining":
            formula, value = f"{mean}-{was}", loss and -loss
        elif quantity == "diminution_mm":
            formula, value = f"{was}-{mean}", loss
        else:
            formula, value = f"100*({was}-{mean})/{was}", loss and 100 * loss / row.as_built_mm
        value = None if value is None else clean_number(value)
        style = self.book.style("given", num_format="0.0" if "100*" in formula else thickness_format())
        if base is None or any(len(points) > 1 for points in gauged):
            put(sheet, at, index, value, style)
        else:
            sheet.write_formula(
                at, index, f'=IF(COUNT({now}),{formula},"")', style, "" if value is None else value
            )

    def _colour(self, sheet: Worksheet, rows: range, columns: Sequence[FormColumn]) -> None:
        for index, column in enumerate(columns):
            if column.quantity != "gauged":
                continue
            now, was = (xl_rowcol_to_cell(rows[0], n) for n in (index, _find(columns, column, "as_built")[0]))
            tests = []
            for limit in (xl_rowcol_to_cell(rows[0], n) for n in _find(columns, column, "allowance")):
                given = f"COUNT({now},{limit})=2,{was}-{now}"
                tests += [(f"{given}>{limit}+1E-9", FAILS), (f"{given}>0.75*{limit}+1E-9", MARGINAL)]
            for limit in (xl_rowcol_to_cell(rows[0], n) for n in _find(columns, column, "renewal")):
                given = f"COUNT({now},{limit})=2,{now}"
                tests += [(f"{given}<{limit}-1E-9", FAILS), (f"{given}<{limit}+0.5-1E-9", MARGINAL)]
            for test, look in tests:
                self.book.highlight(sheet, rows, index, test, look)


def _with_same_headings(tables: list[FormTable]) -> list[FormTable]:
    """Return the tables of one sheet, changed so that all have the same heading lines and group column.

    A missing heading is written empty, or else the heading of the table above would be read in its place.
    """
    labels = list(dict.fromkeys(label for table in tables for label, _ in table.headings))
    has_groups = any(printed.group for table in tables for printed in table.rows)
    return [
        replace(
            table,
            headings=[(label, dict(table.headings).get(label, "")) for label in labels],
            columns=[FormColumn("group", "", "Group")] * has_groups + table.columns,
        )
        for table in tables
    ]


def _find(columns: Sequence[FormColumn], beside: FormColumn, quantity: Quantity) -> list[int]:
    """Return the indices of the columns that hold `quantity` for the same block and side as `beside`."""
    return [
        index
        for index, column in enumerate(columns)
        if column.quantity == quantity
        and (column.block == beside.block or None in (column.block, beside.block))
        and (quantity != "gauged" or column.side == beside.side)
    ]


def _column_widths(tables: Sequence[FormTable]) -> Iterator[list[float]]:
    for index in range(max(len(table.columns) for table in tables)):
        columns = (table.columns[index] for table in tables if index < len(table.columns))
        yield [_WIDTHS.get(column.quantity, _FIGURE_WIDTH) for column in columns]


def _points(points: Sequence[float]) -> Value:
    return points[0] if len(points) == 1 else "; ".join(map(repr, points))


def _allowance(row: FormRow) -> Value:
    if row.allowance_percent is None:
        return row.allowance_mm
    return f"{row.allowance_percent:.12g} %" + (f" + {row.allowance_mm:.12g} mm" if row.allowance_mm else "")

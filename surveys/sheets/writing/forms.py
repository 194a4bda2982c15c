"""Write the forms TM1 to TM7 as a workbook, either filled in or blank for the next survey."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from statistics import fmean

from xlsxwriter.utility import xl_rowcol_to_cell

from surveys.records import FORM_TITLES, SIDE_NAMES, Form, FormRow, Ship

from ..parsing.cells import clean_number
from .form import HEADER_ROW, FormSheet, thickness_format
from .form_layout import FormColumn, FormTable, PrintedRow, Quantity, empty_tables, form_tables
from .workbook import FAILS, MARGINAL, Value, WorkbookWriter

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
    return _workbook("Thickness report", ship, form_tables(forms), is_blank=False, suspect=())


def write_blank_forms(ship: Ship, forms: Sequence[Form], suspect: Collection[tuple[str, str]]) -> bytes:
    """Return a workbook of the forms without readings, with each (row id, side) in `suspect` highlighted.

    If there are no forms, the workbook has each of TM1 to TM7 with empty rows.
    """
    tables = form_tables(forms) if forms else empty_tables(_EMPTY_ROWS)
    return _workbook("Forms for the next survey", ship, tables, is_blank=True, suspect=suspect)


def _workbook(
    name: str,
    ship: Ship,
    all_tables: Iterable[FormTable],
    is_blank: bool,
    suspect: Collection[tuple[str, str]],
) -> bytes:
    book = WorkbookWriter(f"{name} of {ship.name}, IMO {ship.imo}")
    for kind, run in groupby(all_tables, key=lambda table: table.kind):
        tables = _with_same_headings(list(run))
        widths = _column_widths(tables)
        form = FormSheet(book, kind, max(len(widths) - 1, _TITLE_COLUMNS))
        for column, width in enumerate([*widths, 30]):
            form.sheet.set_column(column, column, width)
        # A title that mentions a section would be read as the name of one.
        title = f"{kind}   {FORM_TITLES[kind].removesuffix(' at a transverse section')}"
        form.write_title(ship, title, _BLANK_NOTE if is_blank else _FILLED_NOTE)
        at = HEADER_ROW + 1
        for table in tables:
            form.put(at, 0, table.code(ship.type), "plain", bold=True, font_size=10)
            at = _TableWriter(form, table.columns, is_blank, suspect, at + 1).write(table) + 1
        form.write_signatures(at + 1)
        form.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return book.content()


@dataclass
class _TableWriter:
    form: FormSheet
    columns: Sequence[FormColumn]
    is_blank: bool
    suspect: Collection[tuple[str, str]]
    #: This is the row of the sheet that is being written.
    at: int

    def write(self, table: FormTable) -> int:
        """Write a table, and return the next free row."""
        form = self.form
        for label, text in table.headings:
            form.put(self.at, 0, f"{label.upper()}:", "plain", bold=True)
            form.put(self.at, 1, text, "plain", bold=True, font_size=10, num_format="@")
            self.at += 1
        form.sheet.set_row(self.at, 4)  # An empty row keeps the headings from being read as header rows.
        self.at += 1
        notes = [self._suspect_note(printed) for printed in table.rows]
        self._write_header(has_notes=any(notes))
        first = self.at
        for printed, note in zip(table.rows, notes, strict=True):
            for index, column in enumerate(self.columns):
                self._write_cell(index, column, printed)
            if note:
                form.put(self.at, len(self.columns), note, "cell", bold=True)
            self.at += 1
        self._colour(range(first, self.at))
        return self.at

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

    def _write_header(self, has_notes: bool) -> None:
        titles = [(column.block_title,) for column in self.columns]
        heads = [(column.head, column.block_title) for column in self.columns]
        subheads = [(column.subhead, str(index)) for index, column in enumerate(self.columns)]
        for line in ([titles] if any(title for (title,) in titles) else []) + [heads, subheads]:
            start = 0
            for (text, *_), run in groupby(line):
                stop = start + len(list(run))
                self.form.put_across((self.at, start, self.at, stop - 1), text, "header")
                start = stop
            if has_notes:
                self.form.put(self.at, start, "Status" if line is heads else None, "header")
            self.form.sheet.set_row(self.at, 38 if line is heads else 15)
            self.at += 1

    def _write_cell(self, index: int, column: FormColumn, printed: PrintedRow) -> None:
        form, row, quantity = self.form, printed.row_for(column), column.quantity
        if quantity in _WIDTHS:
            text = None if row is None or (self.is_blank and quantity == "remark") else getattr(row, quantity)
            if quantity == "group" and row:  # An empty cell would be read as the group of the row above.
                text = row.group or row.member
            form.put(self.at, index, text, "cell", num_format="@")
        elif quantity == "gauged":
            look = _SUSPECT if row and (row.id, column.side) in self.suspect else {}
            value = None if row is None or self.is_blank else _points(row.gauged_mm.get(column.side, ()))
            form.put(self.at, index, value, "entry", num_format=thickness_format(), shrink=True, **look)
        elif row is None:
            form.put(self.at, index, None, "given" if printed.first else "entry")
        elif quantity in ("as_built", "allowance", "voluntary", "renewal"):
            value = _allowance(row) if quantity == "allowance" else getattr(row, f"{quantity}_mm")
            form.put(self.at, index, value, "given", num_format=thickness_format(3), shrink=True)
        else:
            rows = list(filter(None, printed.rows)) if column.block is None else [row]
            self._write_calculated(index, column, rows)

    def _write_calculated(self, index: int, column: FormColumn, rows: Sequence[FormRow]) -> None:
        """Write a cell that is calculated from `rows`, such as the diminution, as a formula with its value.

        If the gauged cell lists several points, only the value is written.
        """
        quantity, is_remaining = column.quantity, column.quantity == "remaining"
        gauged = [
            row.gauged_mm[column.side] for row in rows if column.side in row.gauged_mm and not self.is_blank
        ]
        base = rows[0].renewal_mm if is_remaining else rows[0].as_built_mm
        was = self._cells(self.at, column, "renewal" if is_remaining else "as_built")[0]
        now = ",".join(self._cells(self.at, column, "gauged"))
        mean = now if column.block is not None else f"AVERAGE({now})"
        loss = base - fmean(map(fmean, gauged)) if gauged and base else None
        if is_remaining:
            formula, value = f"{mean}-{was}", loss and -loss
        elif quantity == "diminution_mm":
            formula, value = f"{was}-{mean}", loss
        else:
            formula, value = f"100*({was}-{mean})/{was}", loss and 100 * loss / rows[0].as_built_mm
        value = None if value is None else clean_number(value)
        shown = thickness_format() if is_remaining or quantity == "diminution_mm" else "0.0"
        if base is None or any(len(points) > 1 for points in gauged):
            self.form.put(self.at, index, value, "given", num_format=shown)
        else:
            self.form.put_formula(self.at, index, f'=IF(COUNT({now}),{formula},"")', value, shown)

    def _colour(self, rows: range) -> None:
        for index, column in enumerate(self.columns):
            if column.quantity != "gauged":
                continue
            now, was = xl_rowcol_to_cell(rows[0], index), self._cells(rows[0], column, "as_built")[0]
            tests = []
            for limit in self._cells(rows[0], column, "allowance"):
                given = f"COUNT({now},{limit})=2,{was}-{now}"
                tests += [(f"{given}>{limit}+1E-9", FAILS), (f"{given}>0.75*{limit}+1E-9", MARGINAL)]
            for limit in self._cells(rows[0], column, "renewal"):
                given = f"COUNT({now},{limit})=2,{now}"
                tests += [(f"{given}<{limit}-1E-9", FAILS), (f"{given}<{limit}+0.5-1E-9", MARGINAL)]
            for test, look in tests:
                self.form.book.highlight(self.form.sheet, rows, index, test, look)

    def _cells(self, row: int, beside: FormColumn, quantity: Quantity) -> list[str]:
        """Return the addresses, such as "C7", of a row's `quantity` that belongs with the column `beside`."""
        return [
            xl_rowcol_to_cell(row, index)
            for index, column in enumerate(self.columns)
            if column.quantity == quantity
            and (column.block == beside.block or None in (column.block, beside.block))
            and (quantity != "gauged" or column.side == beside.side)
        ]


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
            columns=[FormColumn("group", "Group")] * has_groups + table.columns,
        )
        for table in tables
    ]


def _column_widths(tables: Sequence[FormTable]) -> list[float]:
    widths = ([_WIDTHS.get(column.quantity, _FIGURE_WIDTH) for column in table.columns] for table in tables)
    return [max(each) for each in zip_longest(*widths, fillvalue=0)]


def _points(points: Sequence[float]) -> Value:
    return points[0] if len(points) == 1 else "; ".join(map(repr, points))


def _allowance(row: FormRow) -> Value:
    if row.allowance_percent is None:
        return row.allowance_mm
    return f"{row.allowance_percent:.12g} %" + (f" + {row.allowance_mm:.12g} mm" if row.allowance_mm else "")

"""The forms TM1 to TM7 as tables for the report's annex, with every reading marked."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from statistics import fmean
from typing import NamedTuple

from rules.engine.thickness.marks import Mark, mark_of
from rules.engine.thickness.readings import MarkedForm, MarkedReading, MarkedRow
from surveys.records import FORM_TITLES, FormRow
from surveys.sheets.writing.form_layout import FormColumn, FormTable, PrintedRow, form_tables
from surveys.wording import NOTHING

from .tables import Cell, Column, Marked, Row, RowGroup, Shade, Table, fixed

_LETTERS: dict[Mark, tuple[str, Shade | None]] = {
    "renew": ("R", Shade.FAILURE),
    "substantial": ("S", Shade.WARNING),
    "renewed": ("N", None),
    "not_assessed": ("?", Shade.WARNING),
}
_TEXTS = ("member", "item", "position")
MOST_DECIMALS = 6
#: Forms with more columns than this are printed on landscape pages.
MOST_COLUMNS_UPRIGHT = 12

#: The marked rows, by the identity of their records. The rows of a ship's own frames do not have unique ids.
_Marks = Mapping[int, MarkedRow]


class FormKindTables(NamedTuple):
    title: str
    tables: list[Table]

    @property
    def is_wide(self) -> bool:
        return any(len(table.columns) > MOST_COLUMNS_UPRIGHT for table in self.tables)


def form_annex(forms: Sequence[MarkedForm], ship_type: str) -> list[FormKindTables]:
    marks = {id(marked.row): marked for form in forms for marked in form.rows}
    by_kind = groupby(form_tables([each.form for each in forms]), key=lambda table: table.kind)
    return [
        FormKindTables(f"{kind}: {FORM_TITLES[kind]}", [_table(each, marks, ship_type) for each in tables])
        for kind, tables in by_kind
    ]


def gauged_text(reading: MarkedReading) -> str:
    """Return the mean with as many decimals as it needs to give the same mark as the exact value."""
    row, mean = reading.row, reading.mean_mm
    for places in range(1 if round(mean, 1) == round(mean, 9) else 2, MOST_DECIMALS + 1):
        rounded = round(mean, places)
        if rounded == mean:
            break
        if mark_of(rounded, row.as_built_mm, reading.allowance_mm, row.renewal_mm) == reading.gauged_mark:
            break
    return _fixed(mean, places)


@lru_cache(maxsize=4096)
def millimetres(value: float | None) -> str:
    """Return a stated thickness or limit without rounding it, with at least one decimal."""
    if value is None:
        return NOTHING
    text = f"{value:.{MOST_DECIMALS}f}".rstrip("0")
    return f"{text}0" if text.endswith(".") else text


_fixed = lru_cache(maxsize=16384)(fixed)


def _table(table: FormTable, marks: _Marks, ship_type: str) -> Table:
    """The remarks of a row's blocks share one last column, which leaves the figures more room."""
    shown = [column for column in table.columns if column.quantity != "remark"]
    titles = {column.block: column.block_title for column in table.columns if column.quantity == "remark"}
    columns = [_column(column) for column in shown] + [Column("Remarks", is_text=True)] * bool(titles)
    cells = [_cell_function(column, marks) for column in shown]
    if titles:
        cells.append(lambda printed: _remarks(printed, list(titles.values())))
    groups = [
        RowGroup(group, [Row([cell(printed) for cell in cells]) for printed in run])
        for group, run in groupby(table.rows, key=lambda printed: printed.group)
    ]
    if any(group.title for group in groups):  # Otherwise these rows would seem to be in the group above.
        groups[1:] = [group._replace(title=group.title or "Other members") for group in groups[1:]]
    headings = (f"{label}: {text}" for label, text in table.headings)
    return Table(columns, groups, " · ".join((table.code(ship_type), *headings)))


def _column(column: FormColumn) -> Column:
    above = (column.block_title,) if column.block_title else ()
    if column.quantity in (*_TEXTS, "as_built", "allowance", "voluntary", "renewal"):
        return Column(column.head, column.subhead, above, is_text=column.quantity in _TEXTS)
    return Column(column.subhead, "", (*above, column.head))


def _remarks(printed: PrintedRow, titles: Sequence[str]) -> str:
    remarks = [
        (title, row.remark) for title, row in zip(titles, printed.rows, strict=True) if row and row.remark
    ]
    return " ".join(f"{title}: {remark}" if len(titles) > 1 else remark for title, remark in remarks)


def _cell_function(column: FormColumn, marks: _Marks) -> Callable[[PrintedRow], Cell]:
    """Return the function that gives a column's cell. It is chosen once, because a form has many rows."""
    quantity, side = column.quantity, column.side

    def of_row(text: Callable[[FormRow], Cell]) -> Callable[[PrintedRow], Cell]:
        return lambda printed: text(row) if (row := printed.row_for(column)) else ""

    def of_reading(text: Callable[[MarkedReading], Cell]) -> Callable[[PrintedRow], Cell]:
        return of_row(lambda row: text(reading) if (reading := marks[id(row)].reading(side)) else "")

    def mean_diminution(printed: PrintedRow) -> str:
        readings = (marks[id(row)].reading(side) for row in printed.rows if row)
        losses = [reading.loss_percent for reading in readings if reading]
        return _fixed(fmean(losses), 1) if losses else ""

    match quantity:
        case "member" | "item" | "position":
            return of_row(lambda row: getattr(row, quantity) or "")
        case "allowance":
            return of_row(lambda row: millimetres(row.total_allowance_mm))
        case "as_built" | "voluntary" | "renewal":
            return of_row(lambda row: millimetres(getattr(row, f"{quantity}_mm")))
        case "gauged":
            return of_reading(_gauged)
        case "diminution_mm":
            return of_reading(lambda reading: _difference(reading.loss_mm))
        case "diminution_percent":
            return of_reading(lambda reading: _fixed(reading.loss_percent, 1))
        case "remaining":
            return of_reading(lambda r: _difference(r.mean_mm - r.row.renewal_mm) if r.row.renewal_mm else "")
    return mean_diminution


def _difference(mm: float) -> str:
    return _fixed(mm, 1 if round(mm, 1) == round(mm, 9) else 2)


def _gauged(reading: MarkedReading) -> Cell:
    text = gauged_text(reading)
    return text if reading.mark == "acceptable" else Marked(text, *_LETTERS[reading.mark])

"""This module builds the report's annex of forms TM1 to TM7, with each reading's mark, such as renew."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from statistics import fmean
from typing import NamedTuple

from rules.display.rounding import mean_text
from rules.engine.thickness import Mark, MarkedForm, MarkedReading, MarkedRow, mark_of
from surveys.records import FORM_TITLES, SectionSide
from surveys.sheets.writing.form_layout import FormColumn, FormTable, PrintedRow, Quantity, form_tables

from ..tables import Cell, PdfColumn, PdfTable, Row, RowGroup, fixed, millimetres, state_cell

_LETTERS: dict[Mark, str] = {"renew": "R", "substantial": "S", "renewed": "N", "not_assessed": "?"}
_TEXTS = ("member", "item", "position")
#: Forms with more columns than this are printed on landscape pages.
MOST_COLUMNS_UPRIGHT = 12

#: Marked rows are looked up by `id(row)`, because the rows of the ship's frames have no unique ids.
_Marks = Mapping[int, MarkedRow]
#: These are the cells of one stored row. A column that has no side counts as port, as in `FormColumn`.
_Cells = dict[tuple[Quantity, SectionSide], Cell]


class FormKindTables(NamedTuple):
    title: str
    tables: list[PdfTable]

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
    row = reading.row
    return _mean_text(reading.mean_mm, row.as_built_mm, reading.allowance_mm, row.renewal_mm)


@lru_cache(maxsize=16384)
def _mean_text(mean: float, as_built: float, allowance: float | None, renewal: float | None) -> str:
    decimals = 1 if round(mean, 1) == round(mean, 9) else 2
    return mean_text(mean, lambda each: mark_of(each, as_built, allowance, renewal), decimals)


_fixed = lru_cache(maxsize=16384)(fixed)


def _table(table: FormTable, marks: _Marks, ship_type: str) -> PdfTable:
    """Return a form as a PDF table. All of a row's remarks share one column, to leave room for figures."""
    shown = [column for column in table.columns if column.quantity != "remark"]
    titles = {column.block: column.block_title for column in table.columns if column.quantity == "remark"}
    columns = [_column(column) for column in shown] + [PdfColumn("Remarks", is_text=True)] * bool(titles)
    keys = [(column.block, (column.quantity, column.side)) for column in shown]

    def row(printed: PrintedRow) -> Row:
        blocks = [_cells(marks[id(each)]) if each else {} for each in printed.rows]
        shared = next(filter(None, blocks))
        if table.kind == "TM1":
            shared.update(_mean_diminutions([marks[id(each)] for each in printed.rows if each]))
        cells = [(shared if block is None else blocks[block]).get(key, "") for block, key in keys]
        return [*cells, _remarks(printed, list(titles.values()))] if titles else cells

    by_group = groupby(table.rows, key=lambda printed: printed.group)
    groups = [RowGroup(group, [row(printed) for printed in run]) for group, run in by_group]
    if any(group.title for group in groups):  # Otherwise these rows would seem to be in the group above.
        groups[1:] = [group._replace(title=group.title or "Other members") for group in groups[1:]]
    headings = (f"{label}: {text}" for label, text in table.headings)
    return PdfTable(columns, groups, " · ".join((table.code(ship_type), *headings)))


def _column(column: FormColumn) -> PdfColumn:
    above = (column.block_title,) if column.block_title else ()
    if column.quantity in (*_TEXTS, "as_built", "allowance", "voluntary", "renewal"):
        return PdfColumn(column.head, column.subhead, above, is_text=column.quantity in _TEXTS)
    return PdfColumn(column.subhead, "", (*above, column.head))


def _remarks(printed: PrintedRow, titles: Sequence[str]) -> str:
    remarks = [
        (title, row.remark) for title, row in zip(titles, printed.rows, strict=True) if row and row.remark
    ]
    return " ".join(f"{title}: {remark}" if len(titles) > 1 else remark for title, remark in remarks)


def _cells(marked: MarkedRow) -> _Cells:
    row = marked.row
    cells: _Cells = {
        ("member", "P"): row.member,
        ("item", "P"): row.item or "",
        ("position", "P"): row.position or "",
        ("as_built", "P"): millimetres(row.as_built_mm),
        ("allowance", "P"): millimetres(row.total_allowance_mm),
        ("voluntary", "P"): millimetres(row.voluntary_mm),
        ("renewal", "P"): millimetres(row.renewal_mm),
    }
    for reading in marked.readings:
        side, mark, text, loss = reading.side, reading.mark, gauged_text(reading), reading.loss_mm
        cells["gauged", side] = text if mark == "acceptable" else state_cell(mark, text, _LETTERS[mark])
        cells["diminution_mm", side] = _difference(loss)
        cells["diminution_percent", side] = _fixed(100 * loss / row.as_built_mm, 1)
        if row.renewal_mm is not None:
            cells["remaining", side] = _difference(reading.mean_mm - row.renewal_mm)
    return cells


def _mean_diminutions(ends: Sequence[MarkedRow]) -> _Cells:
    losses = defaultdict(list)
    for reading in (reading for end in ends for reading in end.readings):
        losses[reading.side].append(reading.loss_percent)
    return {("mean_diminution", side): _fixed(fmean(percents), 1) for side, percents in losses.items()}


@lru_cache(maxsize=4096)
def _difference(mm: float) -> str:
    return fixed(mm, 1 if round(mm, 1) == round(mm, 9) else 2)

"""This module builds the tables of work for the repair specification's PDF."""

from collections.abc import Sequence
from html import escape

from django.utils.safestring import SafeString

from reports.specification import Specification, WorkLine
from reports.specification.form_work import FormWorkLine
from surveys.wording import NOTHING, number_text

from .tables import Cell, PdfColumn, PdfTable, plain_table, text_columns

_COLUMNS = (
    *text_columns("Item", "Work and place", "Size and grade"),
    PdfColumn("Frames"),
    PdfColumn("Steel", "t"),
    PdfColumn("Coating", "m²"),
    PdfColumn("Brackets"),
)
_FORM_COLUMNS = (
    *text_columns("Item", "Place and work"),
    PdfColumn("Plate", "mm"),
    PdfColumn("Steel for 1 m²", "t"),
)


def work_tables(specification: Specification) -> dict[str, PdfTable]:
    tables = {"work": _table(specification.lines)}
    tables["forms"] = plain_table(_FORM_COLUMNS, [_form_cells(line) for line in specification.forms.lines])
    if option := specification.option:
        tables |= {"option_a": _table(option.listed), "option_b": _table(option.instead)}
    return tables


def _table(lines: Sequence[WorkLine]) -> PdfTable:
    return plain_table(_COLUMNS, [_cells(line) for line in lines])


def _form_cells(line: FormWorkLine) -> list[Cell]:
    work = SafeString(f"<b>{escape(line.where)}.</b> {escape(line.work)}")
    return [line.number, work, number_text(line.thickness_mm, 1), number_text(line.steel_t or None, 3)]


def _cells(line: WorkLine) -> list[Cell]:
    work, amounts = line.work, line.quantities
    place = escape(f"Hold\u00a0{line.hold}, {line.where}. {work.note}".strip())
    figures = ((amounts.steel_t, 3), (amounts.coating_m2, 1), (amounts.brackets, 0))
    return [
        line.number,
        SafeString(f"<b>{escape(work.text)}</b> {place}"),
        ", ".join(filter(None, (work.size, work.grade))) or NOTHING,
        str(len(line.items)),
        *(number_text(value, places) if value else "" for value, places in figures),
    ]

"""This module writes the repair specification as a workbook, with a column for the yard's prices."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil

from xlsxwriter.worksheet import Worksheet

from rules.engine import WORKMANSHIP
from surveys.records import SIDE_NAMES
from surveys.sheets.writing.workbook import Value, WorkbookWriter, put, put_across

from .contents import Specification, WorkLine
from .quantities import Quantities
from .wording import METHOD

NOT_ESTIMATED = "not estimated"
_SIZE = {"Length, mm": 8, "Breadth, mm": 8, "Thickness, mm": 10, "Grade": 11}
_AMOUNTS = {"Steel, t": 10, "Coating, m²": 10, "Tripping brackets": 9}
_WORK = {"Item": 6, "Hold": 6, "Work": 28, "Frames": 26, "Count": 7}
_LINES = {**_WORK, **_SIZE, **_AMOUNTS, "Note": 28, "Price": 12}
_FRAMES = {"Item": 6, "Hold": 6, "Frame": 9, "Side": 10, "Work": 36, **_SIZE, **_AMOUNTS, "Note": 40}
_FORM_WORK = {
    "Item": 6,
    "Place": 50,
    "Work": 40,
    "Thickness, mm": 10,
    "Steel for 1 m², t": 10,
    "Area, m²": 9,
    "Price": 12,
}
_LOOKS = {
    **{heading: {"align": "center"} for heading in ("Hold", "Count", "Grade", "Tripping brackets")},
    "Steel, t": {"num_format": "0.000"},
    "Steel for 1 m², t": {"num_format": "0.000"},
    "Coating, m²": {"num_format": "0.0"},
    "Price": {"num_format": "#,##0.00"},
}
_LINE_HEIGHT_PT, _TALLEST_PT = 12, 409


def workbook(specification: Specification, heading: Sequence[str], notices: Sequence[str]) -> bytes:
    """Return the XLSX file. `heading` names the ship and survey, and `notices` are shown on every sheet."""
    book = WorkbookWriter(f"Repair specification, {heading[0]}")
    top = [" · ".join(heading), *notices]
    _summary(book, specification, top)
    if specification.lines or not specification.forms.lines:
        _table(book, "Work", top, _LINES, [_line(line) for line in specification.lines])
        _table(book, "By frame", top, _FRAMES, list(_frame_rows(specification.lines)))
    if lines := specification.forms.lines:
        work: list[list[Value]] = [
            [e.number, e.where, e.work, e.thickness_mm, e.steel_t or NOT_ESTIMATED, None, None] for e in lines
        ]
        advice = "A form gives no plate sizes. Enter each area as measured on board."
        _table(book, "Thickness report", [*top, advice], _FORM_WORK, work)
    if option := specification.option:
        advice = "Price both. The A items are part of the sheet Work. The B items would replace them."
        rows = [_line(line) for line in option.listed + option.instead]
        _table(book, "Tripping bracket option", [*top, advice], _LINES, rows)
    return book.content()


def _summary(book: WorkbookWriter, specification: Specification, top: Sequence[str]) -> None:
    headings = {"Part of the ship": 50, **_AMOUNTS, "Pieces not estimated": 12}
    rows: list[list[Value]] = [[f"Hold {hold}", *_totals(each)] for hold, each in specification.holds.items()]
    rows.append(["In all", *_totals(specification.total)])
    if option := specification.option:
        rows.append(["In all, with the tripping bracket option", *_totals(option.total)])
        rows.append(["Steel saved by the option", option.steel_saved_t, None, None, None])
    if forms := specification.forms.lines:
        steel, defects = round(specification.forms.steel_t, 3), sum(not line.thickness_mm for line in forms)
        rows.append(
            ["Besides these: the thickness report, at 1 m² for each place", steel, None, None, defects]
        )
    workmanship = [f"{name} ({clause}): {text}" for name, (clause, text) in specification.workmanship]
    method = [f"{subject}: {text}" for subject, text in METHOD.items()]
    sheet = _table(book, "Summary", top, headings, rows, filtered=False)
    sheet.set_portrait()
    row = len(top) + len(rows) + 4
    parts = {"Cautions": specification.cautions, "Workmanship": workmanship, "Method of the estimate": method}
    for title, texts in parts.items():
        if texts:
            put(sheet, row, 0, title, book.style("plain", bold=True))
            row = _paragraphs(book, sheet, row + 1, texts, headings) + 1


def _table(
    book: WorkbookWriter,
    name: str,
    top: Sequence[str],
    headings: Mapping[str, float],
    rows: Sequence[Sequence[Value]],
    filtered: bool = True,
) -> Worksheet:
    """Write a sheet with one table, under the lines in `top`.

    Every sheet repeats those lines, because it may be printed or sent alone.
    """
    sheet = book.sheet(name)
    put(sheet, 0, 0, f"Repair specification: {name.lower()}", book.style("title"))
    sheet.set_row(0, 20)
    head = _paragraphs(book, sheet, 1, top, headings) + 1
    sheet.set_row(head, 26)
    styles = [book.style("cell", text_wrap=True, **_LOOKS.get(heading, {})) for heading in headings]
    for column, (heading, width) in enumerate(headings.items()):
        sheet.set_column(column, column, width)
        put(sheet, head, column, heading, book.style("header"))
    for row, values in enumerate(rows, head + 1):
        sheet.set_row(row, max(map(_height, values, headings.values())))
        for column, value in enumerate(values):
            put(sheet, row, column, value, styles[column])
    if filtered:
        sheet.freeze_panes(head + 1, 0)
        sheet.repeat_rows(head)
        sheet.autofilter(head, 0, head + len(rows), len(headings) - 1)
    return sheet


def _paragraphs(
    book: WorkbookWriter, sheet: Worksheet, row: int, texts: Sequence[str], headings: Mapping[str, float]
) -> int:
    """Write each text across the sheet, and return the next free row."""
    for at, text in enumerate(texts, row):
        put_across(sheet, (at, 0, at, len(headings) - 1), text, book.style("plain", text_wrap=True))
        sheet.set_row(at, _height(text, sum(headings.values())))
    return row + len(texts)


def _height(value: Value, width: float) -> float:
    """Estimate the height of a row, because some programs do not make a row grow with its text."""
    lines = ceil(len(value) / width) if isinstance(value, str) else 1
    return min(_LINE_HEIGHT_PT * lines + 3, _TALLEST_PT)


def _totals(quantities: Quantities) -> list[Value]:
    return [round(each, 6) for each in quantities]


def _details(line: WorkLine, quantities: Quantities) -> list[Value]:
    work = line.work
    steel: Value = round(quantities.steel_t, 6) or None
    coating: Value = round(quantities.coating_m2, 6) or None
    if quantities.unestimated:
        steel, coating = (steel, NOT_ESTIMATED) if work.kind == "coating" else (NOT_ESTIMATED, coating)
    size = [*(work.plate or (None, None)), work.thickness_mm, work.grade]
    return [*size, steel, coating, quantities.brackets or None]


def _line(line: WorkLine) -> list[Value]:
    note = f"{line.work.note} Workmanship: {WORKMANSHIP[line.work.kind].clause}.".strip()
    place: list[Value] = [line.number, line.hold, line.work.text, line.where, len(line.items)]
    return [*place, *_details(line, line.quantities), note, None]


def _frame_rows(lines: Sequence[WorkLine]) -> Iterator[list[Value]]:
    for line in lines:
        for item in line.items:
            place: list[Value] = [line.number, line.hold, item.frame["frame"], SIDE_NAMES[item.frame["side"]]]
            note = f"{line.work.note} {item.remark}".strip()
            yield [*place, line.work.text, *_details(line, item.quantities), note]

"""Read ODS files, zipped or flat, without expanding their runs of repeated empty cells."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from xml.etree.ElementTree import Element

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS
from .cells import (
    Cell,
    ColumnValue,
    Sheet,
    SheetBuilder,
    SizeCounter,
    StruckOut,
    TextRun,
    UnusableCell,
    damaged,
    too_much,
)
from .number_formats import as_percentage, with_unit
from .xml_stream import MAX_TAGS, attributes_of, local_name, stream_elements

_OFFICE, _TABLE, _TEXT = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
#: These elements are read with all their children. The last three may hold cells that are not the sheet's.
_WHOLE = ("table-row", "style", "shapes", "tracked-changes", "dde-links")
_SPACES = {"tab": "\t", "line-break": "\n"}


def _check_size(chunks: Iterable[bytes]) -> None:
    """Raise BadFile if the XML has too many rows or cells. Counting tags is much quicker than parsing."""
    counter, tags = SizeCounter(), 0
    for chunk in chunks:
        cells = chunk.count(b"office:value-type=")
        counter.add(rows=min(cells, chunk.count(b"</table:table-row>")), cells=cells)
        tags += chunk.count(b"<")
        if tags > MAX_TAGS:
            raise too_much(MAX_CELLS, "cells")


def ods_sheets(documents: Callable[[], Iterable[Iterable[bytes]]]) -> list[Sheet]:
    """Read the XML documents of an ODS file. Each call of `documents` gives them anew, in chunks."""
    _check_size(chain.from_iterable(documents()))
    counter, styles = SizeCounter(), _Styles()
    tables: list[_OdsTableReader] = []
    for element in chain.from_iterable(stream_elements(chunks, _WHOLE) for chunks in documents()):
        tag = local_name(element.tag)
        if tag == "style":
            styles.add(element)
        elif tag == "table":
            if element.tag != _TABLE + "table":  # Its repeats and merges would not be found.
                raise damaged()
            hidden = element.get(_TABLE + "style-name") in styles.hidden_sheets
            name = element.get(_TABLE + "name", "")
            tables.append(_OdsTableReader(SheetBuilder(name, counter, hidden=hidden), styles))
        elif tag == "table-column":
            tables[-1].add_columns(element)
        elif tag == "table-row":
            tables[-1].add_rows(element)
    return [table.builder.sheet for table in tables]


def _count(element: Element, attribute: str) -> int:
    count = int(element.get(attribute, 1))
    if not 0 < count < 1 << 31:
        raise damaged()
    return count


def _is_hidden(row_or_column: Element) -> bool:
    return row_or_column.get(_TABLE + "visibility", "visible") != "visible"


class _Styles:
    def __init__(self) -> None:
        self.hidden_sheets: set[str] = set()
        self.parents: dict[str, str] = {}
        self.struck_out: dict[str, bool] = {}

    def add(self, style: Element) -> None:
        own = attributes_of(style)
        name = own.get("name", "")
        self.parents[name] = own.get("parent-style-name", "")
        for properties in map(attributes_of, style):
            if properties.get("display") == "false":
                self.hidden_sheets.add(name)
            if line := {properties.get(f"text-line-through-{key}") for key in ("style", "type")} - {None}:
                self.struck_out[name] = "none" not in line

    def is_struck_out(self, name: str | None, *, otherwise: bool = False) -> bool:
        # The bound ends a circle of parents.
        for _ in range(10):
            if not name:
                break
            if name in self.struck_out:
                return self.struck_out[name]
            name = self.parents.get(name)
        return otherwise


class _OdsTableReader:
    def __init__(self, builder: SheetBuilder, styles: _Styles) -> None:
        self.builder, self.styles = builder, styles
        self.row = 1
        #: These say where each run of like columns starts, and its cells' style. The last run has no end.
        self.column_starts = [1]
        self.column_styles: list[str | None] = []

    def add_columns(self, element: Element) -> None:
        first = self.column_starts[-1]
        self.builder.counter.add(cells=1)
        self.column_starts.append(first + _count(element, _TABLE + "number-columns-repeated"))
        self.column_styles.append(element.get(_TABLE + "default-cell-style-name"))
        if _is_hidden(element):
            self.builder.hide_columns(first, self.column_starts[-1] - 1)

    def add_rows(self, element: Element) -> None:
        column, row_style = 1, element.get(_TABLE + "default-cell-style-name")
        values: list[ColumnValue] = []
        for cell in element:
            repeats = _count(cell, _TABLE + "number-columns-repeated")
            height = _count(cell, _TABLE + "number-rows-spanned")
            width = _count(cell, _TABLE + "number-columns-spanned")
            self.builder.merge(self.row, column, height=height, width=width)
            if len(cell) or _OFFICE + "value-type" in cell.attrib or _TABLE + "formula" in cell.attrib:
                SizeCounter().add(cells=len(values) + repeats)
                for each in range(column, column + repeats):
                    style = cell.get(_TABLE + "style-name") or row_style or self._column_style(each)
                    if (value := self._value(cell, self.styles.is_struck_out(style))) is None:
                        break
                    values.append((each, value))
            column += repeats
        repeats = _count(element, _TABLE + "number-rows-repeated")
        if values:
            SizeCounter().add(rows=repeats, cells=repeats * len(values))
            for row in range(self.row, self.row + repeats):
                self.builder.put_row(row, values, hidden=_is_hidden(element))
        self.row += repeats

    def _column_style(self, column: int) -> str | None:
        index = bisect_right(self.column_starts, column) - 1
        return self.column_styles[index] if index < len(self.column_styles) else None

    def _value(self, cell: Element, struck_out: bool) -> Cell | StruckOut | None:
        runs: list[TextRun] = []
        for paragraph in cell:
            if paragraph.tag in (_TEXT + "p", _TEXT + "h"):
                runs += [TextRun("\n" if runs else "", False), *self._runs(paragraph, struck_out)]
        value = _typed_value(cell, "".join(run.text for run in runs) if runs else None)
        if value is not None:
            return StruckOut(value) if struck_out else value
        return self.builder.counter.text(
            runs or [TextRun(cell.get(_OFFICE + "string-value", ""), struck_out)]
        )

    def _runs(self, element: Element, struck_out: bool) -> Iterator[TextRun]:
        yield TextRun(element.text or "", struck_out)
        for inner in element:
            tag = local_name(inner.tag)
            if tag == "s":
                spaces = min(_count(inner, _TEXT + "c"), MAX_CELL_CHARACTERS)
                self.builder.counter.add(characters=spaces)
                yield TextRun(" " * spaces, False)
            elif tag in _SPACES:
                yield TextRun(_SPACES[tag], False)
            elif inner.tag.startswith(_TEXT):
                style = inner.get(_TEXT + "style-name")
                yield from self._runs(inner, self.styles.is_struck_out(style, otherwise=struck_out))
            yield TextRun(inner.tail or "", struck_out)


def _typed_value(cell: Element, shown: str | None) -> Cell | None:
    """Return a cell's number, date, boolean or error, or None if it holds text or nothing."""
    is_formula, number = _TABLE + "formula" in cell.attrib, cell.get(_OFFICE + "value")
    text = shown or ""
    if cell.get(_CALC + "value-type") == "error" or (is_formula and text.startswith(("#", "Err:"))):
        return UnusableCell("error", text[:20])
    match cell.get(_OFFICE + "value-type"):
        case "float" | "currency" if number:
            return with_unit(float(number), text)
        case "percentage" if number:
            return as_percentage(float(number))
        case "date" | "time":
            return UnusableCell("date")
        case "boolean":
            return "TRUE" if cell.get(_OFFICE + "boolean-value") == "true" else "FALSE"
    is_unsaved = is_formula and shown is None and _OFFICE + "string-value" not in cell.attrib
    return UnusableCell("unsaved") if is_unsaved else None

"""Read Excel's XML Spreadsheet 2003 format, which many programs export under the name .xls."""

from collections.abc import Callable, Iterable, Iterator
from xml.etree.ElementTree import Element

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
)
from .number_formats import Style, formatted, parse_number
from .xml_stream import TRUE, attributes_of, child, local_name, stream_elements

#: These are the formats that have a name instead of a code.
_NAMED_FORMATS = {
    "Percent": "0%",
    **{
        f"{length} {kind}": "d"
        for length in ("Short", "Medium", "Long", "General")
        for kind in ("Date", "Time")
    },
    **dict.fromkeys(("General", "General Number", "Fixed", "Standard", "Scientific"), ""),
}


def xml_2003_sheets(chunks: Callable[[], Iterable[bytes]]) -> list[Sheet]:
    # Counting in the bytes refuses a file many times sooner than parsing it would.
    filled = sum(chunk.count(b"Data>") for chunk in chunks())
    SizeCounter().add(rows=min(filled, sum(chunk.count(b"</Row>") for chunk in chunks())))
    counter = SizeCounter()
    styles: dict[str, Style] = {}
    tables: list[_WorksheetReader] = []
    for element in stream_elements(chunks(), whole=("Style", "Row", "Visible")):
        tag, attributes = local_name(element.tag), attributes_of(element)
        if tag == "Style":
            styles[attributes["ID"]] = _style(element, styles.get(attributes.get("Parent", ""), Style()))
        elif tag == "Worksheet":
            tables.append(_WorksheetReader(SheetBuilder(attributes.get("Name", ""), counter), styles))
        elif tag == "Table":
            tables[-1].table_style = attributes.get("StyleID", "Default")
        elif tag == "Column":
            tables[-1].add_columns(attributes)
        elif tag == "Row":
            tables[-1].add_row(element)
        elif tag == "Visible" and element.text in ("SheetHidden", "SheetVeryHidden"):
            tables[-1].builder.sheet.hidden = True
    return [table.builder.sheet for table in tables]


def _style(element: Element, parent: Style) -> Style:
    code, struck_out = parent
    if (number_format := child(element, "NumberFormat")) is not None:
        code = attributes_of(number_format).get("Format", "")[:255]
    if (font := child(element, "Font")) is not None:
        struck_out = attributes_of(font).get("StrikeThrough") in TRUE
    return Style(_NAMED_FORMATS.get(code, code), struck_out)


def _number(attributes: dict[str, str], name: str, default: int = 0) -> int:
    number = int(attributes.get(name, default))
    if not 0 <= number < 1 << 31:
        raise damaged()
    return number


class _WorksheetReader:
    def __init__(self, builder: SheetBuilder, styles: dict[str, Style]) -> None:
        self.builder, self.styles = builder, styles
        self.last_row = self.last_column = 0
        self.table_style = "Default"
        self.column_styles: dict[int, str] = {}
        #: This has the last row that a merged cell covers, by column.
        self.covered_until: dict[int, int] = {}

    def add_columns(self, attributes: dict[str, str]) -> None:
        first = _number(attributes, "Index", self.last_column + 1)
        self.last_column = first + _number(attributes, "Span")
        if attributes.get("Hidden") in TRUE:
            self.builder.hide_columns(first, self.last_column)
        if style := attributes.get("StyleID"):
            columns = self.builder.columns_in_use(first, self.last_column)
            self.column_styles.update(dict.fromkeys(columns, style))

    def add_row(self, element: Element) -> None:
        own = attributes_of(element)
        row, column = _number(own, "Index", self.last_row + 1), 0
        self.last_row = row + _number(own, "Span")
        values: list[ColumnValue] = []
        for cell in element:
            attributes = attributes_of(cell)
            column = _number(attributes, "Index") or self._next_free_column(row, column + 1)
            name = attributes.get("StyleID") or own.get("StyleID") or self.column_styles.get(column)
            if (value := self._value(cell, self.styles.get(name or self.table_style, Style()))) is not None:
                values.append((column, value))
            across, down = _number(attributes, "MergeAcross"), _number(attributes, "MergeDown")
            self.builder.merge(row, column, height=down + 1, width=across + 1)
            if down:
                columns = self.builder.columns_in_use(column, column + across)
                self.covered_until.update(dict.fromkeys(columns, row + down))
            column += across
        self.builder.put_row(row, values, hidden=own.get("Hidden") in TRUE)

    def _next_free_column(self, row: int, column: int) -> int:
        """Return the first column from `column` on that is not covered by a merged cell from a row above."""
        while self.covered_until.get(column, 0) >= row:
            self.builder.counter.add(cells=1)
            column += 1
        return column

    def _value(self, cell: Element, style: Style) -> Cell | StruckOut | None:
        data = child(cell, "Data")
        if data is None:
            return UnusableCell("unsaved") if "Formula" in attributes_of(cell) else None
        text = "".join(data.itertext()).strip()
        value: Cell
        match attributes_of(data).get("Type"):
            case "Number" if (number := parse_number(text)) is not None:
                value = formatted(number, style.number_format)
            case "Error":
                value = UnusableCell("error", text[:20])
            case "DateTime":
                value = UnusableCell("date")
            case "Boolean":
                value = "TRUE" if text in TRUE else "FALSE"
            case _:
                # Text that marks its own struck-out pieces does not follow the cell's font.
                is_marked = any(local_name(inner.tag) == "S" for inner in data.iter())
                return self.builder.counter.text(_runs(data, style.struck_out and not is_marked))
        return StruckOut(value) if style.struck_out else value


def _runs(element: Element, struck_out: bool) -> Iterator[TextRun]:
    yield TextRun(element.text or "", struck_out)
    for inner in element:
        yield from _runs(inner, struck_out or local_name(inner.tag) == "S")
        yield TextRun(inner.tail or "", struck_out)

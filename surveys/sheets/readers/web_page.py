"""Read the tables of an HTML page, which many programs export under the name .xls.

As in Excel, the tables stand one below another, and the text between them takes a row of its own.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from email import message_from_bytes

from lxml import etree

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS
from .cells import (
    BadFile,
    Cell,
    Sheet,
    SheetBuilder,
    SizeCounter,
    StruckOut,
    TextRun,
    damaged,
    long_cell,
    too_much,
)
from .encodings import TAG_END, TextFile, text_file
from .number_formats import as_percentage, parse_number, with_unit

_MAX_TAGS = 2 * MAX_CELLS
_MAX_DEPTH = 200
#: Python's parser of MIME keeps several copies of the whole file.
_MAX_MIME_BYTES, _MAX_MIME_LINES = 12 * 2**20, 400_000
_UNSEEN = {"script", "style", "title", "xml", "comment", "select", "template"}
_BLOCKS = {"p", "div", "br", "hr", "li", "caption", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_STRUCK_OUT = {"s", "strike", "del"}
_NOT_DISPLAYED = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_SHOWN_NUMBER = re.compile(r"[-+]?[\d.,]+ ?(?P<percent>%)?(?P<unit>[a-z\"”″']*)", re.IGNORECASE)
_SAVE_AS_XLSX = "Open it in a spreadsheet program and save it as XLSX."


def web_page_sheets(text: TextFile, name: str, counter: SizeCounter | None = None) -> list[Sheet]:
    _check_tags(text)
    reader = _PageReader(name, counter or SizeCounter())
    parser = etree.HTMLParser(target=reader, encoding="utf-8", no_network=True)
    # Some programs join whole pages together, and the parser would stop at the end of the first.
    for piece in text.pieces(TAG_END):
        parser.feed(re.sub(r"(?i)</(body|html)\s*>|\x00", "", piece).encode(errors="replace"))
    parser.close()
    if parser.feed_error_log.filter_from_fatals():
        raise damaged()
    if not reader.has_table:
        raise BadFile("This is a web page or XML with no table in it, whatever its name says.")
    return [sheet for sheet in reader.sheets if sheet.rows]


def _check_tags(text: TextFile) -> None:
    """Raise BadFile if a page is too large, cut short or a <frameset>. This is much quicker than parsing."""
    counter, tags, is_cell_open = SizeCounter(), 0, False
    for piece in map(str.lower, text.pieces(TAG_END)):
        if (tags := tags + piece.count("<")) > _MAX_TAGS:
            raise too_much(_MAX_TAGS, "tags")
        counter.add(rows=piece.count("<tr"), cells=piece.count("<td"))
        if "<frameset" in piece:
            raise BadFile(f"This web page only points to sheets in other files. {_SAVE_AS_XLSX}")
        opened, closed = piece.rfind("<td"), max(piece.rfind(end) for end in ("</td", "</tr", "</table"))
        if opened != closed:
            is_cell_open = opened > closed
    if is_cell_open:
        raise damaged()


def _contains(text: TextFile, pattern: str) -> bool:
    return any(re.search(pattern, piece) for piece in text.pieces(TAG_END))


def web_archive_sheets(content: bytes, name: str) -> list[Sheet]:
    """Read a single-file web page (MHTML), which has a part for each sheet."""
    if len(content) > _MAX_MIME_BYTES:
        raise BadFile(f"This single-file web page is larger than {_MAX_MIME_BYTES >> 20} MB. {_SAVE_AS_XLSX}")
    if content.count(b"\n") > _MAX_MIME_LINES:
        raise too_much(_MAX_MIME_LINES, "lines")
    counter, pages = SizeCounter(), []
    for part in message_from_bytes(content).walk():
        payload = part.get_payload(decode=True)
        if part.get_content_type() == "text/html" and isinstance(payload, bytes):
            pages.append(text_file(payload))
    if any(_contains(page, "Sheet(Very)?Hidden") for page in pages):
        raise BadFile(f"This web page has hidden sheets. {_SAVE_AS_XLSX}")
    pages = [page for page in pages if _contains(page, "(?i)<td") and not _contains(page, "<frameset")]
    names = [name] if len(pages) == 1 else [f"Sheet{number}" for number in range(1, len(pages) + 1)]
    return [sheet for each in zip(pages, names, strict=True) for sheet in web_page_sheets(*each, counter)]


@dataclass
class _OpenTable:
    row: int = 0
    column: int = 0
    row_is_hidden: bool = False
    #: These count the rows that have begun, and give each column's last row that a cell above covers.
    rows_begun: int = 0
    covered_until: dict[int, int] = field(default_factory=dict)
    described_columns: int = 0
    #: These are the open cell's attributes and text. The attributes are None between cells.
    cell: Mapping[str, str] | None = None
    runs: list[TextRun] = field(default_factory=list)


@dataclass(frozen=True)
class _OpenTag:
    name: str
    struck_out: bool = False
    unseen: bool = False


class _PageReader:
    """This builds sheets from the tags and text that lxml's HTML parser passes to it."""

    def __init__(self, name: str, counter: SizeCounter) -> None:
        self.builder = SheetBuilder(name, counter)
        self.sheets = [self.builder.sheet]
        self.last_row = 0
        self.has_table = self.awaits_sheet_name = False
        self.tags = [_OpenTag("")]
        self.tables: list[_OpenTable] = []
        self.loose_text: list[TextRun] = []
        self.style_sheet = ""
        self.struck_out_classes: set[str] = set()
        self.hidden_classes: set[str] = set()

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self.tags) > _MAX_DEPTH:
            raise damaged()
        style, classes = attributes.get("style", ""), set(attributes.get("class", "").split())
        outer = self.tags[-1]
        struck_out = tag in _STRUCK_OUT or "line-through" in style or bool(classes & self.struck_out_classes)
        unseen = outer.unseen or tag in _UNSEEN or "msocomanch" in classes
        self.tags.append(_OpenTag(tag, outer.struck_out or struck_out, unseen))
        if unseen:
            return
        if tag in _BLOCKS:
            self._break_line()
        if tag == "table":
            self.has_table = True
            self.tables.append(_OpenTable())
        elif tag == "a" and not self.tables and re.fullmatch(r"table\d+", attributes.get("name", "")):
            self._start_sheet()
        elif tag in ("tr", "td", "th", "col") and self.tables:
            hidden = bool(_NOT_DISPLAYED.search(style) or classes & self.hidden_classes)
            self._start_in_table(self.tables[-1], tag, attributes, hidden or "hidden" in attributes)

    def data(self, text: str) -> None:
        tag = self.tags[-1]
        if tag.name == "style":
            self.style_sheet += text
        elif tag.name == "em" and self.awaits_sheet_name:
            self.builder.sheet.name = (self.builder.sheet.name + text)[:100]
        if not tag.unseen:
            in_cell = self.tables and self.tables[-1].cell is not None
            runs = self.tables[-1].runs if in_cell else self.loose_text
            run = TextRun(re.sub(r"[ \t\r\n]+", " ", text), tag.struck_out)
            if not (run.text == " " and runs[-1:] == [run]):  # The spaces between a table's tags add up.
                runs.append(run)
            if len(runs) > MAX_CELL_CHARACTERS:
                raise long_cell()

    def end(self, tag: str) -> None:
        if len(self.tags) == 1:
            return
        closed = self.tags.pop()
        if tag == "style":
            self._read_style_sheet()
        if closed.unseen:
            return
        if tag in ("td", "th", "table") and self.tables:
            self._end_cell(self.tables[-1])
        if tag in _BLOCKS and tag != "br":
            self._break_line()
        if tag == "table" and self.tables:
            self.tables.pop()

    def close(self) -> None:
        self._break_line()

    def _read_style_sheet(self) -> None:
        for rule in self.style_sheet.split("}"):
            selectors, _, declarations = rule.rpartition("{")
            classes = re.findall(r"\.([\w-]+)", selectors)
            if "line-through" in declarations:
                self.struck_out_classes.update(classes)
            if _NOT_DISPLAYED.search(declarations):
                self.hidden_classes.update(classes)
        self.style_sheet = ""

    def _start_sheet(self) -> None:
        """Begin a new sheet. LibreOffice marks each with an anchor, and gives its name in the heading."""
        self._break_line()
        if len(self.sheets) == 1:
            self.sheets[0].rows.clear()  # The list of the sheets.
        self.builder = SheetBuilder("", self.builder.counter)
        self.sheets.append(self.builder.sheet)
        self.last_row, self.awaits_sheet_name = 0, True

    def _break_line(self) -> None:
        if self.tables and self.tables[-1].cell is not None:
            self.tables[-1].runs.append(TextRun("\n", False))
            return
        value, self.loose_text = self._text(self.loose_text), []
        if value is not None and self.awaits_sheet_name:
            self.awaits_sheet_name = False
        elif value is not None:
            self.last_row += 1
            self.builder.put_row(self.last_row, [(1, value)])

    def _start_in_table(
        self, table: _OpenTable, tag: str, attributes: Mapping[str, str], hidden: bool
    ) -> None:
        self._end_cell(table)
        if tag == "col":
            first = table.described_columns + 1
            table.described_columns += _span(attributes, "span")
            if hidden:
                self.builder.hide_columns(first, table.described_columns)
            return
        if tag == "tr" or not table.row:
            self.last_row += 1
            table.row, table.column, table.row_is_hidden = self.last_row, 1, hidden and tag == "tr"
            table.rows_begun += 1
        if tag != "tr":
            while table.covered_until.get(table.column, 0) >= table.rows_begun:
                self.builder.counter.add(cells=1)
                table.column += 1
            table.cell = dict(attributes)
            if hidden:
                self.builder.hide_columns(table.column, table.column)

    def _end_cell(self, table: _OpenTable) -> None:
        if table.cell is None:
            return
        if (shown := self._text(table.runs)) is not None:
            value = _stored_value(shown, table.cell) if isinstance(shown, str) else shown
            self.builder.put_row(table.row, [(table.column, value)], hidden=table.row_is_hidden)
        height, width = _span(table.cell, "rowspan"), _span(table.cell, "colspan")
        self.builder.merge(table.row, table.column, height=height, width=width)
        if height > 1:
            columns = self.builder.columns_in_use(table.column, table.column + width - 1)
            table.covered_until.update(dict.fromkeys(columns, table.rows_begun + height - 1))
        table.cell, table.runs, table.column = None, [], table.column + width

    def _text(self, runs: list[TextRun]) -> str | StruckOut | None:
        value = self.builder.counter.text(runs)
        return value.strip() if isinstance(value, str) else value


def _span(attributes: Mapping[str, str], name: str) -> int:
    digits = re.match(r"\s*([0-9]{1,6})", attributes.get(name, ""))
    return max(int(digits[1]), 1) if digits else 1


def _stored_value(shown: str, attributes: Mapping[str, str]) -> Cell:
    """Return the unrounded number that Excel or LibreOffice keeps beside a cell's text, or else the text."""
    number = parse_number(attributes.get("x:num") or attributes.get("sdval") or "")
    if number is None or not (form := _SHOWN_NUMBER.fullmatch(shown)):
        return shown
    return as_percentage(number) if form["percent"] else with_unit(number, form["unit"])

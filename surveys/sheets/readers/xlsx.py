"""XLSX, in one pass over each sheet.

openpyxl gives a formula or its saved value but not both, shows no merged cells while streaming, and
builds every formatted empty cell. So the few tags that matter are read here.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from string import digits

from xlsxwriter.utility import xl_cell_to_rowcol

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS, MAX_TEXT_BYTES
from .archive import MAX_TAGS, Archive, Attributes, parse_xml
from .cells import BadFile, Budget, Cell, Merge, Odd, Sheet, damaged, long_cell, too_much
from .number_formats import format_code, formatted

_MAX_INDEX_TAGS = 500_000
_MAX_FILLED_BYTES = 75 * MAX_CELLS
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_ESCAPE = re.compile(r"_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")
_TRUE = ("1", "true")
_ROW = b'<row r="'
_CONTENT = re.compile(rb"<(?!c |row |/c>|/row>)")


def xlsx_sheets(archive: Archive) -> list[Sheet]:
    links = {link.get("Id"): link for _, link in _index(archive, "xl/_rels/workbook.xml.rels")}
    by_type = {link.get("Type", "").rpartition("/")[2]: _target(link) for link in links.values()}
    parts, calculated = [], True
    for tag, entry in _index(archive, "xl/workbook.xml"):
        if tag == "calcPr":
            calculated = entry.get("fullCalcOnLoad") not in _TRUE
        elif tag == "sheet":
            link = links.get(next((value for key, value in entry.items() if key.endswith(":id")), ""))
            if link is None:
                raise damaged()
            if link.get("Type", "").endswith("/worksheet"):
                hidden = entry.get("state", "visible") != "visible"
                parts.append((Sheet(entry.get("name", "")[:100], hidden), _target(link)))
    strings_part = by_type.get("sharedStrings", "")
    _check_size(archive, [part for _, part in parts], strings_part)
    strings = _shared_strings(archive, strings_part) if strings_part in archive else []
    formats = _formats(archive, by_type["styles"]) if by_type.get("styles", "") in archive else {}
    budget = Budget()
    for sheet, part in parts:
        reader = _SheetReader(sheet, strings, formats, budget, calculated)
        parse_xml(_without_empty_rows(archive, part), reader.start, reader.end, reader.text)
    return [sheet for sheet, _ in parts]


def _target(link: Attributes) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


def _index(archive: Archive, part: str) -> list[tuple[str, Attributes]]:
    """The tags of one of the small parts that describe the workbook."""
    tags = sum(chunk.count(b"<") for chunk in archive.chunks(part))
    if tags > _MAX_INDEX_TAGS or archive.size(part) > MAX_TEXT_BYTES:
        raise BadFile("The workbook has too many styles or names. Copy the readings into a new workbook.")
    found: list[tuple[str, Attributes]] = []
    parse_xml(archive.chunks(part), lambda tag, attributes: found.append((tag, attributes)))
    return found


def _formats(archive: Archive, part: str) -> dict[str, str]:
    """Each cell style's number format."""
    codes: dict[str, str] = {}
    formats: dict[str, str] = {}
    within = ""
    for tag, attributes in _index(archive, part):
        number = attributes.get("numFmtId", "0")
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            within = tag
        elif tag == "numFmt" and within == "numFmts":
            codes[number] = attributes.get("formatCode", "")
        elif tag == "xf" and within == "cellXfs":
            if not re.fullmatch("[0-9]{1,9}", number):
                raise damaged()
            formats[str(len(formats))] = format_code(int(number), codes.get(number))
    return formats


def _without_empty_rows(archive: Archive, part: str) -> Iterator[bytes]:
    """A sheet's XML, less the long runs of rows that hold only formatting."""
    rest = b""
    for chunk in archive.chunks(part):
        rest += chunk
        cut = rest.rfind(_ROW, 1)
        if cut < 0:
            yield rest
            rest = b""
            continue
        piece, rest = rest[:cut], rest[cut:]
        if not piece.startswith(_ROW) or _CONTENT.search(piece):
            yield piece
    yield rest


def _check_size(archive: Archive, parts: list[str], strings_part: str) -> None:
    """Count in the bytes first: that refuses a file many times sooner than parsing it would."""
    budget, tags, size = Budget(), 0, 0
    budget.spend(sheets=len(parts))
    if len(set(parts)) < len(parts):
        raise damaged()
    if archive.size(strings_part) > MAX_TEXT_BYTES:
        raise too_much(MAX_TEXT_BYTES >> 20, "MB of text")
    for part in parts:
        for piece in _without_empty_rows(archive, part):
            rows = piece.count(b"</row>") or piece.count(b":row>")
            cells = piece.count(b"</v>") + piece.count(b"</is>") or piece.count(b":v>") + piece.count(b":is>")
            budget.spend(rows=min(rows, cells), cells=cells)
            tags += piece.count(b"<")
            size += len(piece)
            if tags > MAX_TAGS or size > _MAX_FILLED_BYTES:
                raise too_much(MAX_CELLS, "cells among its filled rows")


class _Text:
    """Gathers the text of `t` and `v` tags, without the phonetic guides of Asian text."""

    def __init__(self) -> None:
        self.gathered = ""
        self.listening = self.phonetic = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "rPh":
            self.phonetic = True
        self.listening = tag in ("v", "t") and not self.phonetic

    def end(self, tag: str) -> None:
        self.listening = False
        if tag == "rPh":
            self.phonetic = False

    def text(self, text: str) -> None:
        if self.listening:
            self.gathered += text
            if len(self.gathered) > MAX_CELL_CHARACTERS:
                raise long_cell()

    def take(self) -> str:
        text, self.gathered = self.gathered, ""
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _shared_strings(archive: Archive, part: str) -> list[str]:
    if sum(chunk.count(b"<") for chunk in archive.chunks(part)) > MAX_CELLS:
        raise too_much(MAX_CELLS // 4, "different texts")
    strings = []
    reader = _Text()

    def end(tag: str) -> None:
        reader.end(tag)
        if tag == "si":
            strings.append(reader.take())

    parse_xml(archive.chunks(part), reader.start, end, reader.text)
    return strings


class _SheetReader(_Text):
    def __init__(
        self, sheet: Sheet, strings: list[str], formats: dict[str, str], budget: Budget, calculated: bool
    ) -> None:
        super().__init__()
        self.sheet, self.strings, self.budget, self.calculated = sheet, strings, budget, calculated
        self.formats = defaultdict(str, formats)
        self.row = self.column = 0
        self.cell: Attributes = {}
        self.row_hidden = self.has_formula = self.has_value = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.cell, self.has_formula, self.has_value = attributes, False, False
            letters = attributes.get("r", "").rstrip(digits)
            self.column = _column(letters) if letters else self.column + 1
        elif tag == "v":
            self.has_value = self.listening = True
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            self.row_hidden = attributes.get("hidden") in _TRUE
        elif tag == "f":
            self.has_formula = True
        elif tag == "mergeCell":
            if corners := _RANGE.fullmatch(attributes["ref"].replace("$", "")):
                left, top, right, bottom = corners.groups()
                self.budget.spend(cells=1)
                self.sheet.merges.append(Merge(int(top), _column(left), int(bottom), _column(right)))
        else:
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag != "c":
            super().end(tag)
        elif (value := self._value()) is not None:
            cells = self.sheet.rows.setdefault(self.row, {})
            if self.column in cells:
                raise damaged()
            self.budget.spend(rows=not cells, cells=1)
            cells[self.column] = value
            if self.row_hidden:
                self.sheet.hidden_rows.add(self.row)

    def _value(self) -> Cell | None:
        text, kind = self.take(), self.cell.get("t", "n")
        if not text.strip():
            gives_empty_text = kind == "str" and self.has_value
            return Odd("unsaved") if self.has_formula and not gives_empty_text else None
        match kind:
            case "n" if self.has_formula and not self.calculated and float(text) == 0:
                # XlsxWriter saves 0 for every formula, and asks whoever opens the file to calculate.
                return Odd("unsaved")
            case "n":
                return formatted(float(text), self.formats[self.cell.get("s", "0")])
            case "s":
                text = self.strings[int(text)]
                return text if text and not text.isspace() else None
            case "e":
                return Odd("error", text[:20])
            case "d":
                return Odd("date")
            case "b":
                return "FALSE" if text == "0" else "TRUE"
        self.budget.spend(characters=len(text))
        return text


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise damaged()
    return int(xl_cell_to_rowcol(f"{letters.upper()}1")[1]) + 1

"""Read one worksheet of an XLSX file.

Excel and LibreOffice write nearly every row in one plain form. A run of such rows is read with a regular
expression, which is three times as fast as the XML parser. Everything else goes through the parser.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from string import digits
from xml.etree.ElementTree import Element

from xlsxwriter.utility import xl_cell_to_rowcol

from ..limits import MAX_CELLS
from .archive import Archive
from .cells import SheetBuilder, SizeCounter, damaged, too_much
from .xlsx_cells import CellReader
from .xml_stream import MAX_TAGS, TRUE, local_name, stream_elements

_MAX_FILLED_BYTES = 75 * MAX_CELLS
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_ROW = b'<row r="'
_CONTENT = re.compile(rb"<(?!c |row |/c>|/row>)")
_PLAIN_ROW = re.compile(r'([0-9]{1,7})"((?: [\w:]++="[\w:.]*+")*+)(?:/>|>(.*)</row>)')
#: The last group takes whatever is not a plain cell.
_PLAIN_CELL = re.compile(
    r'<c r="([A-Z]{1,3})[0-9]++"(?: s="([0-9]++)")?+(?: t="(\w++)")?+'
    r"(?:/>|>(?:(<f)\b[^<>]*+>(?:[^<]*+</f>)?+)?+<v>([^<&]*+)</v></c>)|(.+)"
)
_HIDDEN = re.compile(r' (hidden="(1|true)"|ht="0")')


def check_size(archive: Archive, parts: Iterable[str]) -> None:
    """Raise BadFile if the sheets have too many rows or cells. Counting tags is much quicker than parsing."""
    counter, tags, size = SizeCounter(), 0, 0
    for part in parts:
        for piece in _pieces(archive, part):
            rows = piece.count(b"</row>") or piece.count(b":row>")
            cells = piece.count(b"</v>") or piece.count(b"</is>") or piece.count(b":v>")
            counter.add(rows=min(rows, cells), cells=cells)
            tags += piece.count(b"<")
            size += len(piece)
            if tags > MAX_TAGS or size > _MAX_FILLED_BYTES:
                raise too_much(MAX_CELLS, "cells among its filled rows")


def read_worksheet(archive: Archive, part: str, builder: SheetBuilder, cells: CellReader) -> None:
    row = 0
    for element in stream_elements(_read_plain_rows(_pieces(archive, part), builder, cells), whole=("row",)):
        tag = local_name(element.tag)
        if tag == "row":
            row = _read_row(element, row + 1, builder, cells)
        elif tag == "col" and (element.get("hidden") in TRUE or element.get("width") == "0"):
            builder.hide_columns(int(element.attrib["min"]), int(element.attrib["max"]))
        elif tag == "mergeCell" and (corners := _RANGE.fullmatch(element.attrib["ref"].replace("$", ""))):
            left, top, right, bottom = corners.groups()
            height, width = int(bottom) - int(top) + 1, _column(right) - _column(left) + 1
            builder.merge(int(top), _column(left), height=height, width=width)


def _pieces(archive: Archive, part: str) -> Iterator[bytes]:
    """Yield a sheet's XML, cut between rows, without the long runs of rows that hold only formatting."""
    rest = b""
    for chunk in archive.chunks(part):
        rest += chunk
        first, last = rest.find(_ROW), rest.rfind(_ROW)
        if first == last:
            yield rest
            rest = b""
            continue
        if first:
            yield rest[:first]
        piece, rest = rest[first:last], rest[last:]
        if _CONTENT.search(piece):
            yield piece
    yield rest


def _read_plain_rows(pieces: Iterable[bytes], builder: SheetBuilder, cells: CellReader) -> Iterator[bytes]:
    """Add the rows that the regular expressions can read to the sheet, and yield all other XML unparsed."""
    has_comment = False
    for piece in pieces:
        has_comment = has_comment or b"<!" in piece
        if has_comment or not piece.startswith(_ROW) or not piece.isascii():
            yield piece
            continue
        rows = piece.decode().split(_ROW.decode())[1:]
        for index, xml in enumerate(rows):
            if not _read_plain_row(xml, builder, cells):
                yield b"".join(_ROW + other.encode() for other in rows[index:])
                break


def _read_plain_row(xml: str, builder: SheetBuilder, cells: CellReader) -> bool:
    """Add a row to the sheet and return True, or return False if its XML needs the full parser."""
    if not (plain := _PLAIN_ROW.fullmatch(xml)):
        return False
    found = _PLAIN_CELL.findall(plain[3] or "")
    if found and found[-1][-1]:
        return False
    row, value_of = int(plain[1]), cells.value
    values = [
        (_column(letters), value)
        for letters, style, kind, formula, stored, _ in found
        if (value := value_of(style, kind, bool(formula), stored)) is not None
    ]
    builder.put_row(row, values, hidden=bool(_HIDDEN.search(plain[2])))
    return True


def _read_row(element: Element, next_row: int, builder: SheetBuilder, cells: CellReader) -> int:
    """Add a parsed row to the sheet, and return its number, which is `next_row` if the XML gives none."""
    addresses = (cell.get("r", "") for cell in element)
    number = element.get("r") or next(("".join(filter(str.isdigit, each)) for each in addresses if each), "")
    row, column, values = int(number or next_row), 0, []
    for cell in element:
        if local_name(cell.tag) == "c":
            letters = cell.get("r", "").rstrip(digits)
            column = _column(letters) if letters else column + 1
            if (value := cells.read(cell)) is not None:
                values.append((column, value))
    builder.put_row(row, values, hidden=element.get("hidden") in TRUE or element.get("ht") == "0")
    return row


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise damaged()
    return int(xl_cell_to_rowcol(f"{letters.upper()}1")[1]) + 1

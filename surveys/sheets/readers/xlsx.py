"""Read an XLSX file: find its parts through their relationships, and then read each sheet."""

import posixpath
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from ..limits import MAX_CELLS, MAX_TEXT_BYTES
from .archive import Archive
from .cells import BadFile, Sheet, SheetBuilder, SizeCounter, damaged, too_much
from .number_formats import Style, format_code
from .xlsx_cells import CellReader, RichText, is_struck_out, rich_text
from .xlsx_sheet import check_size, read_worksheet
from .xml_stream import TRUE, attributes_of, local_name, stream_elements

_MAX_INDEX_TAGS = 500_000


class Relationship(NamedTuple):
    #: This is the last word of its type, such as "worksheet".
    kind: str
    part: str


def workbook_part(archive: Archive) -> str | None:
    """Return the name of the workbook's main part in the ZIP file, or None if it is not a workbook."""
    named = [link.part for link in _relationships(archive, "").values() if link.kind == "officeDocument"]
    for part in (*named, "xl/workbook.xml", "xl/workbook.bin"):
        if part in archive and part.endswith(".bin"):
            raise BadFile("This is a binary workbook (XLSB). Save it as XLSX.")
        if part in archive and local_name(next(_index(archive, part)).tag) == "workbook":
            return part
    return None


def xlsx_sheets(archive: Archive, workbook: str) -> list[Sheet]:
    links = _relationships(archive, workbook)
    counter, calculated = SizeCounter(), True
    builders: dict[str, SheetBuilder] = {}
    for element in _index(archive, workbook):
        tag, attributes = local_name(element.tag), attributes_of(element)
        if tag == "calcPr":
            calculated = attributes.get("fullCalcOnLoad") not in TRUE
        # A sheet with an empty id is a module of macros.
        elif tag == "sheet" and attributes["id"] and (link := links[attributes["id"]]).kind == "worksheet":
            if link.part in builders:
                raise damaged()
            hidden = attributes.get("state") in ("hidden", "veryHidden")
            builders[link.part] = SheetBuilder(attributes.get("name", ""), counter, hidden=hidden)
    check_size(archive, builders)
    # Some programs write these two parts and no relationship to them.
    parts = {kind: f"xl/{kind}.xml" for kind in ("sharedStrings", "styles")}
    parts |= {link.kind: link.part for link in links.values() if link.part in archive}
    strings, styles = _shared_strings(archive, parts["sharedStrings"]), _styles(archive, parts["styles"])
    cells = CellReader(strings, styles, counter, calculated=calculated)
    for part, builder in builders.items():
        read_worksheet(archive, part, builder, cells)
    return [builder.sheet for builder in builders.values()]


def _relationships(archive: Archive, part: str) -> dict[str, Relationship]:
    folder, name = posixpath.split(part)
    found = {}
    for element in _index(archive, posixpath.join(folder, "_rels", f"{name}.rels")):
        target = posixpath.join("/", folder, element.get("Target", "").replace("\\", "/"))
        target = posixpath.normpath(target).lstrip("/")
        kind = element.get("Type", "").rpartition("/")[2]
        found[element.get("Id", "")] = Relationship(kind, target if target in archive else unquote(target))
    return found


def _index(archive: Archive, part: str, whole: tuple[str, ...] = ()) -> Iterator[Element]:
    """Yield the XML elements of a metadata part, such as the styles. A missing part yields nothing."""
    if not archive.size(part):
        return
    if archive.size(part) > MAX_TEXT_BYTES or _count_tags(archive, part) > _MAX_INDEX_TAGS:
        raise BadFile("The workbook has too many styles or names. Copy the readings into a new workbook.")
    yield from stream_elements(archive.chunks(part), whole)


def _count_tags(archive: Archive, part: str) -> int:
    return sum(chunk.count(b"<") for chunk in archive.chunks(part))


def _styles(archive: Archive, part: str) -> list[Style]:
    codes: dict[int, str] = {}
    struck_fonts: list[bool] = []
    styles: list[Style] = []
    within = ""
    for element in _index(archive, part, whole=("font", "dxf")):
        tag, number = local_name(element.tag), int(element.get("numFmtId") or 0)
        if tag in ("cellStyleXfs", "cellXfs"):
            within = tag
        elif tag == "numFmt":
            codes[number] = element.get("formatCode", "")
        elif tag == "font":
            struck_fonts.append(is_struck_out(element))
        elif tag == "xf" and within == "cellXfs":
            font = int(element.get("fontId") or 0)
            struck_out = 0 <= font < len(struck_fonts) and struck_fonts[font]
            styles.append(Style(format_code(number, codes.get(number)), struck_out))
    return styles


def _shared_strings(archive: Archive, part: str) -> list[str | RichText]:
    if not archive.size(part):
        return []
    if archive.size(part) > MAX_TEXT_BYTES:
        raise too_much(MAX_TEXT_BYTES >> 20, "MB of text")
    if _count_tags(archive, part) > MAX_CELLS:
        raise too_much(MAX_CELLS // 4, "different texts")
    elements = stream_elements(archive.chunks(part), whole=("si",))
    texts = (rich_text(element) for element in elements if local_name(element.tag) == "si")
    return [text if text.runs else text.plain for text in texts]

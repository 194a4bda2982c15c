"""Turn a file's bytes into sheets of cells. The file's type is detected from its content, not its name."""

import re
from collections.abc import Iterator

from surveys.records.large_input import make_room_for

from ..limits import MAX_UPLOAD_BYTES
from .archive import Archive
from .cancelled import remove_cancelled_cells
from .cells import BadFile, Cell, Cells, Sheet, SheetWarning, UnusableCell, has_password
from .encodings import TAG_END, TextFile, text_file
from .ods import ods_sheets
from .text import text_sheet
from .web_page import web_archive_sheets, web_page_sheets
from .xls import decrypted_package, xls_sheets
from .xlsx import workbook_part, xlsx_sheets
from .xml_2003 import xml_2003_sheets
from .xml_stream import refusing_malformed_xml

__all__ = ["BadFile", "Cell", "Cells", "Sheet", "UnusableCell", "open_sheets"]

_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
#: This matches the start of an XLS file with no OLE container, as Excel 4 and many small programs write it.
_BARE_XLS = re.compile(rb"\x09[\x00\x02\x04\x08][\x04-\x14]\x00..[\x05\x10\x00][\x00\x01]", re.DOTALL)
_SEND = "Send the readings as XLSX, XLS, ODS, CSV or TSV."
_OTHER_KINDS = {
    "a PDF": re.compile(rb"\s*%PDF-"),
    "a picture": re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*"),
    "a compressed archive": re.compile(rb"\x1f\x8b|Rar!|7z\xbc\xaf"),
    "a text document": re.compile(rb"\{\\rtf"),
}
_MARKUP = re.compile(r"\A\s*<[!?a-z][^<>]*>|<table\b[^<>]*>\s*<", re.IGNORECASE)
_FIRST_TAG = re.compile(r"<(?:\w+:)?([A-Za-z][\w-]*)")
_XML_DECLARATION = re.compile(r"\A\s*(<\?xml\s[^>]*>)?")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")


def open_sheets(content: bytes, filename: str) -> list[Sheet]:
    """Return a file's sheets without struck-out rows and values hidden by merges, or raise BadFile."""
    if len(content) > MAX_UPLOAD_BYTES:
        raise BadFile(
            f"The file is larger than {MAX_UPLOAD_BYTES >> 20} MB. Delete any pictures, or split the file."
        )
    for kind, signature in _OTHER_KINDS.items():
        if signature.match(content[:1024]):
            raise BadFile(f"This is {kind}, not a spreadsheet. {_SEND}")
    make_room_for(content)
    if content.startswith(_OLE) and "EncryptedPackage".encode("utf-16-le") in content:
        sheets = _zipped_sheets(Archive(decrypted_package(content)))
    elif content.startswith(_OLE) or _BARE_XLS.match(content):
        sheets = xls_sheets(content)
    elif content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        sheets = _zipped_sheets(Archive(content))
    else:
        sheets = _text_sheets(content, filename)
    if any(sheet.is_packed for sheet in sheets):
        for sheet in sheets:  # Some were read before the file turned out to be large.
            sheet.pack()
    remove_cancelled_cells(sheets)
    return sheets


def _zipped_sheets(archive: Archive) -> list[Sheet]:
    with refusing_malformed_xml():
        if "mimetype" in archive and b"opendocument.spreadsheet" in archive.head("mimetype"):
            manifest = "meta-inf/manifest.xml"
            if "encrypted-package" in archive or (
                manifest in archive and b"encryption-data" in archive.head(manifest)
            ):
                raise has_password()
            parts = [part for part in ("styles.xml", "content.xml") if part in archive]
            return ods_sheets(lambda: map(archive.chunks, parts))
        if workbook := workbook_part(archive):
            return xlsx_sheets(archive, workbook)
    raise BadFile(f"This is a ZIP archive or a document, not a spreadsheet. {_SEND}")


def _text_sheets(content: bytes, filename: str) -> list[Sheet]:
    text = text_file(content)
    start = text.start(4000)
    if start.lstrip().lower().startswith("mime-version:"):
        with refusing_malformed_xml():
            return web_archive_sheets(content.lstrip(b"\xef\xbb\xbf \r\n"), filename)
    if start.lstrip().startswith(('{"', "{\n", "{\r", "[{")):
        raise BadFile(f"This is JSON, not a spreadsheet. {_SEND}")
    if len(_BINARY.findall(start[:2000])) > 2:
        raise BadFile(f"This is not a spreadsheet. {_SEND}")
    sheets = _markup_sheets(text, filename) if _MARKUP.search(start) else [text_sheet(text, filename)]
    if text.is_guessed and sheets:
        message = (
            f"The file does not name its encoding, and was read as {text.encoding}. "
            "If letters look wrong, save it as XLSX or as “CSV UTF-8”."
        )
        sheets[0].warnings.append(SheetWarning(message))
    return sheets


def _markup_sheets(text: TextFile, filename: str) -> list[Sheet]:
    first_tag = _FIRST_TAG.search(text.start(4000))
    if not first_tag or first_tag[1] not in ("Workbook", "document"):
        return web_page_sheets(text, filename)

    def chunks() -> Iterator[bytes]:
        for index, piece in enumerate(text.pieces(TAG_END)):
            yield (piece if index else _XML_DECLARATION.sub("", piece, count=1)).encode(errors="replace")

    with refusing_malformed_xml():
        return xml_2003_sheets(chunks) if first_tag[1] == "Workbook" else ods_sheets(lambda: [chunks()])

"""From a file's bytes to sheets of cells. The kind of file is told by its content, never by its name."""

import re

from ..limits import MAX_UPLOAD_BYTES
from .archive import Archive
from .cells import BadFile, Cell, Cells, Odd, Sheet, has_password
from .ods import ods_sheets
from .text import text_sheet
from .xls import xls_sheets
from .xlsx import xlsx_sheets

__all__ = ["BadFile", "Cell", "Cells", "Odd", "Sheet", "open_sheets"]

_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SEND = "Send the readings as XLSX, XLS, ODS, CSV or TSV."
_OTHER_KINDS = {
    "a PDF": re.compile(rb"\s*%PDF-"),
    "a picture": re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*"),
    "a compressed archive": re.compile(rb"\x1f\x8b|Rar!|7z\xbc\xaf"),
    "a text document": re.compile(rb"\{\\rtf"),
}


def open_sheets(content: bytes, filename: str) -> list[Sheet]:
    if len(content) > MAX_UPLOAD_BYTES:
        raise BadFile(
            f"The file is larger than {MAX_UPLOAD_BYTES >> 20} MB. Delete any pictures, or split the file."
        )
    for kind, signature in _OTHER_KINDS.items():
        if signature.match(content[:1024]):
            raise BadFile(f"This is {kind}, not a spreadsheet. {_SEND}")
    if content.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise has_password()
        return xls_sheets(content)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_sheets(Archive(content))
    return [text_sheet(content, filename)]


def _zipped_sheets(archive: Archive) -> list[Sheet]:
    if "xl/workbook.bin" in archive:
        raise BadFile("This is a binary workbook (XLSB). Save it as XLSX.")
    if any(name.startswith("xl/") for name in archive.names):
        return xlsx_sheets(archive)
    if "mimetype" in archive and b"opendocument.spreadsheet" in archive.head("mimetype"):
        manifest = "meta-inf/manifest.xml"
        if "encrypted-package" in archive or (
            manifest in archive and b"encryption-data" in archive.head(manifest)
        ):
            raise has_password()
        return ods_sheets(archive)
    raise BadFile(f"This is a ZIP archive or a document, not a spreadsheet. {_SEND}")

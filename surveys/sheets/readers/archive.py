"""Unpack the parts of a zipped workbook in chunks, so that a large workbook never fills memory."""

import zlib
from collections.abc import Iterator
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from ..limits import MAX_SHEETS, MAX_UNPACKED_BYTES
from .cells import BadFile, damaged, has_password, long_cell, too_much

CHUNK = 64 * 1024
_MAX_PARTS = 20 * MAX_SHEETS
#: No text or tag of a workbook comes near this many chunks.
_MAX_CHUNKS_WITHOUT_TAG = 16
_ZIP_ERRORS = (BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


class Archive:
    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > _MAX_PARTS:
            raise too_much(_MAX_PARTS, "parts")
        try:
            self._zip = ZipFile(BytesIO(content))
        except _ZIP_ERRORS:
            raise damaged() from None
        parts = self._zip.infolist()
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise BadFile(
                f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB. "
                "Copy the readings into a new workbook."
            )
        if any(part.flag_bits & 1 for part in parts):
            raise has_password()
        self.names = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in parts}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.names

    def size(self, name: str) -> int:
        return self.names[name.lower()].file_size if name in self else 0

    def head(self, name: str) -> bytes:
        return next(self.chunks(name), b"")

    def chunks(self, name: str) -> Iterator[bytes]:
        part = self.names.get(name.lower())
        # Other methods of compression cannot be unpacked a bounded piece at a time.
        if part is None or part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise damaged()
        without_tag = 0
        try:
            with self._zip.open(part) as stream:
                while chunk := stream.read(CHUNK):
                    without_tag = 0 if b"<" in chunk else without_tag + 1
                    if without_tag > _MAX_CHUNKS_WITHOUT_TAG:
                        break
                    yield chunk
        except _ZIP_ERRORS:
            raise damaged() from None
        if without_tag > _MAX_CHUNKS_WITHOUT_TAG:
            raise long_cell()

"""The XML parts of a zipped workbook, read as a stream so that their size never reaches memory."""

import zlib
from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from typing import NoReturn
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from ..limits import MAX_CELLS, MAX_SHEETS, MAX_UNPACKED_BYTES
from .cells import BadFile, damaged, has_password, long_cell, too_much

Attributes = dict[str, str]

CHUNK = 64 * 1024
#: A filled cell takes up to six tags.
MAX_TAGS = 6 * MAX_CELLS
_MAX_PARTS = 20 * MAX_SHEETS
_MAX_DEPTH = 64
_MAX_NAMES = 10_000
_MAX_TOKEN_BYTES = 2 * 1024 * 1024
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
        self.names = {part.filename.replace("\\", "/").lower(): part for part in parts}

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


def _no_doctype(*_: object) -> NoReturn:
    raise damaged()


def parse_xml(
    chunks: Iterable[bytes],
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] = lambda _: None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Call back for each tag, named without its prefix. A DOCTYPE, and so any entity, is refused."""
    depth = fed = parsed = 0

    def opened(name: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > _MAX_DEPTH:
            raise damaged()
        start(name.rpartition(":")[2], attributes)

    def closed(name: str) -> None:
        nonlocal depth
        depth -= 1
        end(name.rpartition(":")[2])

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _no_doctype
    parser.StartElementHandler = opened
    parser.EndElementHandler = closed
    parser.CharacterDataHandler = text
    try:
        for chunk in chunks:
            parser.Parse(chunk, False)
            fed += len(chunk)
            # From version 2.6, expat puts off a long tag until more has come, and gives -1 meanwhile.
            parsed = max(parsed, parser.CurrentByteIndex)
            # It keeps an unfinished tag or comment, and every name that it has met.
            if fed - parsed > _MAX_TOKEN_BYTES or len(parser.intern) > _MAX_NAMES:
                raise damaged()
        parser.Parse(b"", True)
    except BadFile:
        raise
    except (expat.ExpatError, LookupError, ValueError, TypeError):
        # The callbacks convert attributes without a check: a malformed one ends here.
        raise damaged() from None

"""This module reads the files that are embedded in a PDF."""

import zlib
from collections.abc import Iterator
from io import BytesIO

from pyhanko.pdf_utils.generic import DictionaryObject, StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

from .errors import SigningError

MAX_EMBEDDED_BYTES = 100_000_000


class EmbeddedFilesTooLarge(SigningError):
    """The PDF's embedded files unpack to more bytes than the caller allows."""


def embedded_files(pdf: bytes, max_bytes: int = MAX_EMBEDDED_BYTES) -> dict[str, bytes]:
    """Return the embedded files by name, up to `max_bytes` in all. This does not check the signature."""
    files: dict[str, bytes] = {}
    room = max_bytes
    try:
        for name, stream in _streams(PdfFileReader(BytesIO(pdf)).root):
            if name in files:
                raise SigningError("The PDF embeds two files of one name.")
            files[name] = _unpack(stream, room + 1)
            room -= len(files[name])
            if room < 0:
                raise EmbeddedFilesTooLarge(
                    f"The PDF's embedded files are over the limit of {max_bytes:,} bytes."
                )
    except SigningError:
        raise
    except Exception as error:  # A damaged file can make the parser raise anything.
        raise SigningError("The PDF's embedded files cannot be read. It may be damaged.") from error
    return files


def _streams(catalogue: DictionaryObject) -> Iterator[tuple[str, StreamObject]]:
    """Yield each embedded file's name and stream. A report lists them all in the name tree's root."""
    if "/Names" in catalogue and "/EmbeddedFiles" in catalogue["/Names"]:
        entries = catalogue["/Names"]["/EmbeddedFiles"]["/Names"]
        for index in range(1, len(entries), 2):
            entry = entries[index]
            yield str(entry["/UF" if "/UF" in entry else "/F"]), entry["/EF"]["/F"]


def _unpack(stream: StreamObject, most: int) -> bytes:
    """Return a stream's content, but never decompress more than `most` bytes."""
    if "/Filter" not in stream:
        return stream.encoded_data[:most]
    if stream["/Filter"] not in ("/FlateDecode", ["/FlateDecode"]) or "/DecodeParms" in stream:
        raise ValueError("unknown filter")
    inflater = zlib.decompressobj()
    data = inflater.decompress(stream.encoded_data, most)
    if len(data) < most and not inflater.eof:
        raise ValueError("stream cut short")
    return data

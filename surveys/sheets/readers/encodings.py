"""Decode a text file, in any encoding that spreadsheet programs use around the world."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from .cells import BadFile

#: UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WINDOWS_CODE_PAGES = [
    *(f"cp{page}" for page in range(1250, 1259)),
    "cp874",
    "cp932",
    "cp949",
    "gb18030",
    "big5",
]
#: This finds the encoding that a web page or an XML file declares for itself.
_DECLARED = re.compile(rb"<(?:\?xml|meta)\b[^<>]*\b(?:encoding|charset)=[\"']?([\w-]{3,20})", re.IGNORECASE)


class DecodedText(NamedTuple):
    text: str
    #: None if the file names its encoding, or is valid UTF-8.
    guessed_encoding: str | None = None


def decode(content: bytes) -> DecodedText:
    if wide := _wide_encoding(content):
        try:
            return DecodedText(_trimmed(content.decode(wide)))
        except UnicodeDecodeError:
            raise BadFile("The file is damaged, or is not a spreadsheet. Save it again as XLSX.") from None
    content = content.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return DecodedText(_trimmed(content.decode()))
    if declared := _DECLARED.search(content[:2000]):
        with suppress(LookupError, ValueError):
            name = codecs.lookup(declared[1].decode()).name
            if not name.startswith(("utf", "puny", "idna", "unicode", "raw")):
                return DecodedText(_trimmed(content.decode(name)))
    guess = _guess_code_page(content)
    return DecodedText(_trimmed(content.decode(guess, errors="replace")), guess)


def _trimmed(text: str) -> str:
    return text.lstrip("\ufeff").rstrip("\x1a\x00")


def _wide_encoding(content: bytes) -> str | None:
    """Return the file's encoding if it is UTF-16 or UTF-32, or else None. UTF-16 needs no byte order mark."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    start = content[:400]
    if marked is None and start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return marked


def _guess_code_page(content: bytes) -> str:
    # It is imported here because few files need it, and its language models are large.
    import chardet

    first = re.search(rb"[\x80-\xff]", content)
    start = max(0, first.start() - 200) if first else 0
    lines = content[start : start + 200_000].splitlines()
    sample = b"\n".join(line for line in lines if not line.isascii())
    as_utf_8 = sample.decode(errors="replace")
    if 3 * as_utf_8.count("\ufffd") < sum(not letter.isascii() for letter in as_utf_8):
        return "utf-8"
    guess = chardet.detect(sample, include_encodings=_WINDOWS_CODE_PAGES)["encoding"]
    return codecs.lookup(guess or "cp1252").name

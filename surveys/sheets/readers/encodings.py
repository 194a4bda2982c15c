"""Decode a text file, in any encoding that spreadsheet programs use around the world."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO, TextIOWrapper

from .archive import CHUNK
from .cells import BadFile

#: These match a text up to the end of its last whole line, and of its last whole tag.
LINE_END = re.compile(r".*(?:\n|\r(?=[^\r\n]))", re.DOTALL)
TAG_END = re.compile(r".*>", re.DOTALL)
LONGEST_STRETCH = 1_000_000
#: Old programs end a file with these.
_PADDING = "\x1a\x00"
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


@dataclass(frozen=True)
class TextFile:
    """This decodes a file piece by piece, because the whole text can take four times the file's memory."""

    content: bytes
    encoding: str
    #: It is True if the file does not name its encoding, and is not valid UTF-8.
    is_guessed: bool = False

    def start(self, length: int) -> str:
        with self._open() as stream:
            return stream.read(length).lstrip("\ufeff").rstrip(_PADDING)

    def pieces(self, end: re.Pattern[str]) -> Iterator[str]:
        """Yield the text in chunks, cut after a match of `end`, or anywhere in a long text with no match."""
        with self._open() as stream:
            text = stream.read(CHUNK).lstrip("\ufeff")
            while more := stream.read(CHUNK):
                found = end.match(text)
                stop = found.end() if found else len(text) * (len(text) > LONGEST_STRETCH)
                yield text[:stop]
                text = text[stop:] + more
            yield text.rstrip(_PADDING)

    def is_valid(self) -> bool:
        try:
            with self._open() as stream:
                while stream.read(CHUNK):
                    pass
        except (LookupError, ValueError):
            return False
        return True

    def _open(self) -> TextIOWrapper:
        stream = BytesIO(self.content)
        stream.seek(len(codecs.BOM_UTF8) * self.content.startswith(codecs.BOM_UTF8))
        return TextIOWrapper(stream, self.encoding, "replace" if self.is_guessed else "strict", newline="")


def text_file(content: bytes) -> TextFile:
    """Find a text file's encoding: the one that it names, or else UTF-8, or else a guess."""
    if wide := _wide_encoding(content):
        if not (file := TextFile(content, wide)).is_valid():
            raise BadFile("The file is damaged, or is not a spreadsheet. Save it again as XLSX.")
        return file
    names = ["utf-8"]
    if declared := _DECLARED.search(content[:2000]):
        with suppress(LookupError):
            name = codecs.lookup(declared[1].decode()).name
            names += [] if name.startswith(("utf", "puny", "idna", "unicode", "raw")) else [name]
    valid = filter(TextFile.is_valid, (TextFile(content, name) for name in names))
    return next(valid, None) or TextFile(content, _guess_code_page(content), is_guessed=True)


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

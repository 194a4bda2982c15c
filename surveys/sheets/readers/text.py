"""Read CSV and TSV files, and detect which separator they use."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from io import StringIO
from itertools import chain, islice

from ..limits import MAX_CELL_CHARACTERS, MAX_CELLS, MAX_LINES, MAX_ROWS
from .archive import CHUNK
from .cells import BadFile, Cells, Sheet, SizeCounter, long_cell, too_much
from .encodings import LINE_END, LONGEST_STRETCH, TextFile

#: If two separators fit equally well, the earlier one wins, because a comma may be a decimal comma.
_SEPARATORS = "\t;|,"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[\t;,]*(?=[\r\n])', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_SAMPLE_CHARACTERS = 100_000
_MAX_FIELDS = 3 * MAX_CELLS
#: Text that a spreadsheet would run as a formula is written behind an apostrophe.
LOOKS_LIKE_FORMULA = re.compile(r"'*[=+\-@\s＝＋－＠]")


def text_sheet(text: TextFile, filename: str) -> Sheet:
    if sum(max(piece.count("\n"), piece.count("\r")) for piece in text.pieces(LINE_END)) > MAX_LINES:
        raise too_much(MAX_LINES, "lines")
    stated = _SEPARATOR_LINE.match(text.start(CHUNK))
    if stated and stated[1] in _SEPARATORS + ": ":
        return _split(text, stated.end(), stated[1], filename)
    sample = _sample(text)
    return _split(text, 0, max(_SEPARATORS, key=lambda each: _table_rows(sample, each)), filename)


def _sample(text: TextFile) -> str:
    """Return the start of the text, from its first filled cell on."""
    sample = ""
    for piece in text.pieces(LINE_END):
        sample = (sample + piece).lstrip(_SEPARATORS + "\r\n ")
        if len(sample) >= _SAMPLE_CHARACTERS:
            break
    return sample[:_SAMPLE_CHARACTERS]


def _table_rows(sample: str, separator: str) -> list[int]:
    """Return how many rows a separator splits into at least four fields, and how many into at least two."""
    widths = []
    with suppress(csv.Error):
        for fields in islice(csv.reader(StringIO(sample, newline=""), delimiter=separator), 500):
            widths.append(len(fields))
    return [sum(width >= least for width in widths) for least in (4, 2)]


def _split(text: TextFile, start: int, separator: str, name: str) -> Sheet:
    sheet = Sheet(name)
    if _count(_lines(text, start), separator).is_large:
        sheet.pack(widest=None)
    for number, fields in _records(_lines(text, start), separator):
        cells: Cells = {}
        for column, value in enumerate(fields, 1):
            if value and not value.isspace():
                cells[column] = _unescaped(value, separator, number)
        if cells:
            sheet.rows[number] = cells
            if separator == ",":
                sheet.widths[number] = len(fields)
    return sheet


def _lines(text: TextFile, start: int) -> Iterator[str]:
    """Yield the lines one by one, with their line ends. The first `start` characters are left out."""
    pieces = text.pieces(LINE_END)
    for piece in chain([next(pieces)[start:]], pieces):
        yield from _LINE.findall(piece.replace("\r\r\n", "\r\n"))


def _count(lines: Iterator[str], separator: str) -> SizeCounter:
    """Count the filled lines and their fields, which refuses a file many times sooner than parsing would."""
    blank, rows, fields = f"{separator} \r\n", 0, 0
    for line in lines:
        if len(line) > LONGEST_STRETCH:
            raise too_much(LONGEST_STRETCH, "characters in one line")
        if line.strip(blank):
            rows, fields = rows + 1, fields + line.count(separator)
            if rows > MAX_ROWS:
                raise too_much(MAX_ROWS, "filled rows")
    if fields > _MAX_FIELDS:
        raise too_much(_MAX_FIELDS, "cells in its filled rows, with the empty ones")
    return SizeCounter(rows=rows, cells=fields)


def _records(lines: Iterator[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """Parse CSV text, and yield the number and the fields of each row that is not empty."""
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    counter, number = SizeCounter(), 0
    try:
        for number, fields in enumerate(reader, 1):
            if any(fields):
                counter.add(rows=1, cells=len(fields) - fields.count(""))
                yield number, fields
    except csv.Error:
        raise _stray_quote(number + 1) from None


def _unescaped(value: str, separator: str, row: int) -> str:
    if len(value) > MAX_CELL_CHARACTERS:
        raise long_cell(row)
    if "\n" in value or "\r" in value:
        swallowed = (line for line in value.splitlines()[1:] if line.count(separator) >= 4)
        if any(f"{separator} " not in line and re.search(r"\d", line) for line in swallowed):
            raise _stray_quote(row)
    if value[0] == "'" and LOOKS_LIKE_FORMULA.match(value, 1):
        return value[1:]
    # Some programs write ="072" to stop Excel from changing the text.
    return value[2:-1] if len(value) > 3 and value.startswith('="') and value.endswith('"') else value


def _stray_quote(row: int) -> BadFile:
    return BadFile('A quotation mark (") is not closed where its cell ends. Remove it, or double it.', row)

"""Numbers as people type them. Their ranges are for the records to check."""

import re
import struct
from functools import lru_cache
from math import isfinite

from ..readers import Cell
from .cells import MAX_TYPED_CHARACTERS, CellError, clean_number, is_blank, quoted, text_of, usable_text

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?", re.IGNORECASE | re.ASCII)
_MILLIMETRES = re.compile(r" ?(mm|m/m|мм)\b\.?", re.IGNORECASE)
_INCHES = re.compile(r"\d ?(\"|”|''|′′|in\b|inch)", re.IGNORECASE)
_BETWEEN_POINTS = re.compile(r",? ?[;/|] ?|, | ")


def number_in(cell: Cell | None) -> float | None:
    """The cell's one number, with a decimal point or comma and perhaps "mm". None for anything else."""
    return None if isinstance(cell, str) and len(cell) > MAX_TYPED_CHARACTERS else _number_in(cell)


@lru_cache(maxsize=8192)
def _number_in(cell: Cell | None) -> float | None:
    if isinstance(cell, str):
        text = _MILLIMETRES.sub("", text_of(cell)).removeprefix("'").replace("٫", ".")
        cell = float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None
    if not isinstance(cell, int | float) or not isfinite(cell):
        return None
    # Some gauges store single precision, and export 11.6 as 11.600000381469727.
    if abs(cell) < 1000:
        short = round(cell, 3)
        if short != cell and abs(struct.unpack("f", struct.pack("f", short))[0] - cell) < 1e-12:
            return short
    return clean_number(float(cell))


def parse_thickness(cell: Cell | None) -> float | None:
    """One thickness in mm, or None for a place not gauged."""
    points = parse_points(cell)
    if len(points) > 1:
        raise CellError(f"{quoted(cell)} is several numbers. One thickness belongs here.")
    return points[0] if points else None


def parse_points(cell: Cell | None) -> tuple[float, ...]:
    """The thicknesses in one cell, such as "11.5 11.6" or "11,5; 11,6". Empty for a place not gauged."""
    if (number := number_in(cell)) is not None:
        points: tuple[float, ...] = (number,)
    elif cell is None or is_blank(cell):
        return ()
    else:
        points = _several(cell)
    if 0 in points:
        raise CellError(
            "A thickness of 0 is not a reading. Clear the cell if the place was not gauged. "
            "If it is holed, record a defect."
        )
    return points


def _several(cell: Cell) -> tuple[float, ...]:
    text = _MILLIMETRES.sub("", usable_text(cell, "a thickness")).strip(" ;")
    if _INCHES.search(text):
        raise CellError(f"{quoted(cell)} is in inches. Give thicknesses in mm.")
    if re.fullmatch(r"\d+ ?(, |/) ?\d+|\d+ \d+/\d+|.*\d[.] \d.*|.*\d [.,]\d.*", text):
        raise CellError(f"{quoted(cell)} could be one number or two. Write 11.5 for one, or 11; 5 for two.")
    # Commas part the points only where each point shows that it is not a decimal comma.
    by_commas = all("." in piece for piece in text.split(","))
    pieces = _BETWEEN_POINTS.split(re.sub(" ?, ?", " ", text) if by_commas else text)
    points = tuple(number for piece in pieces if (number := number_in(piece)) is not None)
    if len(points) < len(pieces) or (isinstance(cell, str) and len(cell) > MAX_TYPED_CHARACTERS):
        raise CellError(f"{quoted(cell)} is not a thickness. Give a number in mm, or “-” if not gauged.")
    return points


def parse_percent(cell: Cell | None) -> float | None:
    """A percentage, with or without its sign: 20 and "20 %" are the same."""
    if cell is None or is_blank(cell):
        return None
    number = number_in(usable_text(cell, "a percentage").removesuffix("%"))
    if number is None:
        raise CellError(f"{quoted(cell)} is not a percentage. Give one number from 0 to 100.")
    return number

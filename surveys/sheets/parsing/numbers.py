"""Parse thicknesses, allowances and percentages in cells. `surveys.records` checks their ranges."""

import re
import struct
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

from ..readers import Cell
from .cells import MAX_TYPED_CHARACTERS, CellError, clean_number, is_blank, quoted, text_of, usable_text

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?", re.IGNORECASE | re.ASCII)
_MILLIMETRES = re.compile(r" ?(mm|m/m|мм)\b\.?", re.IGNORECASE)
_INCHES = re.compile(r"\d ?(\"|”|''|′′|in\b|inch)", re.IGNORECASE)
_BETWEEN_POINTS = re.compile(r",? ?[;/|] ?|, | ")


def number_in(cell: Cell | None) -> float | None:
    """Return the cell's one number, which may have a decimal comma or "mm". Otherwise return None."""
    if cell is None or (isinstance(cell, str) and len(cell) > MAX_TYPED_CHARACTERS):
        return None
    return _number_in(cell)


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
    """Return the single thickness in a cell in mm, or None if the cell is blank."""
    points = parse_points(cell)
    if len(points) > 1:
        raise CellError(f"{quoted(cell)} is several numbers. One thickness belongs here.")
    return points[0] if points else None


def parse_points(cell: Cell | None) -> tuple[float, ...]:
    """Return the thicknesses in a cell such as "11,5; 11,6", or an empty tuple if the cell is blank."""
    if (number := number_in(cell)) is not None:
        points: tuple[float, ...] = (number,)
    elif cell is None or is_blank(cell):
        return ()
    else:
        points = _parse_several_points(cell)
    if 0 in points:
        raise CellError(
            "A thickness of 0 is not a reading. Clear the cell if the place was not gauged. "
            "If it is holed, record a defect."
        )
    return points


def _parse_several_points(cell: Cell) -> tuple[float, ...]:
    text = _MILLIMETRES.sub("", usable_text(cell, "a thickness")).strip(" ;")
    if _INCHES.search(text):
        raise CellError(f"{quoted(cell)} is in inches. Give thicknesses in mm.")
    if re.fullmatch(r"\d+ ?(, |/) ?\d+|\d+ \d+/\d+|.*\d[.] \d.*|.*\d [.,]\d.*", text):
        raise CellError(f"{quoted(cell)} could be one number or two. Write 11.5 for one, or 11; 5 for two.")
    if re.fullmatch(r"[\d.,]+ ?\(?[RS*]\)?|[RS*] ?[\d.,]+", text, re.IGNORECASE):
        raise CellError(
            f"{quoted(cell)} is not a thickness: it has a mark beside the number, which may mean that the "
            "plate is to be renewed or has been. Give only the gauged number."
        )
    # Commas part the points only where each point shows that it is not a decimal comma.
    by_commas = all("." in piece for piece in text.split(","))
    pieces = _BETWEEN_POINTS.split(re.sub(" ?, ?", " ", text) if by_commas else text)
    points = tuple(number for piece in pieces if (number := number_in(piece)) is not None)
    if len(points) < len(pieces) or (isinstance(cell, str) and len(cell) > MAX_TYPED_CHARACTERS):
        raise CellError(f"{quoted(cell)} is not a thickness. Give a number in mm, or “-” if not gauged.")
    return points


def holds_points(cell: Cell | None) -> bool:
    try:
        return bool(parse_points(cell))
    except CellError:
        return False


def parse_stated_thickness(cell: Cell) -> float | None:
    """Return an as-built or minimum thickness in mm, or None if the cell is blank or zero."""
    return None if number_in(cell) == 0 else parse_thickness(cell)


class ParsedAllowance(NamedTuple):
    mm: float | None = None
    percent: float | None = None


def parse_allowance(cell: Cell, unit: str = "mm") -> ParsedAllowance:
    """Return the allowance in a cell such as 2.5, "20%" or "20% + 1 mm". A bare number is in `unit`."""
    if is_blank(cell) or (number := number_in(cell)) == 0:
        return ParsedAllowance()
    if number is not None and (unit == "mm" or _MILLIMETRES.search(text_of(cell))):
        return ParsedAllowance(mm=number)
    if number is not None and number < 1:
        raise CellError(f"{quoted(cell)} could be a fraction or a percentage. Write 20 for 20 %.")
    if number is not None:
        return ParsedAllowance(percent=number)
    terms = [term.strip() for term in usable_text(cell, "an allowance").split("+")]
    in_mm = [number_in(term) for term in terms if not term.endswith("%")]
    in_percent = [number_in(term[:-1]) for term in terms if term.endswith("%")]
    if None in (*in_mm, *in_percent) or len(in_mm) > 1 or len(in_percent) != 1:
        raise CellError(f"{quoted(cell)} is not an allowance. Write it as 2.5, 20% or 20% + 1 mm.")
    return ParsedAllowance(in_mm[0] if in_mm else None, in_percent[0] or None)


def parse_percent(cell: Cell | None) -> float | None:
    """Return the percentage in a cell. The % sign is optional, so both 20 and "20 %" give 20."""
    if cell is None or is_blank(cell):
        return None
    number = number_in(usable_text(cell, "a percentage").removesuffix("%"))
    if number is None:
        raise CellError(f"{quoted(cell)} is not a percentage. Give one number from 0 to 100.")
    return number

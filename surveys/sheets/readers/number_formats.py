"""Use a cell's number format to tell whether its number is a date, a percentage, or not in mm."""

import re
from functools import lru_cache
from typing import NamedTuple

from .cells import Cell, UnusableCell

_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\[\]]*\]|general', re.IGNORECASE)
_OTHER_UNIT = re.compile(r"(?<![a-z])(in|ins|inch|inches|cm|mils?|thou)(?![a-z])|[\"”″]|''", re.IGNORECASE)
#: These are Excel's own formats, which a file names by number alone. Those from 27 on are Asian dates.
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)}
_BUILT_IN_PERCENTAGES = {9, 10, 67, 68}


class Style(NamedTuple):
    number_format: str = ""
    struck_out: bool = False


def parse_number(stored: str) -> float | None:
    try:
        return None if "_" in stored else float(stored)
    except ValueError:
        return None


def format_code(number: int, code: str | None) -> str:
    """Return a number format's code. For one of Excel's built-in formats, return a simple equivalent."""
    if code:
        return code[:255]
    return "d" if number in _BUILT_IN_DATES else "0%" if number in _BUILT_IN_PERCENTAGES else ""


def formatted(number: float, code: str) -> Cell:
    """Return a number as a cell: unusable if its format is a date, or text if it shows % or another unit."""
    if not code:
        return number
    match _kind(code):
        case "date":
            return UnusableCell("date")
        case "percentage":
            return as_percentage(number)
    return with_unit(number, _literal_text(code))


def as_percentage(fraction: float) -> str:
    """Return a stored fraction as the percentage that its cell shows, such as "20%" for 0.2."""
    return f"{fraction * 100:.12g}%"


def with_unit(number: float, shown: str) -> Cell:
    """Return a text such as "0.46 in" if the cell shows a unit other than mm, or else the number."""
    unit = _OTHER_UNIT.search(shown)
    return f"{number:.12g} {unit[1] or 'in'}" if unit else number


@lru_cache(maxsize=1024)
def _kind(code: str) -> str:
    bare = _LITERALS.sub("", code).partition(";")[0].lower()
    # In "0.0 mm" the letters are a unit that somebody left unquoted.
    if re.search("[dyhs]", _OTHER_UNIT.sub("", bare)) or ("m" in bare and not re.search("[0#]", bare)):
        return "date"
    return "percentage" if "%" in bare else "number"


@lru_cache(maxsize=1024)
def _literal_text(code: str) -> str:
    """Return a format without the quotation marks and backslashes that protect its text."""
    return re.sub(r'"([^"]*)"|\\(.)|[_*].|\[[^\[\]]*\]', r"\1\2", code)

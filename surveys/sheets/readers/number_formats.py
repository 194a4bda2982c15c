"""What an Excel number format makes of a stored number."""

import re
from functools import lru_cache

from .cells import Cell, Odd, as_percentage

_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\[\]]*\]|general', re.IGNORECASE)
#: Excel's own formats, which a file names by number alone. Those from 27 on are Asian dates.
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)}
_BUILT_IN_PERCENTAGES = {9, 10, 67, 68}


def format_code(number: int, code: str | None) -> str:
    if code:
        return code[:255]
    return "d" if number in _BUILT_IN_DATES else "0%" if number in _BUILT_IN_PERCENTAGES else ""


@lru_cache(maxsize=1024)
def _kind(code: str) -> str:
    bare = _LITERALS.sub("", code).partition(";")[0].lower()
    # In "0.0 mm" the letters are a unit that somebody left unquoted.
    if re.search("[dyhs]", bare) or ("m" in bare and not re.search("[0#]", bare)):
        return "date"
    return "percentage" if "%" in bare else "number"


def formatted(number: float, code: str) -> Cell:
    kind = _kind(code)
    return number if kind == "number" else Odd("date") if kind == "date" else as_percentage(number)

"""The engine's symbols and figures, set for reading. Nothing here knows Django."""

import re
from html import escape

from .engine.compare import above, below

_INDEX = r"_((?:REN,d/t|[A-Za-z0-9]+)(?:,[A-Za-z0-9]+)*)"
_IN_FORMULA = re.compile(r"(?<=[^\W_])" + _INDEX)
_IN_SENTENCE = re.compile(r"(?<=\b[tZ])" + _INDEX)
_POWER = re.compile(r"\^([0-9]+(?:\.[0-9]+)?)")
MOST_PLACES = 9


def formula_html(text: str) -> str:
    """Escaped, with each index and power set as one."""
    return _POWER.sub(r"<sup>\1</sup>", _IN_FORMULA.sub(r"<sub>\1</sub>", escape(text)))


def sentence_html(text: str) -> str:
    """The same for thicknesses and moduli alone, since a sentence may also name a frame such as F_12."""
    return _IN_SENTENCE.sub(r"<sub>\1</sub>", escape(text))


def places_apart(value: float | None, *limits: float | None, least: int) -> int:
    """The fewest decimals at which a value does not seem to be at a limit that it is off."""
    if value is None:
        return least
    off = [limit for limit in limits if limit is not None and (above(value, limit) or below(value, limit))]
    enough = (n for n in range(least, MOST_PLACES) if all(round(value, n) != round(each, n) for each in off))
    return next(enough, MOST_PLACES)

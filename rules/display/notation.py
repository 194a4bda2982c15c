"""The engine's symbols and figures, set for reading. Nothing here knows Django."""

import re
from html import escape

_INDEX = r"_((?:REN,d/t|[A-Za-z0-9]+)(?:,[A-Za-z0-9]+)*)"
_IN_FORMULA = re.compile(r"(?<=[^\W_])" + _INDEX)
_IN_SENTENCE = re.compile(r"(?<=\b[tZ])" + _INDEX)
_POWER = re.compile(r"\^([0-9]+(?:\.[0-9]+)?)")


def formula_html(text: str) -> str:
    """Escaped, with each index and power set as one."""
    return _POWER.sub(r"<sup>\1</sup>", _IN_FORMULA.sub(r"<sub>\1</sub>", escape(text)))


def sentence_html(text: str) -> str:
    """The same for thicknesses and moduli alone, since a sentence may also name a frame such as F_12."""
    return _IN_SENTENCE.sub(r"<sub>\1</sub>", escape(text))

"""This module turns the engine's symbols into HTML with subscripts and superscripts."""

import re
from html import escape

_INDEX = r"_((?:REN,d/t|[A-Za-z0-9]+)(?:,[A-Za-z0-9]+)*)"
_IN_FORMULA = re.compile(r"(?<=[^\W_])" + _INDEX)
_IN_SENTENCE = re.compile(r"(?<=\b[tZ])" + _INDEX)
_POWER = re.compile(r"\^([0-9]+(?:\.[0-9]+)?)")


def formula_html(text: str) -> str:
    """Return a formula as escaped HTML, with its indices as subscripts and its powers as superscripts."""
    return _POWER.sub(r"<sup>\1</sup>", _IN_FORMULA.sub(r"<sub>\1</sub>", escape(text)))


def sentence_html(text: str) -> str:
    """Return a sentence as escaped HTML. Only t and Z get subscripts, because a frame may be named F_12."""
    return _IN_SENTENCE.sub(r"<sub>\1</sub>", escape(text))

"""This module wraps text into lines, with bold words, subscripts and superscripts."""

import re
from collections.abc import Iterator
from html import unescape
from itertools import groupby
from math import inf
from typing import NamedTuple

from django.utils.safestring import SafeString

from .fonts import FontFace, Fonts, TextLine, needs_shaping

INK, MUTED, HEADING = ".067 .067 .067", ".267 .267 .267", ".078 .188 .29"

_TAG = re.compile("<(/?)(b|sub|sup)>")
_WHITE_SPACE = re.compile("[\t\n\r ]+")
_WORD = re.compile("[^ ]+ ?| ")
_SMALL = 0.75
_RISE = {"sub": -0.2, "sup": 0.35}


class _Span(NamedTuple):
    text: str
    face: FontFace
    #: This is the height above the baseline, in ems. Raised and lowered text is smaller.
    rise: float = 0

    @property
    def width(self) -> float:
        return self.face.simple_width(self.text) * (_SMALL if self.rise else 1)


class Typesetter:
    """This turns one document's text into PDF operators. It caches lines, since most table cells recur."""

    def __init__(self, fonts: Fonts) -> None:
        self.fonts = fonts
        self._lines: dict[tuple[str, type, bool], TextLine] = {}

    def line(self, text: str, bold: bool = False) -> TextLine:
        """Return the text as one line, however long it is."""
        key = text, type(text), bold
        if (line := self._lines.get(key)) is None:
            line = self._lines[key] = _joined(self._set(text, bold, inf))
        return line

    def lines(self, text: str, width: float, bold: bool = False) -> list[TextLine]:
        """Return the text as lines that are at most `width` ems long."""
        line = self.line(text, bold)
        return [line] if line.width <= width + 1e-6 else self._set(text, bold, width)

    def _set(self, text: str, bold: bool, width: float) -> list[TextLine]:
        face = self.fonts.bold if bold else self.fonts.regular
        if width == inf and type(text) is str and not needs_shaping(text):
            return [face.simple_line(text)]
        spans = list(self._spans(text, face))
        if needs_shaping(whole := "".join(span.text for span in spans)):
            return face.shaped_lines(whole, None if width == inf else width)
        return [_line(each) for each in ([spans] if width == inf else _wrapped(spans, width))]

    def _spans(self, text: str, face: FontFace) -> Iterator[_Span]:
        def printable(part: str) -> str:
            return self.fonts.with_stand_ins(_WHITE_SPACE.sub(" ", part))

        if not isinstance(text, SafeString):
            yield _Span(printable(text), face)
            return
        first, *rest = _TAG.split(text)
        yield _Span(printable(unescape(first)), face)
        for closes, tag, part in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            inside = "" if closes else tag
            yield _Span(
                printable(unescape(part)), self.fonts.bold if inside == "b" else face, _RISE.get(inside, 0)
            )


def show(line: TextLine, x: float, baseline: float, size: float) -> str:
    """Return the operators that print a line. They belong between BT and ET."""
    return f" {size:g} 0 0 {-size:g} {x:.2f} {baseline:.2f} Tm{line.operators}"


def _joined(lines: list[TextLine]) -> TextLine:
    if len(lines) == 1:
        return lines[0]
    return TextLine(sum(line.width for line in lines), "".join(line.operators for line in lines))


def _line(spans: list[_Span]) -> TextLine:
    parts = []
    for (face, rise), alike in groupby(spans, key=lambda span: (span.face, span.rise)):
        width, operators = face.simple_line("".join(span.text for span in alike))
        if rise and operators:
            width, operators = width * _SMALL, operators.replace(" 1 Tf", f" {_SMALL} Tf")
            operators = f" {rise} Ts{operators} 0 Ts"
        parts.append(TextLine(width, operators))
    return _joined(parts)


def _wrapped(spans: list[_Span], width: float) -> Iterator[list[_Span]]:
    line: list[_Span] = []
    used = 0.0
    for word, length in _words(spans, width):
        space = word[-1].face.simple_width(" ") if word[-1].text.endswith(" ") else 0
        if line and used + length - space > width + 1e-6:
            yield line
            line, used = [], 0
        line += word
        used += length
    yield line


def _words(spans: list[_Span], width: float) -> Iterator[tuple[list[_Span], float]]:
    """Yield each word with its length. A word that is longer than a line comes letter by letter."""
    words: list[list[_Span]] = [[]]
    for text, face, rise in spans:
        for part in _WORD.findall(text):
            words[-1].append(_Span(part, face, rise))
            if part.endswith(" "):
                words.append([])
    for word in filter(None, words):
        length = sum(span.width for span in word)
        if length <= width + word[-1].face.simple_width(" ") * word[-1].text.endswith(" ") + 1e-6:
            yield word, length
        else:
            letters = (span._replace(text=letter) for span in word for letter in span.text)
            yield from (([letter], letter.width) for letter in letters)

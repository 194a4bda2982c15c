"""Give each state a colour and a symbol, so that no drawing depends on colour alone."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Literal

from . import svg
from .svg import Point, Svg, box, line, path, polygon, text, text_width

CellState = Literal["ok", "coat", "renew", "open", "repaired", "not_gauged"]
Outcome = Literal["compliant", "not_compliant", "incomplete", "not_assessed"]

#: A symbol is a function that takes a centre and a radius, and returns path data.
Symbol = Callable[[float, float, float], str]


def _blank(x: float, y: float, r: float) -> str:
    return ""


def _slash(x: float, y: float, r: float) -> str:
    return line((x - r, y + r), (x + r, y - r))


def _cross(x: float, y: float, r: float) -> str:
    return _slash(x, y, r) + line((x - r, y - r), (x + r, y + r))


def _tick(x: float, y: float, r: float) -> str:
    return line((x - r, y), (x - r / 3, y + 0.8 * r), (x + r, y - r))


def _dash(x: float, y: float, r: float) -> str:
    return line((x - 0.7 * r, y), (x + 0.7 * r, y))


def _triangle(x: float, y: float, r: float) -> str:
    return polygon((x - r, y + 0.8 * r), (x + r, y + 0.8 * r), (x, y - r))


def _diamond(x: float, y: float, r: float) -> str:
    return polygon((x - r, y), (x, y - r), (x + r, y), (x, y + r))


@dataclass(frozen=True)
class StateStyle:
    words: str
    fill: str
    ink: str
    mark: Symbol

    def chip(self, x: float, y: float, size: float = 12) -> Iterator[Svg]:
        """Draw a square sample for a legend, centred on a point."""
        yield path(box(x - size / 2, y - size / 2, size, size), svg.MUTED, 0.5, self.fill)
        yield path(self.mark(x, y, size / 4), self.ink, size / 10)


CELLS: dict[str, StateStyle] = {
    "ok": StateStyle("acceptable", svg.GOOD_TINT, svg.GOOD, _blank),
    "coat": StateStyle("coat", svg.WARNING_TINT, svg.WARNING, _slash),
    "renew": StateStyle("renew", svg.BAD, svg.PAPER, _cross),
    "open": StateStyle("other open action", svg.BAD_TINT, svg.BAD, _triangle),
    "repaired": StateStyle("action done", svg.BLUE_TINT, svg.ACCENT, _tick),
    "not_gauged": StateStyle("not gauged", svg.GREY_TINT, svg.MUTED, _dash),
}
OUTCOMES: dict[str, StateStyle] = {
    "compliant": StateStyle("compliant", svg.GOOD_TINT, svg.GOOD, _tick),
    "not_compliant": StateStyle("not compliant", svg.BAD, svg.PAPER, _cross),
    "incomplete": StateStyle("incomplete", svg.WARNING_TINT, svg.WARNING, _diamond),
    "not_assessed": StateStyle("not assessed", svg.GREY_TINT, svg.MUTED, _dash),
}


def cells(style: StateStyle, corners: Sequence[Point], width: float, height: float) -> Iterator[Svg]:
    """Draw the backgrounds and symbols of all the grid cells that have one state, without grid lines."""
    runs: list[tuple[float, float, float]] = []
    for x, y in sorted(corners, key=lambda corner: corner[::-1]):
        joins = runs and runs[-1][1] == y and isclose(runs[-1][2], x)
        runs.append((runs.pop()[0] if joins else x, y, x + width))
    yield path("".join(box(left, y, right - left, height) for left, y, right in runs), "none", 0, style.fill)
    marks = (style.mark(x + width / 2, y + height / 2, height / 4) for x, y in corners)
    yield path("".join(marks), style.ink, 1.4)


def legend(styles: Iterable[StateStyle], x: float, y: float) -> Iterator[Svg]:
    for style in styles:
        yield from style.chip(x + 6, y)
        yield text(x + 17, y + 3.3, style.words, size=9)
        x += 36 + text_width(style.words, 9)

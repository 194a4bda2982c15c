"""How each state looks. Every one has a mark of its own, so that none depends on colour."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Literal

from . import svg
from .svg import Point, Svg, box, line, path, polygon, text, text_width

CellState = Literal["ok", "coat", "renew", "open", "repaired", "not_gauged"]
Outcome = Literal["compliant", "not_compliant", "incomplete", "not_assessed"]

#: Path data about a centre, with a radius.
Mark = Callable[[float, float, float], str]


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
class Look:
    words: str
    fill: str
    ink: str
    mark: Mark

    def chip(self, x: float, y: float, size: float = 12) -> Iterator[Svg]:
        """A square sample, about its centre."""
        yield path(box(x - size / 2, y - size / 2, size, size), svg.MUTED, 0.5, self.fill)
        yield path(self.mark(x, y, size / 4), self.ink, size / 10)


CELLS: dict[str, Look] = {
    "ok": Look("acceptable", svg.GOOD_TINT, svg.GOOD, _blank),
    "coat": Look("coat", svg.WARNING_TINT, svg.WARNING, _slash),
    "renew": Look("renew", svg.BAD, svg.PAPER, _cross),
    "open": Look("other open action", svg.BAD_TINT, svg.BAD, _triangle),
    "repaired": Look("action done", svg.BLUE_TINT, svg.ACCENT, _tick),
    "not_gauged": Look("not gauged", svg.GREY_TINT, svg.MUTED, _dash),
}
OUTCOMES: dict[str, Look] = {
    "compliant": Look("compliant", svg.GOOD_TINT, svg.GOOD, _tick),
    "not_compliant": Look("not compliant", svg.BAD, svg.PAPER, _cross),
    "incomplete": Look("incomplete", svg.WARNING_TINT, svg.WARNING, _diamond),
    "not_assessed": Look("not assessed", svg.GREY_TINT, svg.MUTED, _dash),
}


def cells(look: Look, corners: Sequence[Point], width: float, height: float) -> Iterator[Svg]:
    """Any number of like cells, in two nodes. Neighbours in a row are one box, and the caller rules them."""
    runs: list[tuple[float, float, float]] = []
    for x, y in sorted(corners, key=lambda corner: corner[::-1]):
        joins = runs and runs[-1][1] == y and isclose(runs[-1][2], x)
        runs.append((runs.pop()[0] if joins else x, y, x + width))
    yield path("".join(box(left, y, right - left, height) for left, y, right in runs), "none", 0, look.fill)
    marks = (look.mark(x + width / 2, y + height / 2, height / 4) for x, y in corners)
    yield path("".join(marks), look.ink, 1.4)


def legend(looks: Iterable[Look], x: float, y: float) -> Iterator[Svg]:
    for look in looks:
        yield from look.chip(x + 6, y)
        yield text(x + 17, y + 3.3, look.words, size=9)
        x += 36 + text_width(look.words, 9)

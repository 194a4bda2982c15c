"""Place labels on a drawing so that they overlap neither its lines nor each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import ceil, dist

from .svg import Point, Svg, line, text, text_width, upright_text

SIZE = 7
#: Capitals and digits stand about this high.
HEIGHT = 6
#: A label is tried at these distances from its member. At all but the first, it gets a leader line.
GAPS = (3, 12, 24, 38, 54)


@dataclass(frozen=True)
class LabelAnchor:
    """This is a point on a member where a label may start, with the direction in which it would run."""

    at: Point
    towards: Point
    #: This says whether the label of a horizontal member is written parallel to the member.
    alongside: bool = False


class LabelPlacer:
    """This tracks which parts of a drawing are occupied, and puts labels where there is room."""

    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._taken: set[tuple[int, int]] = set()
        self.labels: list[Svg] = []
        #: These are the left, top, width and height of each label that has been placed.
        self.areas: list[tuple[float, float, float, float]] = []
        self.leaders = ""

    def avoid_line(self, start: Point, end: Point) -> None:
        steps = ceil(dist(start, end) / 2) or 1
        dx, dy = (end[0] - start[0]) / steps, (end[1] - start[1]) / steps
        self._taken.update((round(start[0] + i * dx), round(start[1] + i * dy)) for i in range(steps + 1))

    def avoid_box(self, x: float, y: float, width: float, height: float) -> None:
        self._taken.update(_squares(x, y, width, height))

    def place(self, words: str, anchors: Sequence[LabelAnchor], colour: str) -> bool:
        """Put a label at the first anchor that has room for it. Return False if there is no room at any."""
        length = text_width(words, SIZE)
        for gap, anchor in product(GAPS, anchors):
            (x, y), (dx, dy) = anchor.at, anchor.towards
            upright = abs(dy) > abs(dx)
            near = (x + gap * dx, y + gap * dy)
            if upright and anchor.alongside:
                upright = False
                area = (near[0] - length / 2, near[1] - HEIGHT * (dy < 0), length, float(HEIGHT))
            elif upright:
                area = (near[0] - HEIGHT / 2, near[1] - length * (dy < 0), float(HEIGHT), length)
            else:
                area = (near[0] - length * (dx < 0), near[1] - HEIGHT / 2, length, float(HEIGHT))
            if not self._is_free(*area):
                continue
            self.areas.append(area)
            left, top, width, height = area
            self.avoid_box(left - 1, top - 1, width + 2, height + 2)
            if upright:
                self.labels.append(upright_text(near[0], top + length, words, SIZE, fill=colour))
            else:
                self.labels.append(text(left, top + HEIGHT / 2 + 0.36 * SIZE, words, size=SIZE, fill=colour))
            if gap > GAPS[0]:
                self.leaders += line(anchor.at, near)
                self.avoid_line(anchor.at, near)
            return True
        return False

    def _is_free(self, x: float, y: float, width: float, height: float) -> bool:
        on_sheet = 0 <= x <= self._width - width and 0 <= y <= self._height - height
        return on_sheet and self._taken.isdisjoint(_squares(x, y, width, height))


def _squares(x: float, y: float, width: float, height: float) -> Iterator[tuple[int, int]]:
    return product(range(round(x), round(x + width)), range(round(y), round(y + height)))

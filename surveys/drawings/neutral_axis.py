"""A section's neutral axis: its name stands clear of the members, and its line clear of their ids."""

from collections.abc import Iterable, Iterator

from . import svg
from .lettering import Lettering
from .svg import WIDTH, Point, Svg, line, path, text, text_width

SIZE, HEIGHT = 9, 12
#: From one x to another.
Span = tuple[float, float]


def name(
    words: str, y: float, span: Span, members: Iterable[tuple[Point, Point]], lettering: Lettering
) -> Svg:
    """Above the line, in the middle of its longest clear stretch: to port, where two are alike."""
    crossings = [_crossing(start, end, y - HEIGHT, y) for start, end in members]
    clear = _between(span, [(WIDTH / 2, WIDTH / 2), *filter(None, crossings)])
    left, right = max(clear, key=lambda each: round(each[1] - each[0]), default=span)
    width = text_width(words, SIZE)
    x = min(max((left + right - width) / 2, 0), WIDTH - width)
    lettering.avoid_box(x, y - HEIGHT, width, HEIGHT)
    return text(x, y - 4, words, size=SIZE, fill=svg.ACCENT)


def chain_line(y: float, span: Span, lettering: Lettering) -> Svg:
    """Once the ids are placed."""
    ids = [(x - 2, x + width + 2) for x, top, width, height in lettering.areas if -1 <= y - top <= height + 1]
    data = "".join(line((left, y), (right, y)) for left, right in _between(span, ids))
    return path(data, svg.ACCENT, 0.8, stroke_dasharray=svg.CHAIN_LINE)


def _crossing(start: Point, end: Point, top: float, bottom: float) -> Span | None:
    """The x that a member spans, if it enters that band."""
    (left, right), (highest, lowest) = map(sorted, zip(start, end, strict=True))
    return (left, right) if highest <= bottom and lowest >= top else None


def _between(span: Span, taken: Iterable[Span]) -> Iterator[Span]:
    x, end = span
    for left, right in [*sorted(taken), (end, end)]:
        if x < min(left, end):
            yield x, min(left, end)
        x = max(x, right)

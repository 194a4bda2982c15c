"""Draw a section's neutral axis, so that it overlaps neither the members nor their labels."""

from collections.abc import Iterable, Iterator

from . import svg
from .labels import LabelPlacer
from .svg import WIDTH, Point, Svg, line, path, text, text_width

SIZE, HEIGHT = 9, 12
#: This is a range of x, from left to right.
Span = tuple[float, float]


def label(
    words: str, y: float, span: Span, members: Iterable[tuple[Point, Point]], placer: LabelPlacer
) -> Svg:
    """Return the label of the neutral axis, placed above the longest stretch that no member crosses."""
    crossings = [_crossing(start, end, y - HEIGHT, y) for start, end in members]
    clear = _between(span, [(WIDTH / 2, WIDTH / 2), *filter(None, crossings)])
    left, right = max(clear, key=lambda each: round(each[1] - each[0]), default=span)
    width = text_width(words, SIZE)
    x = min(max((left + right - width) / 2, 0), WIDTH - width)
    placer.avoid_box(x, y - HEIGHT, width, HEIGHT)
    return text(x, y - 4, words, size=SIZE, fill=svg.ACCENT)


def chain_line(y: float, span: Span, placer: LabelPlacer) -> Svg:
    """Draw the neutral axis, with gaps where it meets labels. Call this after the labels are placed."""
    ids = [(x - 2, x + width + 2) for x, top, width, height in placer.areas if -1 <= y - top <= height + 1]
    data = "".join(line((left, y), (right, y)) for left, right in _between(span, ids))
    return path(data, svg.ACCENT, 0.8, stroke_dasharray=svg.CHAIN_LINE)


def _crossing(start: Point, end: Point, top: float, bottom: float) -> Span | None:
    """Return the range of x that a member covers, or None if it is not between `top` and `bottom`."""
    (left, right), (highest, lowest) = map(sorted, zip(start, end, strict=True))
    return (left, right) if highest <= bottom and lowest >= top else None


def _between(span: Span, taken: Iterable[Span]) -> Iterator[Span]:
    x, end = span
    for left, right in [*sorted(taken), (end, end)]:
        if x < min(left, end):
            yield x, min(left, end)
        x = max(x, right)

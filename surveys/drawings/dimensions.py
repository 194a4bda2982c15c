"""Draw dimension lines and their labels."""

from math import dist

from .svg import ACCENT, Point, Svg, element, line, path, polygon, text


def dimension(start: Point, end: Point) -> Svg:
    """Draw a line with an arrowhead at each end."""
    length = dist(start, end)
    head = min(6, length / 2.5) / length
    dx, dy = (end[0] - start[0]) * head, (end[1] - start[1]) * head

    def arrowhead(x: float, y: float, way: int) -> str:
        base_x, base_y = x + way * dx, y + way * dy
        return polygon((x, y), (base_x - dy / 4, base_y + dx / 4), (base_x + dy / 4, base_y - dx / 4))

    return path(line(start, end) + arrowhead(*start, 1) + arrowhead(*end, -1), ACCENT, 0.6, ACCENT)


def quantity(x: float, y: float, symbol: str, subscript: str, value: str) -> Svg:
    """Return a label such as "h_B = 1.1 m", with its subscript placed so that every renderer agrees."""
    return element(
        "g",
        text(x, y, symbol, size=11),
        text(x + 7, y + 3, subscript, size=8),
        text(x + 16, y, f"= {value}", size=11),
        fill=ACCENT,
    )

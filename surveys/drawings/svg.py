"""Build the SVG elements that the drawings are made of. All their text is escaped here."""

from collections.abc import Iterable
from html import escape
from unicodedata import east_asian_width

Point = tuple[float, float]
Attribute = str | float | None

INK, MUTED, RULE, ACCENT, PAPER = "#1b2733", "#566573", "#cfd6dc", "#17527d", "#ffffff"
GOOD, WARNING, BAD = "#1d6b3f", "#7a5200", "#a3231b"
GOOD_TINT, WARNING_TINT, BAD_TINT = "#e3f2e8", "#fdf0cf", "#fbe4e1"
GREY_TINT, BLUE_TINT = "#eceff2", "#d3e3f0"

#: Every drawing is this wide, so that lettering comes out at one size down a page.
WIDTH = 720
CHAIN_LINE = "9 2 2 2"


class Svg(str):
    """This is SVG markup whose text is already escaped, so templates print it unchanged."""

    def __html__(self) -> str:
        return self


def element(tag: str, *children: str, **attributes: Attribute) -> Svg:
    """Return an SVG element. A child that is not `Svg` is escaped, and `a_b` gives the attribute a-b."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_value(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    content = "".join(child if isinstance(child, Svg) else escape(child) for child in children)
    return Svg(f"<{tag}{written}>{content}</{tag}>")


def drawing(kind: str, name: str, height: float, parts: Iterable[Svg], *, has_links: bool = False) -> Svg:
    return element(
        "svg",
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {WIDTH} {_number(height)}",
        class_=f"drawing drawing-{kind}",
        role="group" if has_links else "img",  # Screen readers skip the content of an img.
        aria_label=name,
        font_family="DejaVu Sans, sans-serif",
        fill=INK,
    )


def _value(value: str | float) -> str:
    return escape(value) if isinstance(value, str) else _number(value)


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def line(*points: Point) -> str:
    """Return the path data of a line. Joining many lines into one `path` keeps WeasyPrint fast."""
    return "M" + "L".join(f"{_number(x)} {_number(y)}" for x, y in points)


def polygon(*points: Point) -> str:
    return line(*points) + "Z"


def box(x: float, y: float, width: float, height: float) -> str:
    return polygon((x, y), (x + width, y), (x + width, y + height), (x, y + height))


def path(data: str, stroke: str = INK, width: float = 0.8, fill: str = "none", **more: Attribute) -> Svg:
    return element("path", d=data, stroke=stroke, stroke_width=width, fill=fill, **more) if data else Svg()


def text(
    x: float, y: float, *words: str, size: float = 10, anchor: str | None = None, **more: Attribute
) -> Svg:
    return element("text", *words, x=x, y=y, font_size=size, text_anchor=anchor, **more)


def upright_text(x: float, y: float, words: str, size: float = 10, **more: Attribute) -> Svg:
    """Return text that reads upwards, centred on x."""
    turn = f"translate({_number(x + 0.36 * size)} {_number(y)}) rotate(-90)"
    return element("text", words, transform=turn, font_size=size, **more)


def hotspot(data: str, name: str, href: str | None = None) -> Svg:
    """Return an invisible area with a tooltip. With `href`, it is a link."""
    area = element("path", d=data, fill="none", pointer_events="all")
    if href is None:
        return element("g", element("title", name), area)
    return element("a", element("title", name), area, href=href, aria_label=name, class_="drawing-link")


def text_width(words: str, size: float) -> float:
    """Estimate the width of text in DejaVu Sans."""
    return size * sum(map(_letter_width, words))


def _letter_width(letter: str) -> float:
    if letter in "MWmw%…" or east_asian_width(letter) in "WF":
        return 1
    if letter in " .,:;-/()Iijlrtf":
        return 0.37
    return 0.72 if letter.isupper() else 0.64


def shortened(words: str, most: int) -> str:
    """Shorten a name by cutting out its middle, since names in a series differ at their ends."""
    head = (most - 1) // 2
    return words if len(words) <= most else f"{words[:head]}…{words[head + 1 - most :]}"

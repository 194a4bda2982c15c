"""This module draws the SVG hold maps straight into the PDF. It supports only straight lines and text."""

import re
from xml.etree import ElementTree

from reports.document.blocks import Picture

from .pages import Pages
from .text import HEADING, Typesetter, show

TITLE_SIZE, TITLE_HEIGHT, SPACE_AFTER = 8.5, 11.5, 5.0

_SEGMENT = re.compile("([ML])([^MLZ]+)")
_UPRIGHT = re.compile(r"translate\((\S+) (\S+)\) rotate\(-90\)")
_SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}


class SvgDrawing:
    def __init__(self, picture: Picture, typesetter: Typesetter, pages: Pages) -> None:
        self._title, self._typesetter, self._pages = picture.title, typesetter, pages
        self._root = ElementTree.fromstring(picture.svg)
        width, height = map(float, self._root.attrib["viewBox"].split()[2:])
        self._scale = pages.width / width
        self.first_height = height * self._scale + TITLE_HEIGHT * bool(self._title)

    def draw(self) -> None:
        pages = self._pages
        if self.first_height > pages.room:
            pages.add()
        title = show(
            self._typesetter.line(self._title, bold=True), pages.left, pages.y + TITLE_SIZE, TITLE_SIZE
        )
        top = pages.y + TITLE_HEIGHT * bool(self._title)
        placement = f"{self._scale:.4f} 0 0 {self._scale:.4f} {pages.left:.2f} {top:.2f} cm"
        pages.write(f"{HEADING} rg BT{title} ET", placement, *map(self._element, self._root))
        pages.y += self.first_height + SPACE_AFTER

    def _element(self, element: ElementTree.Element) -> str:
        tag, attributes = element.tag.rpartition("}")[2], self._root.attrib | element.attrib
        if tag == "path":
            return _path(attributes)
        if tag == "text":
            return self._text(element.text or "", attributes)
        raise ValueError(f"The SVG element <{tag}> cannot be drawn.")

    def _text(self, text: str, attributes: dict[str, str]) -> str:
        line = self._typesetter.line(text, bold=attributes.get("font-weight") == "bold")
        size, turn = float(attributes["font-size"]), ""
        if upright := _UPRIGHT.fullmatch(attributes.get("transform", "")):
            turn = f"0 -1 1 0 {upright[1]} {upright[2]} cm"
        before = _SHARE_BEFORE_ANCHOR[attributes.get("text-anchor", "start")] * line.width * size
        shown = show(line, float(attributes.get("x", 0)) - before, float(attributes.get("y", 0)), size)
        return f"q {turn} {_colour(attributes['fill'])} rg BT{shown} ET Q"


def _path(attributes: dict[str, str]) -> str:
    if set(attributes["d"]) - set("MLZ0123456789.- "):
        raise ValueError("Only a path of straight lines can be drawn.")
    outline = _SEGMENT.sub(r"\2 \1 ", attributes["d"]).replace("Z", "h ").lower()
    fill, stroke = attributes["fill"], attributes["stroke"]
    filled = f"{_colour(fill)} rg {outline}f " if fill != "none" else ""
    stroked = f"{_colour(stroke)} RG {attributes['stroke-width']} w {outline}S" if stroke != "none" else ""
    return filled + stroked


def _colour(code: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(code.removeprefix("#")))

"""This module keeps a document's pages as they fill up, and the position at which the next content goes."""

from typing import Any

MM = 72 / 25.4
#: WeasyPrint measures in CSS pixels, and one of them is this many points.
PX = 0.75
A4 = (210 * MM, 297 * MM)
SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 16 * MM, 19 * MM, 18 * MM


class PdfPage:
    """This page has the attributes of a `weasyprint.Page`, so that WeasyPrint can write it into the PDF."""

    def __init__(self, landscape: bool) -> None:
        self.width_pt, self.height_pt = reversed(A4) if landscape else A4
        self.width, self.height = self.width_pt / PX, self.height_pt / PX
        self.bleed = dict.fromkeys(("top", "right", "bottom", "left"), 0)
        self.bookmarks: list[Any] = []
        self.links: list[Any] = []
        self.anchors: dict[str, Any] = {}
        self.forms: dict[None, list[Any]] = {None: []}
        #: These are pages that WeasyPrint laid out, and bytes of PDF operators, in reading order.
        self.layers: list[Any] = []
        self.watermark = ""

    def overlay(self, laid_out: Any) -> None:
        self.layers.append(laid_out)
        self.bookmarks += laid_out.bookmarks
        self.links += laid_out.links

    def paint(self, stream: Any, scale: float) -> None:
        for layer in self.layers:
            if isinstance(layer, bytes):
                stream.stream.append(layer)
            else:
                layer.paint(stream, scale)
        if self.watermark:
            with stream.stacked():
                stream.set_alpha(0.1)
                stream.stream.append(self.watermark)


class Pages:
    def __init__(self) -> None:
        self.all = [PdfPage(landscape=False)]
        self.landscape = False
        self.left = SIDE_MARGIN
        self.y = TOP_MARGIN

    @property
    def last(self) -> PdfPage:
        return self.all[-1]

    @property
    def width(self) -> float:
        return self.last.width_pt - 2 * SIDE_MARGIN

    @property
    def room(self) -> float:
        """Return the height that is still free on the present page."""
        return self.last.height_pt - BOTTOM_MARGIN - self.y

    def add(self) -> None:
        self.all.append(PdfPage(self.landscape))
        self.y = TOP_MARGIN

    def start(self, landscape: bool) -> None:
        """Continue on a new page of the given orientation. An empty page is not left behind."""
        if not self.last.layers:
            self.all.pop()
        self.landscape = landscape
        self.add()

    def write(self, *operators: str) -> None:
        self.last.layers.append("\n".join(("q", *operators, "Q")).encode())

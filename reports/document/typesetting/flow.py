"""This module fills the pages with a document's prose and blocks, one after another."""

import zlib
from collections.abc import Sequence
from functools import cache
from typing import Any

import weasyprint
from django.conf import settings
from weasyprint.urls import URLFetcher

from reports.document.blocks import Block, EmbeddedFile, ListOfContents, Margins, NewPage, Picture
from reports.document.tables import PdfTable

from .contents import contents_pages
from .drawing import SvgDrawing
from .fonts import Fonts, font_configuration
from .margins import write_margins
from .pages import BOTTOM_MARGIN, PX, SIDE_MARGIN, TOP_MARGIN, Pages
from .table import TableDrawing
from .text import Typesetter

#: This stylesheet is used for everything that Hullbook prints.
BASE_STYLESHEET = "css/print/base.css"
_END = "end-of-prose"


class Flow:
    def __init__(self, stylesheets: Sequence[str]) -> None:
        self._stylesheets = [_stylesheet(path) for path in (BASE_STYLESHEET, *stylesheets)]
        self._fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
        self._typesetter = Typesetter(Fonts())
        self._pages = Pages()
        #: This is WeasyPrint's document for the first piece of HTML. It has the title and other metadata.
        self._document: Any = None
        self._contents_at: int | None = None

    def add(self, html: str, block: Block | None) -> None:
        """Add HTML and the block that follows it.

        A heading at the end stays on the page where the block starts.
        """
        pages, drawing = self._pages, self._drawing(block)
        if html.strip():
            self._add_prose(html, drawing.first_height if drawing else 0)
        if drawing:
            drawing.draw()
        elif isinstance(block, NewPage):
            pages.start(block.landscape)
        elif isinstance(block, ListOfContents):
            pages.start(landscape=False)
            self._contents_at = len(pages.all) - 1

    def write_pdf(self, margins: Margins, embedded: Sequence[EmbeddedFile]) -> bytes:
        pages = self._pages.all
        if (at := self._contents_at) is not None:
            pages[at:at] = contents_pages(pages, at, self._typesetter)
        write_margins(pages, margins, self._typesetter)
        self._document.pages, self._document.fonts = pages, self._typesetter.fonts.embedded
        files = [
            weasyprint.Attachment(
                string=file.content,
                url_fetcher=self._fetcher,
                name=file.name,
                description=file.description,
                relationship=file.relationship,
            )
            for file in embedded
        ]
        pdf: bytes = self._document.write_pdf(attachments=files, pdf_variant="pdf/a-3b", finisher=_compress)
        return pdf

    def _drawing(self, block: Block | None) -> TableDrawing | SvgDrawing | None:
        if isinstance(block, PdfTable):
            return TableDrawing(block, self._typesetter, self._pages)
        if isinstance(block, Picture):
            return SvgDrawing(block, self._typesetter, self._pages)
        return None

    def _add_prose(self, html: str, kept_free: float) -> None:
        """Lay out HTML from the present position, keeping `kept_free` points after it for the next block."""
        pages = self._pages
        if self._document:
            used = f'<div style="height: {pages.y - TOP_MARGIN:.2f}pt"></div>' if pages.last.layers else ""
            html = f'<!doctype html><html lang="en-GB"><body>{used}{html}'
        html += f'<div id="{_END}" style="height: {max(kept_free, 0.01):.2f}pt"></div>'
        source = weasyprint.HTML(
            string=self._typesetter.fonts.with_stand_ins(html), url_fetcher=self._fetcher
        )
        document = source.render(
            font_config=font_configuration(),
            stylesheets=[*self._stylesheets, _page_style(pages.landscape)],
            pdf_variant="pdf/a-3b",
        )
        self._document = self._document or document
        for index, laid_out in enumerate(document.pages):
            if index:
                pages.add()
            pages.last.overlay(laid_out)
        pages.y = document.pages[-1].anchors[_END][1] * PX


@cache
def _stylesheet(path: str) -> object:
    return weasyprint.CSS(string=(settings.ASSETS / "static" / path).read_text(encoding="utf-8"))


@cache
def _page_style(landscape: bool) -> object:
    size = "A4 landscape" if landscape else "A4"
    return weasyprint.CSS(
        string=f"@page {{ size: {size}; margin: {TOP_MARGIN}pt {SIDE_MARGIN}pt {BOTTOM_MARGIN}pt }}"
    )


def _compress(document: object, pdf: Any) -> None:
    """Compress the streams once. WeasyPrint would do it twice, at a level that is several times slower."""
    for each in pdf.objects:
        if getattr(each, "compress", False):
            each.compress = False
            content = each.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            each.stream, each.extra["Filter"] = [zlib.compress(content, 4)], "/FlateDecode"

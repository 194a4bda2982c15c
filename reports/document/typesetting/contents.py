"""This module builds the table of contents from the headings, once every page has its number."""

from collections.abc import Iterator, Sequence
from types import SimpleNamespace
from typing import NamedTuple

from .pages import PX, Pages, PdfPage
from .text import HEADING, INK, Typesetter, show

TITLE = "Contents"
#: These are the bookmark levels of <h2> and <h3>.
PART, SECTION = 2, 3
SIZE, LEADING, INDENT, SPACE_BEFORE_PART = 8.5, 12.6, 14.0, 5.0
ROOM_FOR_NUMBER = 30.0


class _Entry(NamedTuple):
    level: int
    title: str
    page_index: int
    anchor: str


def contents_pages(pages: Sequence[PdfPage], at: int, typesetter: Typesetter) -> list[PdfPage]:
    """Return the contents pages to insert at index `at`. They link to each heading that comes after them."""
    entries = list(_entries(pages, at))
    length = len(_pages(entries, 0, typesetter))
    return _pages(entries, length, typesetter)


def _entries(pages: Sequence[PdfPage], at: int) -> Iterator[_Entry]:
    for index, page in enumerate(pages[at:], at):
        for level, title, (x, y), _ in page.bookmarks:
            if level in (PART, SECTION):
                anchor = f"page-{index}-heading-{len(page.anchors)}"
                page.anchors[anchor] = (x, y, x, y)
                yield _Entry(level, title, index, anchor)


def _pages(entries: Sequence[_Entry], inserted: int, typesetter: Typesetter) -> list[PdfPage]:
    pages = Pages()
    left, right = pages.left, pages.left + pages.width
    pages.last.bookmarks.append((PART, TITLE, (left / PX, pages.y / PX), "open"))
    pages.write(
        f"{HEADING} rg BT{show(typesetter.line(TITLE, bold=True), left, pages.y + 11.4, 12)} ET",
        f"{HEADING} RG .8 w {left:.2f} {pages.y + 18.2:.2f} m {right:.2f} {pages.y + 18.2:.2f} l S",
    )
    pages.y += 22
    for entry in entries:
        is_part = entry.level == PART
        x = left + INDENT * (not is_part)
        lines = typesetter.lines(entry.title, (right - ROOM_FOR_NUMBER - x) / SIZE, bold=is_part)
        pages.y += SPACE_BEFORE_PART * is_part
        if (len(lines) + is_part) * LEADING > pages.room:
            pages.add()
        top, bottom = pages.y, pages.y + len(lines) * LEADING
        number, baseline = typesetter.line(str(entry.page_index + inserted + 1), bold=is_part), bottom - 3
        texts = [show(line, x, top + (n + 1) * LEADING - 3, SIZE) for n, line in enumerate(lines)]
        start, end = x + lines[-1].width * SIZE + 4, right - number.width * SIZE
        pages.write(
            f"{HEADING if is_part else INK} rg BT{''.join(texts)}{show(number, end, baseline, SIZE)} ET",
            f".6 .6 .6 RG .5 w [.5 2.5] 0 d {end - 4:.2f} {baseline:.2f} m {start:.2f} {baseline:.2f} l S",
        )
        area = (x / PX, top / PX, right / PX, bottom / PX)
        pages.last.links.append(("internal", entry.anchor, area, SimpleNamespace()))
        pages.y = bottom
    return pages.all

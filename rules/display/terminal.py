"""This module formats paragraphs, tables and lists as lines of text for a terminal."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from rules.engine import Note, counted, named

WIDTH = 80
#: At most this many notes of one kind are printed. The JSON result has them all.
MAX_NOTES_OF_A_KIND = 10
#: At most this many queries or findings are printed. The JSON result has them all.
MAX_LISTED = 20


def paragraph(text: str, first: str = "  ") -> list[str]:
    glued = text.replace(" %", "\xa0%").replace(" mm", "\xa0mm")  # A number stays beside its unit.
    lines = wrap(
        glued, WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False
    )
    return [line.replace("\xa0", " ") for line in lines]


def titled(title: str, lines: Iterator[str]) -> list[str]:
    body = list(lines)
    return [title, "-" * len(title), *body] if body else []


def table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield ("  " + "  ".join(map(str.ljust, row, widths))).rstrip()


def first_items(items: Sequence[list[str]]) -> Iterator[str]:
    """Yield the lines of the first items of a list, and then say how many others there are."""
    yield from (line for item in items[:MAX_LISTED] for line in item)
    if rest := items[MAX_LISTED:]:
        yield f"  And {counted(len(rest), 'other')}: see --json."


def note_lines(notes: list[Note]) -> Iterator[str]:
    kinds: dict[str, list[Note]] = {}
    for each in notes:
        kinds.setdefault(each["code"], []).append(each)
    for of_kind in kinds.values():
        for each in of_kind[:MAX_NOTES_OF_A_KIND]:
            yield from paragraph(each["message"], "  - ")
        if rest := of_kind[MAX_NOTES_OF_A_KIND:]:
            holds = sorted({each["hold"] for each in rest if each["hold"]})
            where = f", in {named('hold', holds)}" if holds else ""
            yield from paragraph(f"And {counted(len(rest), 'other')} like these{where}: see --json.", "    ")

"""The header of a printed form: a row of quantities, with labels above it and sides and units below."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from surveys.records import Side

from ..parsing.cells import words_of
from ..parsing.headings import NOT_GAUGED_TERMS, Heading, heading_of, unit_fault
from ..parsing.numbers import number_in
from ..readers import Cells
from .table import Page

_QUANTITIES = ("gauged", *NOT_GAUGED_TERMS)
_ZONE = re.compile(r"(?:\w\w+ )*zone ([abcd])(?: \w\w+)*|([abcd])(?: zone)?")
_HEIGHT = re.compile(r"(upper|mid|lower)(?:dle)?(?: (?:part|end|span))?(?: of frame)?")
#: The lower part is A or B, as the user says.
LOWER = "lower"
_ZONE_AT_HEIGHT = {"upper": "D", "mid": "C", "lower": LOWER}


class NotUnderstood(ValueError):
    """A form's header lacks something. The message says what."""


@dataclass
class Block:
    """The columns of one zone, or of one section."""

    first: int
    last: int
    #: A zone's letter, or LOWER. A section's title is read when it is needed.
    zone: str = ""
    item: int | None = None
    original: int | None = None
    #: The gauged columns, each with the side that it names.
    gauged: dict[int, Side | None] = field(default_factory=dict)
    blind: list[int] = field(default_factory=list)


@dataclass
class FormHeader:
    row: int
    #: The rows above, nearest first, and those below that give sides and units.
    above: list[int]
    below: list[int]
    blocks: list[Block]
    by_height: bool = False

    @property
    def of_frames(self) -> bool:
        return bool(self.blocks[0].zone)


def form_header(page: Page, row: int, following: list[int]) -> FormHeader | None:
    """The form's header whose quantities stand in this row. Raises NotUnderstood for a faulty one."""
    headings = {column: heading_of(cell) for column, cell in sorted(page.sheet.rows[row].items())}
    terms = {heading.term for heading in headings.values()}
    if "gauged" not in terms or len(terms.intersection(_QUANTITIES)) < 2:
        return None
    below = []
    for number in following:
        if not _gives_sides_or_units(page.sheet.rows[number]):
            break
        below.append(number)
    above = page.lead[:-4:-1]
    labels = next(filter(None, (_zone_labels(page.sheet.rows[number]) for number in above[:2])), {})
    blocks = _zone_blocks(headings, labels) if labels else _section_blocks(headings)
    by_height = any(not _ZONE.fullmatch(words) for words in labels.values())
    header = FormHeader(row, above, below, blocks, by_height)
    named = {*page.sheet.rows[row], *(page.sheet.rows[above[0]] if above else ())}
    if header.of_frames and min(named) >= blocks[0].first:
        raise NotUnderstood("it needs a column headed “Frame No.” left of the zones")
    for block in blocks:
        _find_columns(page, header, block, headings)
    return header


def _gives_sides_or_units(cells: Cells) -> bool:
    if any(number_in(cell) is not None for cell in cells.values()):
        return False
    texts = {column: words_of(cell) for column, cell in cells.items()}
    marks = [heading_of(cells[column]) for column, text in texts.items() if len(text.split()) <= 3]
    count = sum(bool(mark.only_unit or mark.side) for mark in marks)
    return count >= 2 and 2 * count >= len(cells)


def _zone_labels(cells: Cells) -> dict[int, str]:
    labels: dict[int, str] = {}
    for column, cell in sorted(cells.items()):
        words = words_of(cell)
        # Some programs repeat a merged cell's text in each of its columns.
        if (_ZONE.fullmatch(words) or _HEIGHT.fullmatch(words)) and cells.get(column - 1) != cell:
            labels[column] = words
    return labels


def _zone_of(label: str) -> str:
    if found := _ZONE.fullmatch(label):
        return (found[1] or found[2]).upper()
    return _ZONE_AT_HEIGHT[label.split()[0].removesuffix("dle")]


def _zone_blocks(headings: dict[int, Heading], labels: dict[int, str]) -> list[Block]:
    quantities = [column for column, heading in headings.items() if heading.term in _QUANTITIES]
    starts = list(labels)
    if starts[0] > quantities[0]:
        # The labels are centred by eye, so a block begins where the quantities begin again.
        leaders = [column for column in quantities if headings[column].term == headings[quantities[0]].term]
        starts = [column for column in leaders if column - 1 not in leaders]
    spans = list(pairwise([*starts, max(*headings, *labels) + 2]))
    zones = [[_zone_of(labels[column]) for column in labels if first <= column < end] for first, end in spans]
    if any(len(named) != 1 for named in zones):
        raise NotUnderstood("each group of columns needs one zone named above it")
    if len({named[0] for named in zones}) < len(zones):
        raise NotUnderstood("a zone is named twice; put tables below each other, not side by side")
    return [Block(first, end - 1, named[0]) for (first, end), named in zip(spans, zones, strict=True)]


def _section_blocks(headings: dict[int, Heading]) -> list[Block]:
    quantities = [column for column, heading in headings.items() if heading.term in _QUANTITIES]
    items = [
        column for column, heading in headings.items() if heading.term == "item" and column < quantities[-1]
    ]
    # An item column with no quantity before the next one only numbers the rows.
    spans = pairwise([*items, quantities[-1] + 1])
    starts = [item for item, end in spans if any(item < column < end for column in quantities)]
    if not starts or quantities[0] < starts[0]:
        raise NotUnderstood(
            "it needs the zones named in the row above (“ZONE A”, “UPPER PART”), "
            "or a column “No. or letter” for each section"
        )
    return [Block(first, end - 1, item=first) for first, end in pairwise([*starts, max(headings) + 2])]


def _find_columns(page: Page, header: FormHeader, block: Block, headings: dict[int, Heading]) -> None:
    own = {column: h for column, h in headings.items() if block.first <= column <= block.last}
    originals = [column for column, heading in own.items() if heading.term == "original"]
    block.original = originals[0] if originals else None
    start = next((column for column, heading in own.items() if heading.term == "gauged"), None)
    if start is None:
        raise NotUnderstood("each group of columns needs one headed “tM” or “Gauged”")
    end = next((c for c, h in own.items() if c > start and h.term != "gauged"), None)
    again = [c for c, h in own.items() if end and c > end and h.term == "gauged"]
    is_complete = len(header.blocks) >= (4 if header.of_frames and not header.by_height else 3)
    if again and not (block is header.blocks[-1] and is_complete and len(originals) < 2):
        raise NotUnderstood("a gauged column has no zone or section of its own above it")
    run = range(start, min(end or block.last + 1, start + 20))
    sides = {column: _side_under(page, header, column) for column in run}
    block.gauged = {column: side for column, side in sides.items() if side} or {start: None}
    block.blind = [column for column in run if column not in block.gauged and (end or column in own)]
    if len(set(block.gauged.values())) < len(block.gauged):
        raise NotUnderstood("two gauged columns of one group name the same side")
    if not header.of_frames and None in block.gauged.values():
        raise NotUnderstood("the gauged columns need “P” and “S” below them")
    for column in block.gauged:
        _check_unit(page, header, column)


def _stack(page: Page, header: FormHeader, column: int) -> dict[int, Heading]:
    return {row: heading_of(page.sheet.rows[row].get(column)) for row in (header.row, *header.below)}


def _side_under(page: Page, header: FormHeader, column: int) -> Side | None:
    sides = {heading.side for heading in _stack(page, header, column).values() if heading.side}
    if len(sides) > 1:
        raise NotUnderstood("a gauged column names both sides")
    return sides.pop() if sides else None


def _check_unit(page: Page, header: FormHeader, column: int) -> None:
    for row, heading in _stack(page, header, column).items():
        if message := unit_fault(heading.unit):
            page.ledger.refuse(page.at(row, column), message)
        if heading.term in NOT_GAUGED_TERMS:
            raise NotUnderstood("a column under “Gauged” is headed as another quantity")

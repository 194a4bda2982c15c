"""Split a form's columns into blocks, such as one block for each zone or each transverse section."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from surveys.records import SectionSide

from ..parsing.headings import Position
from .meanings import GAUGED_MEANINGS, LIMIT_MEANINGS, UNREAD_MEANINGS, Meaning, SheetColumn

NAME_MEANINGS = (Meaning.GROUP, Meaning.FRAME, Meaning.MEMBER, Meaning.PART)
#: A column with one of these meanings starts a new block if it comes after gauged columns.
_LEADING = (*NAME_MEANINGS, Meaning.ITEM, Meaning.AS_BUILT)
#: A column with one of these meanings applies to every block of its row.
_OF_WHOLE_ROW = (Meaning.HOLD, Meaning.SIDE, Meaning.POSITION, Meaning.UNIT, Meaning.REMARK)


@dataclass(eq=False)
class Block:
    """A block is the adjacent columns for one section, one end of a plate, or one part of a frame."""

    first: int
    last: int
    position: Position | None = None
    #: This has the column of each meaning that a block has only once.
    column: dict[Meaning, int] = field(default_factory=dict)
    #: These are the columns that name the row, from the left.
    names: tuple[int, ...] = ()
    #: These are the gauged columns of each side. The side is None where the header does not name it.
    gauged: dict[SectionSide | None, list[int]] = field(default_factory=dict)
    diminutions: list[int] = field(default_factory=list)
    #: These are the columns whose meaning an earlier column of the block already has.
    repeated: list[int] = field(default_factory=list)

    @property
    def gauged_columns(self) -> list[int]:
        return [column for columns in self.gauged.values() for column in columns]


def split_into_runs(columns: Mapping[int, SheetColumn]) -> list[list[int]]:
    """Split a form's column numbers into one list for each block. A repeated heading starts a new list."""
    runs: list[list[int]] = [[]]
    seen: set[object] = set()
    last_gauged = SheetColumn(Meaning.UNKNOWN)
    for number, column in sorted(columns.items()):
        meaning = column.meaning
        identity = (meaning, column.side, column.number) if meaning in GAUGED_MEANINGS else meaning
        if meaning in GAUGED_MEANINGS:
            is_further_point = meaning is Meaning.POINT and column.number is None
            repeats = (identity in seen and not is_further_point) or column.position != last_gauged.position
        else:
            repeats = meaning in (*_LEADING, *LIMIT_MEANINGS) and (
                identity in seen or (meaning in _LEADING and _gauged_follows(columns, number))
            )
        if repeats and last_gauged.meaning in GAUGED_MEANINGS:
            runs.append([])
            seen, last_gauged = set(), SheetColumn(Meaning.UNKNOWN)
        runs[-1].append(number)
        seen.add(identity)
        last_gauged = column if meaning in GAUGED_MEANINGS else last_gauged
    return runs


def _gauged_follows(columns: Mapping[int, SheetColumn], number: int) -> bool:
    return any(other > number and column.meaning in GAUGED_MEANINGS for other, column in columns.items())


def make_block(columns: Mapping[int, SheetColumn], run: Sequence[int]) -> Block:
    block = Block(run[0], run[-1])
    numbered = set()
    for number in sorted(
        run, key=lambda n: ((columns[n].meaning is Meaning.POINT and columns[n].number) or 0, n)
    ):
        column = columns[number]
        if column.meaning in GAUGED_MEANINGS:
            identity = (column.side, column.number if column.meaning is Meaning.POINT else 0)
            if identity in numbered and identity[1] is not None:
                block.repeated.append(number)
                continue
            numbered.add(identity)
            block.gauged.setdefault(column.side, []).append(number)
            block.position = column.position
        elif column.meaning is Meaning.DIMINUTION:
            block.diminutions.append(number)
        elif (
            column.meaning not in UNREAD_MEANINGS
            and block.column.setdefault(column.meaning, number) != number
        ):
            block.repeated.append(number)
    block.names = tuple(number for number in run if columns[number].meaning in NAME_MEANINGS)
    return block


def form_blocks(columns: Mapping[int, SheetColumn]) -> list[Block]:
    """Return a form's blocks. A column that applies to all blocks, such as the remark, is added to each."""
    blocks = [make_block(columns, run) for run in split_into_runs(columns) if run]
    counts = Counter(meaning for block in blocks if block.gauged for meaning in block.column)
    shared = {meaning: number for block in reversed(blocks) for meaning, number in block.column.items()}
    if blocks and not blocks[-1].gauged and Meaning.AS_BUILT not in blocks[-1].column:
        blocks.pop()
    for index, block in enumerate(blocks):
        block.names = block.names or blocks[max(0, index - 1)].names
        for meaning, number in shared.items():
            # Both ends of a plate have the same as-built thickness, but two sections do not.
            if meaning in _OF_WHOLE_ROW or (counts[meaning] == 1 and not _is_section(blocks, block)):
                block.column.setdefault(meaning, number)
        # A second column of names or remarks adds to the first, and a first "No." only counts the rows.
        for number in list(block.repeated):
            if columns[number].meaning in (*NAME_MEANINGS, Meaning.REMARK, Meaning.ITEM):
                block.repeated.remove(number)
            if columns[number].meaning is Meaning.ITEM:
                block.column[Meaning.ITEM] = number
    return blocks


def _is_section(blocks: Sequence[Block], block: Block) -> bool:
    """Return whether the block is one of several transverse sections that stand side by side."""
    return not block.position and any(
        other is not block and other.gauged.keys() & block.gauged.keys() for other in blocks
    )

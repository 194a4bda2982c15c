"""Work out what each column of a table means from the headings above it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from surveys.records import SectionSide

from ..parsing.cells import is_blank, text_of, words_of
from ..parsing.headings import GAUGED_TERMS, NOT_GAUGED_TERMS, Heading, Position, Term, heading_of, unit_fault
from ..parsing.numbers import number_in
from ..parsing.words import ZONES, key_of
from ..readers import Cells
from .blocks import split_into_runs
from .headers import MAX_WIDTH, QUANTITY_TERMS, Header
from .meanings import GAUGED_MEANINGS, LIMIT_MEANINGS, Meaning, SheetColumn

_MEANINGS: dict[Term | None, Meaning] = {
    None: Meaning.UNKNOWN,
    "thickness": Meaning.GAUGED,
    "t_ren": Meaning.RENEWAL,
    "t_coat": Meaning.IGNORED,
    "other": Meaning.IGNORED,
}


@dataclass
class _HeadingStack:
    """A stack combines the headings that stand one above another in a column of the header."""

    term: Term | None = None
    #: This is the row that gave the term.
    row: int = 0
    side: SectionSide | None = None
    unit: str = ""
    number: int | None = None
    #: This says whether the term is that of a heading further left, which spans this column.
    is_spanned: bool = False
    has_own_side: bool = False


def detect_columns(header: Header) -> dict[int, SheetColumn]:
    stacks = _stacks(header)
    _widen_gauged(stacks)
    _choose_gauged(stacks)
    terms = {stack.term for stack in stacks.values()}
    columns = {}
    for number, stack in stacks.items():
        meaning = _MEANINGS.get(stack.term) or Meaning[str(stack.term).upper()]
        if meaning is Meaning.ALLOWANCE and stack.unit == "%":
            meaning = Meaning.ALLOWANCE_PERCENT
        elif stack.term == "t_ren" and "t_coat" in terms:
            meaning = Meaning.IGNORED
        columns[number] = SheetColumn(meaning, stack.side, None, stack.unit, stack.number)
    if is_list(columns):
        return _as_list(header, columns)
    if {Meaning.ITEM, Meaning.GAUGED} <= (meanings := {each.meaning for each in columns.values()}) and not (
        meanings & {Meaning.MEMBER, Meaning.AS_BUILT, Meaning.FRAME, Meaning.DIMINUTION}
    ):
        # A gauge's log names each place in one column, such as "72-P-A".
        return _as_list(header, _renamed(columns, Meaning.ITEM, Meaning.LOCATION))
    return _as_form(header, columns)


def with_chosen(
    header: Header, detected: Mapping[int, SheetColumn], codes: Mapping[int, str]
) -> dict[int, SheetColumn]:
    """Return the columns with the meanings that a user has chosen in place of the detected ones."""
    columns = dict(detected)
    for offset, code in codes.items():
        number = header.first_column + offset
        columns[number] = replace(SheetColumn.from_code(code), unit=_named_unit(header, number))
    return dict(sorted(columns.items()))


def is_list(columns: Mapping[int, SheetColumn]) -> bool:
    """Return whether the table is a list, in which each row names its own place."""
    meanings = {column.meaning for column in columns.values()}
    if Meaning.LOCATION in meanings or {Meaning.FRAME, Meaning.ZONE} <= meanings:
        return True
    names_member = bool(meanings & {Meaning.MEMBER, Meaning.ITEM})
    if Meaning.SECTION in meanings:
        return names_member and Meaning.SIDE in meanings
    return names_member and {Meaning.FRAME, Meaning.SIDE} <= meanings and Meaning.AS_BUILT not in meanings


def _named_unit(header: Header, column: int) -> str:
    units = (heading_of(header.sheet.rows[row].get(column)).unit for row in header.rows)
    return next(filter(unit_fault, units), "mm")


def _stacks(header: Header) -> dict[int, _HeadingStack]:
    sheet, stacks = header.sheet, {}
    merged = {
        column: Heading(heading.term, unit=heading.unit)
        for row in header.rows
        for left, cell in sheet.rows[row].items()
        if (merge := sheet.merge_at(row, left)) and (heading := heading_of(cell)).term in QUANTITY_TERMS
        for column in range(left + 1, min(merge.right, left + MAX_WIDTH) + 1)
    }
    left = _HeadingStack()
    for column in sorted({*header.filled_columns, *merged}) if header.rows else ():
        stack = _stack(header, column, left, merged.get(column))
        if stack is not None:
            if stack.term == "point" and left.term in ("gauged", "thickness") and stack.is_spanned:
                left.term = "point"
            stacks[column] = left = stack
    return stacks


def _stack(header: Header, column: int, left: _HeadingStack, merged: Heading | None) -> _HeadingStack | None:
    """Combine the headings of one column from the top down. Return None if it has no heading of its own."""
    stack, unknown_row, lowest_row = _HeadingStack(), 0, 0
    for row in header.rows:
        cell = header.sheet.rows[row].get(column)
        heading, is_upper = heading_of(cell), row < header.main_row
        if is_blank(cell) or (is_upper and (":" in text_of(cell) or not heading.is_understood)):
            continue
        if (number := number_in(cell)) is not None:
            if row > header.main_row and number in (1, (left.number or 0) + 1):
                stack.number, lowest_row = int(number), row
            continue
        lowest_row = row
        if heading.term and not (stack.term in NOT_GAUGED_TERMS and heading.term in GAUGED_TERMS):
            is_numbered = heading.term == "point"
            stack.number = int(re.sub(r"\D", "", words_of(cell))) if is_numbered else None
            if not (heading.term == "thickness" and stack.term in GAUGED_TERMS):
                stack.is_spanned = False
                stack.term, stack.row = heading.term, stack.row or row
        elif not (heading.term or heading.side or heading.position or key_of(cell) in ZONES):
            is_unit = bool(heading.unit) and len(words_of(cell).split()) <= 2
            unknown_row = unknown_row or (0 if is_unit else row)
        if heading.side and not (is_upper and heading.side == "C"):
            stack.side, stack.has_own_side = heading.side, True
        stack.unit = (
            stack.unit if unit_fault(stack.unit) and stack.unit != "%" else heading.unit or stack.unit
        )
    if (whole := _whole_heading(header, column)) and whole != "thickness":
        stack.term, stack.row, unknown_row = whole, stack.row or unknown_row, 0
    if not lowest_row:
        is_point = merged and left.term in GAUGED_TERMS and header.rows[-1] == left.row
        return replace(left, term="point", number=None, is_spanned=True) if is_point else None
    is_under_left = (
        left.term in (*QUANTITY_TERMS, "other") and lowest_row > left.row and not 0 < unknown_row <= left.row
    )
    if stack.term is None and stack.side and not unknown_row and (labelled := _position_row(header, column)):
        # "Aft reading" directly over P and S needs no "Gauged" between them.
        stack.term, stack.row = "gauged", labelled
    elif stack.term is None and is_under_left:
        stack.term, stack.row, stack.is_spanned = left.term, left.row, True
        if left.term in GAUGED_TERMS:
            stack.unit = left.unit if unit_fault(left.unit) else stack.unit
            if not (stack.side or stack.number):
                return None
        stack.side = stack.side or (left.side if stack.number or left.term == "diminution" else None)
    elif stack.term in GAUGED_TERMS and merged:
        stack.term = merged.term if merged.term in NOT_GAUGED_TERMS else stack.term
        stack.unit = merged.unit if unit_fault(merged.unit) else stack.unit
    elif stack.term is None and stack.side and not unknown_row and lowest_row == header.main_row:
        stack.term, stack.row = "thickness", lowest_row
    if stack.number and stack.term in GAUGED_TERMS:
        stack.term = "point"
    return None if stack.term is None and stack.number and not unknown_row else stack


def _position_row(header: Header, column: int) -> int | None:
    return next((row for row in header.rows if heading_of(header.sheet.rows[row].get(column)).position), None)


def _whole_heading(header: Header, column: int) -> Term | None:
    """Return the term of a heading that is split over rows, such as "Max. Alwb." above "Dim.", or None."""
    cells = (header.sheet.rows[row].get(column) for row in header.rows if row >= header.main_row)
    texts = [cell for cell in cells if isinstance(cell, str) and number_in(cell) is None]
    words = [text for text in texts if heading_of(text).term or not heading_of(text).is_understood]
    term = heading_of(" ".join(words)).term if len(words) > 1 else None
    return None if term == "point" else term


def _widen_gauged(stacks: dict[int, _HeadingStack]) -> None:
    """Where "Gauged" is written above only the second of the columns P and S, apply it to the first too."""
    for number, stack in stacks.items():
        before, after = stacks.get(number - 1, _HeadingStack()), stacks.get(number + 1, _HeadingStack())
        is_alone = stack.term == "gauged" and stack.side and after.term not in GAUGED_TERMS
        if is_alone and before.is_spanned and before.has_own_side and before.side != stack.side:
            before.term, before.unit = stack.term, stack.unit


def _choose_gauged(stacks: dict[int, _HeadingStack]) -> None:
    """Decide which thickness columns hold the gauged values, in the order of preference of `GAUGED_TERMS`."""
    terms = {stack.term for stack in stacks.values()}
    chosen = next((term for term in GAUGED_TERMS if term in terms), None)
    for stack in stacks.values():
        if stack.term == chosen == "mean":
            stack.term = "gauged"
        elif stack.term in GAUGED_TERMS and stack.term != chosen:
            stack.term = None if stack.term == "thickness" and not stack.side else "mean"


def _renamed(columns: Mapping[int, SheetColumn], old: Meaning, new: Meaning) -> dict[int, SheetColumn]:
    return {n: replace(each, meaning=new) if each.meaning is old else each for n, each in columns.items()}


def _as_list(header: Header, columns: dict[int, SheetColumn]) -> dict[int, SheetColumn]:
    """Return the columns with their meanings adjusted for a list of readings.

    For example, "Frame" names a frame in a list that has zones, and otherwise a transverse section.
    """
    meanings = {column.meaning for column in columns.values()}
    if Meaning.ZONE in meanings:
        if not meanings & {Meaning.SECTION, Meaning.PART}:
            columns = _renamed(columns, Meaning.MEMBER, Meaning.PART)
    elif Meaning.LOCATION not in meanings:
        columns = _renamed(
            columns, Meaning.FRAME, Meaning.IGNORED if Meaning.SECTION in meanings else Meaning.SECTION
        )
        if Meaning.MEMBER not in meanings:
            columns = _renamed(columns, Meaning.ITEM, Meaning.MEMBER)
    for number, column in columns.items():
        words = words_of(header.text(number))
        if words == "component" and sum(each.meaning is Meaning.MEMBER for each in columns.values()) > 1:
            columns[number] = SheetColumn(Meaning.PART)
        # In a list these may be t_REN or the least of the points, which are no limits of a form.
        elif column.meaning in (Meaning.MINIMUM, Meaning.RENEWAL) and words != "renewal mm":
            columns[number] = SheetColumn(Meaning.IGNORED)
    return _renamed(columns, Meaning.ITEM, Meaning.IGNORED)


def _as_form(header: Header, columns: dict[int, SheetColumn]) -> dict[int, SheetColumn]:
    """Return a form's columns, with each gauged column given the side and position written above it."""
    gauged = [number for number, column in columns.items() if column.meaning in GAUGED_MEANINGS]
    if not gauged:
        return columns
    for number, column in columns.items():
        # A firm's own column of allowance codes has a bare heading and no unit.
        is_bare = (
            len(words_of(header.sheet.rows[header.main_row].get(number)).split()) < 2 and not column.unit
        )
        if number > gauged[-1] and column.meaning in LIMIT_MEANINGS and is_bare and number - 1 not in columns:
            columns[number] = SheetColumn(Meaning.IGNORED)
    positions, sides = _labels_above(header)
    runs = split_into_runs(columns)
    for index, run in enumerate(runs):
        span = range(run[0], runs[index + 1][0] if index + 1 < len(runs) else run[-1] + 2)
        own = [number for number in run if number in gauged]
        position = {label for number, label in positions.items() if number in span}
        is_helper = len(own) == 1 and not position and any(columns[n].position for n in runs[0])
        is_helper &= all(columns[number].meaning is not Meaning.DIMINUTION for number in run)
        stands_apart = index + 1 == len(runs) and run[0] - 1 not in columns
        has_as_built = any(columns[number].meaning is Meaning.AS_BUILT for number in run)
        if stands_apart and not has_as_built and (is_helper or not own):
            quantities = (n for n in run if columns[n].meaning in (*GAUGED_MEANINGS, *LIMIT_MEANINGS))
            columns.update(dict.fromkeys(quantities, SheetColumn(Meaning.IGNORED)))
            continue
        side = {label for number, label in sides.items() if number in span}
        for number in own:
            columns[number] = replace(
                columns[number],
                position=next(iter(position)) if len(position) == 1 else None,
                side=columns[number].side or (next(iter(side)) if len(side) == 1 else None),
            )
    return columns


def _labels_above(header: Header) -> tuple[dict[int, Position], dict[int, SectionSide]]:
    """Return the positions (such as "upper") and the sides that the header names, each by column number."""
    positions: dict[int, Position] = {}
    sides: dict[int, SectionSide] = {}
    for row in header.rows:
        cells = header.sheet.rows[row]
        if row < header.main_row:
            cells = _without_labelled_values(cells)
        letters = {column: ZONES[key_of(cell)] for column, cell in cells.items() if key_of(cell) in ZONES}
        if row < header.main_row and len(set(letters.values())) > 1:
            positions.update(letters)
            continue
        for column, cell in cells.items():
            heading = heading_of(cell)
            if heading.position and heading.term != "diminution":
                positions.setdefault(column, heading.position)
            if heading.side and row < header.main_row and not heading.term:
                sides[column] = heading.side
    return positions, sides


def _without_labelled_values(cells: Cells) -> Cells:
    """Return a row without each cell that follows a label, such as "Port" after "Side:"."""
    columns = sorted(cells)
    labelled = {after for before, after in pairwise(columns) if text_of(cells[before]).endswith(":")}
    return {column: cell for column, cell in cells.items() if column not in labelled}

"""Read a table's rows of values with their names, and tell them apart from titles and group headings."""

import re
from collections import defaultdict
from dataclasses import dataclass

from ..parsing.cells import is_blank, text_of, words_of
from ..parsing.numbers import holds_points, number_in
from ..parsing.words import (
    PARTS,
    ZONES,
    is_footer,
    is_mark,
    is_printed_row,
    is_title,
    is_total,
    key_of,
    names_report,
    section_side_in,
    speaks_of_damage,
    split_part,
)
from ..readers import Cell, Cells, UnusableCell
from .blocks import Block
from .form_names import section_titles
from .headers import texts_in
from .meanings import FINDING_MEANINGS, FRAME_FORMS, GAUGED_MEANINGS, LIMIT_MEANINGS, Layout, Meaning
from .table_rows import DITTO
from .tables import RowNames, SheetTable
from .titles import Titles, labels_in, line_of, names_hold_or_side

_LIST_NAMES = (Meaning.FRAME, Meaning.MEMBER, Meaning.HOLD, Meaning.SECTION)
_DIGIT = re.compile(r"\d")
#: The names of a form's rows may stand in up to this many columns that have no heading.
_UNHEADED_NAME_COLUMNS = 3
#: In a row without numbers, a longer text in the column of items is part of a title.
_LONGEST_ITEM = 12


class ListRowReader:
    """This finds the rows of values in a list of readings. Frames and members are looked up later."""

    def __init__(self, table: SheetTable, titles: Titles) -> None:
        self.table, self.titles, self.block = table, titles, table.blocks[0]
        self.gauged = self.block.gauged_columns
        self.name_columns = [self.block.column[each] for each in _LIST_NAMES if each in self.block.column]
        self.findings = [self.block.column[each] for each in FINDING_MEANINGS if each in self.block.column]

    def is_certain(self, number: int, cells: Cells) -> bool:
        """Return whether a row clearly holds values, and so cannot be a header or a title."""
        if (
            section_side_in(self._cell(number, Meaning.SIDE))
            or key_of(self._cell(number, Meaning.ZONE)) in ZONES
        ):
            name = self._name(number)
            is_numbered = bool(_DIGIT.search(name)) and name != "0" and "hold" not in name
            return is_numbered or any(_is_filled(cells, column) for column in (*self.gauged, *self.findings))
        has_location = bool(_DIGIT.search(text_of(self._cell(number, Meaning.LOCATION))))
        return (
            has_location and any(column in cells for column in self.gauged) and not _is_title_or_total(cells)
        )

    def has_values(self, number: int, cells: Cells) -> bool:
        """Return whether a row has thicknesses or damage, even though it names no frame or member."""
        has_points = any(_is_like_thickness(cells.get(column)) for column in self.gauged)
        has_finding = any(
            speaks_of_damage(cell) or words_of(cell) == "other" or holds_points(text_of(cell).rstrip("%"))
            for cell in (cells.get(column) for column in self.findings)
        )
        return (has_points or has_finding) and not _is_title_or_total(
            cells, before=min(self.gauged, default=0)
        )

    def _cell(self, number: int, meaning: Meaning) -> Cell | None:
        column = self.block.column.get(meaning)
        return self.table.sheet.shown(number, column) if column else None

    def _name(self, number: int) -> str:
        for column in self.name_columns:
            if name := words_of(self.table.sheet.shown(number, column)):
                return name
        return ""

    def note(self, number: int) -> None:
        self.titles.note(number)

    def read_names(self, number: int) -> None:
        names, earlier = RowNames(self.titles.headings, is_total(self._name(number))), self.table.names
        earlier.append(earlier[-1] if earlier and earlier[-1] == names else names)


@dataclass
class _CurrentNames:
    """This remembers the latest group and member names, which also apply to the rows below them."""

    group: str = ""
    group_row: int = 0
    member: str = ""
    #: This says whether the group is a frame whose own row had values, and not a row with only its name.
    is_group_gauged: bool = False


class FormRowReader:
    """This finds the rows of values in a form, TM1 to TM7, and reads their names."""

    def __init__(self, table: SheetTable, titles: Titles, earlier: "FormRowReader | None") -> None:
        self.table, self.titles, self.sections = table, titles, dict(table.sections)
        self.of_frames = table.layout in FRAME_FORMS
        numeric = (Meaning.AS_BUILT, Meaning.DIMINUTION, *LIMIT_MEANINGS, *GAUGED_MEANINGS)
        self.numeric = [number for number, column in table.columns.items() if column.meaning in numeric]
        self.gauged = [column for block in table.blocks for column in block.gauged_columns]
        self.as_built = [n for block in table.blocks if (n := block.column.get(Meaning.AS_BUILT))]
        first = min(self.numeric)
        self.unheaded = tuple(
            number for number in range(max(1, first - _UNHEADED_NAME_COLUMNS - 1), first)
            if number not in table.columns
        )  # fmt: skip
        #: These come from the previous page, because a group's rows may continue after a page break.
        self.names: dict[tuple[int, ...], _CurrentNames] = (
            earlier.names if earlier else defaultdict(_CurrentNames)
        )
        self.members: set[str] = set()
        firsts: dict[tuple[int, ...], Block] = {}
        self.naming_blocks = [each for each in table.blocks if firsts.setdefault(each.names, each) is each]

    def is_certain(self, number: int, cells: Cells) -> bool:
        if not any(number_in(cells.get(column)) or cells.get(column) in DITTO for column in self.as_built):
            return False
        if any(number_in(cells.get(column)) or holds_points(cells.get(column)) for column in self.gauged):
            return True
        return sum(bool(number_in(cells.get(column))) for column in self.numeric) > 2 or not (
            self._is_title(cells) or _is_numbered_label(cells)
        )

    def _is_title(self, cells: Cells) -> bool:
        """Return whether a row is a title, a total or a signature. A reading's remark is not looked at."""
        is_gauged = any(_is_filled(cells, column) for column in self.gauged)
        return _is_title_or_total(cells, before=max(self.numeric) + 1 if is_gauged else 0)

    def has_values(self, number: int, cells: Cells) -> bool:
        gauged = [cells[column] for column in self.gauged if _is_filled(cells, column)]
        items = [block.column.get(Meaning.ITEM, 0) for block in self.table.blocks]
        if any(isinstance(cell, UnusableCell) or _is_like_thickness(cell) for cell in gauged):
            first = min(column for column in self.gauged if _is_filled(cells, column))
            texts = texts_in(cells)
            between = (texts[n] for n in texts if min(self.numeric) <= n < first and n not in items)
            is_labelled = not all(text[0].isdigit() or text in DITTO or is_mark(text) for text in between)
            is_labelled |= first in texts and first == min(cells) and not holds_points(cells[first])
            return not (is_labelled or _is_title_or_total(cells, before=first) or _is_numbered_label(cells))
        if self._is_title(cells) or any(labels_in(line_of(cells))):
            return False
        has_item = any(
            _is_filled(cells, column) and len(text_of(cells[column])) <= _LONGEST_ITEM for column in items
        )
        if has_item and len(texts_in(cells)) <= 1 + len(self.table.blocks) + len(gauged):
            return not section_titles(self.table, [number])
        zeros = sum(number_in(cells.get(column)) == 0 for column in self.gauged)
        says_not_gauged = any(column in cells for column in self.gauged) and not gauged and not zeros
        is_frame = self.table.layout is Layout.S31 and bool(
            _DIGIT.search(self._name(number, self.table.blocks[0]))
        )
        has_numbers = any(number_in(cells.get(column)) for column in self.numeric)
        return has_numbers or says_not_gauged or (is_frame and zeros > 0)

    def note(self, number: int) -> None:
        """Record a row that has no values, as a group's name or as a title."""
        line, block = line_of(self.table.sheet.rows[number]), self.table.blocks[0]
        name = self._name(number, block)
        is_name_only = self._is_name_only(number) and ":" not in name and not names_report(words_of(name))
        if self.of_frames and is_name_only:
            is_name_only = not names_hold_or_side(name) and not is_title(words_of(name))
            if key_of(name) in PARTS and self.names[block.names].group:
                return
            is_name_only &= key_of(name).removesuffix("s") not in PARTS
        if is_name_only and not is_total(name) and not is_footer(words_of(name)):
            self._note_name(self.names[block.names], number, name)
            if None not in block.gauged or not names_hold_or_side(name):
                return
        before = self.titles.headings
        self.titles.note(number)
        sections = section_titles(self.table, [number]) if self.sections else {}
        self.sections = self.sections | sections if sections else self.sections
        after = self.titles.headings
        if sections or (before.labelled, before.hold) != (after.labelled, after.hold):
            self.names.clear()
        if self.of_frames and (frame := dict(labels_in(line)).get("frame")):
            self._note_name(self.names[block.names], number, frame)

    def note_frames_above(self, above: list[int]) -> None:
        """Read any frame's name in the rows `above` the header, so that it applies to the first rows."""
        block = self.table.blocks[0]
        for number in above:
            name = self._name(number, block)
            if self._is_name_only(number) and _DIGIT.search(name) and not _is_title_or_total({0: name}):
                self._note_name(self.names[block.names], number, name)

    def _is_name_only(self, number: int) -> bool:
        """Return whether a row has a name, and nothing else but remarks and a firm's codes and marks."""
        names, cells = self._name_cells(number, self.table.blocks[0]), self.table.sheet.rows[number]
        first = next(iter(names.values()), None)
        if self.of_frames and _DIGIT.search(first or ""):
            return True  # Whatever stands beside it, the rows below are not those of the frame before.
        last = max(self.numeric)
        others = (
            cell for column, cell in cells.items() if column not in names and column <= last and cell != first
        )
        return bool(names) and all(is_mark(cell) or text_of(cell).startswith("#") for cell in others)

    def _note_name(self, names: _CurrentNames, number: int, name: str) -> None:
        names.member = "" if self.of_frames else name
        if self.of_frames or not (is_printed_row(name) or name in self.members):
            names.group, names.group_row, names.is_group_gauged = name, number, False

    def read_names(self, number: int) -> None:
        self.table.names += [self._row_names(number, block) for block in self.naming_blocks]

    def _name(self, number: int, block: Block) -> str:
        return " ".join(self._name_cells(number, block).values())

    def _name_cells(self, number: int, block: Block) -> dict[int, str]:
        shown = self.table.sheet.shown
        names: dict[int, str] = {}
        for column in sorted((*block.names, *self.unheaded)) if self.unheaded else block.names:
            cell = shown(number, column)
            # A number in a column without a heading only counts the rows, unless it completes "Frame".
            completes = self.of_frames and bool(names) and not any(map(_DIGIT.search, names.values()))
            if column in block.names or not block.names or completes or number_in(cell) is None:
                text = cell.text or "?" if isinstance(cell, UnusableCell) else text_of(cell)
                if not is_blank(cell) and text != "0" and text not in DITTO:
                    names[column] = text
        return names

    def _row_names(self, number: int, block: Block) -> RowNames:
        names, texts = self.names[block.names], self._name_cells(number, block)
        if is_total(name := " ".join(texts.values())):
            return RowNames(self.titles.headings, True, self.sections, member=name)
        own_group = next((n for n in block.names if self._is_group_column(n, block)), 0)
        if own_group in texts and (len(texts) > 1 or not self.of_frames):
            names.group, names.group_row, names.is_group_gauged = texts.pop(own_group), number, False
            name = " ".join(texts.values())
        elif self.of_frames:
            name = self._frame_or_part(number, names, name)
        if name or self.of_frames:
            names.member = name
            self.members.add(name)
        has_group = names.group != names.member and not (names.is_group_gauged and key_of(name) not in PARTS)
        group = (names.group, names.group_row) if has_group else ("", 0)
        return RowNames(self.titles.headings, False, self.sections, *group, names.member, not name)

    def _is_group_column(self, column: int, block: Block) -> bool:
        meaning = self.table.columns[column].meaning
        return meaning is Meaning.GROUP or (meaning is Meaning.FRAME and len(block.names) > 1)

    def _frame_or_part(self, number: int, names: _CurrentNames, name: str) -> str:
        """Return the member's name for a row of form TM7, such as "face plate" for "Fr.12 face plate".

        A frame that the row names also becomes the group of the rows below.
        """
        frame, part = split_part(name, PARTS)
        if _DIGIT.search(frame):
            names.group, names.group_row, names.is_group_gauged = frame, number, not part
            return part or frame
        return name


def _is_filled(cells: Cells, column: int) -> bool:
    """Return whether a cell has a value other than a blank, a dash or zero."""
    return not is_blank(cells.get(column)) and number_in(cells[column]) != 0


def _is_like_thickness(cell: Cell | None) -> bool:
    """Return whether a cell has points, or a figure that cannot be read, such as "9.5*" or "<5"."""
    return holds_points(cell) or (number_in(cell) != 0 and text_of(cell).lstrip("<(")[:1].isdigit())


def _is_title_or_total(cells: Cells, before: int = 0) -> bool:
    """Return whether a row is a total, a signature or a title, judging by the columns left of `before`."""
    texts = [text_of(text) for column, text in sorted(texts_in(cells).items()) if not 0 < before <= column]
    words = words_of(" ".join(texts))
    return any(text.endswith(":") for text in texts) or is_total(words) or is_footer(words) or is_title(words)


def _is_numbered_label(cells: Cells) -> bool:
    """Return whether a row is only a label and a whole number, such as "Frame No." and 35."""
    line = line_of(cells)
    return line.count("\t") == 1 and any(text.isdecimal() for _, text in labels_in(line))

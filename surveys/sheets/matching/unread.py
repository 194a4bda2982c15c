"""Check the cells that are not imported for damage reports or readings, which must not be lost silently."""

import re

from ..layouts.meanings import (
    FINDING_MEANINGS,
    FRAME_FORMS,
    GAUGED_MEANINGS,
    UNREAD_MEANINGS,
    Layout,
    Meaning,
)
from ..layouts.tables import SheetTable
from ..messages import Messages
from ..parsing.cells import quoted, text_of, words_of
from ..parsing.numbers import holds_points, number_in
from ..parsing.words import PARTS, is_mark, key_of, says_none, speaks_of_damage
from ..readers import Cell, Cells

_FINDING_HEADING = re.compile(r"\b(coating|condition)\b")
#: A whole number up to this, beside the gauged values, is taken for a firm's own code.
_LARGEST_CODE = 3
_LARGEST_THICKNESS_MM = 60


class UnreadCells:
    def __init__(self, table: SheetTable, messages: Messages, *, is_matched_to_frames: bool) -> None:
        self.table, self.messages, self.is_list = table, messages, table.layout is Layout.LIST
        #: Damage at a frame decides its outcome, so there it may not stay a remark.
        self.refuses_damage = self.is_list or is_matched_to_frames
        unread = UNREAD_MEANINGS if self.is_list else (*UNREAD_MEANINGS, *FINDING_MEANINGS, Meaning.REMARK)
        self.read = {number for number, column in table.columns.items() if column.meaning not in unread}
        self.last = max(self.read)
        #: Only the text in these columns is checked. They hold the firm's sums, or have had their warning.
        self.text_only = {n for n, column in table.columns.items() if column.meaning is Meaning.DIMINUTION}
        self._headings = {number: table.header.text(number) for number in table.columns.keys() - self.read}
        self._finding_columns = {
            number
            for number, heading in self._headings.items()
            if table.columns[number].meaning in FINDING_MEANINGS or speaks_of_damage(heading)
        }
        #: These columns have no heading and follow a gauged one, so a number there may be a further point.
        self.after_gauged: set[int] = set()
        for number, column in table.columns.items():
            if column.meaning in GAUGED_MEANINGS:
                following = min((other for other in table.columns if other > number), default=number + 2)
                is_last_of_list = self.is_list and number == max(table.columns)
                self.after_gauged.update(() if is_last_of_list else range(number + 1, following))

    def check(self, number: int, cells: Cells) -> str:
        """Check a row's unread cells, and return any note on damage to add to the row's remark."""
        notes = []
        for column, cell in cells.items():
            if column in self.read or (column in self.text_only and not isinstance(cell, str)):
                continue
            if not says_none(cell) and (note := self._check_cell(number, column, cell)):
                notes.append(note)
        return "; ".join(notes)

    def _check_cell(self, number: int, column: int, cell: Cell) -> str:
        table, known = self.table, self.table.columns.get(column)
        heading, head = self._headings.get(column, ""), table.at_header(column)
        is_finding_column = column in self._finding_columns
        meaning = known.meaning if known else None
        if (
            is_finding_column
            or speaks_of_damage(cell)
            or (self.is_list and _FINDING_HEADING.search(words_of(heading)))
        ):
            return self._report_damage(
                number, column, cell, "" if speaks_of_damage(cell) and not is_finding_column else heading
            )
        if known and known.is_chosen:
            return ""
        if (
            column in self.after_gauged
            and holds_points(cell)
            and number_in(cell) not in range(_LARGEST_CODE + 1)
        ):
            message = "This column stands among the gauged values without a heading. Head it, or clear it."
            self.messages.refuse(head, message)
        elif self._names_part(column, cell):
            self.messages.refuse(head, f"This column names parts, such as {quoted(cell)}. Head it “part”.")
        elif meaning in (Meaning.UNKNOWN, None) and self._is_worth_a_warning(column, cell, heading):
            name = f"The column {quoted(heading)}" if heading else "This column has no heading, and"
            at = head if heading else table.at(number, column)
            self.messages.warn(at, f"{name} is not read.", once_for=(table.sheet.name, column, heading))
            if column not in self.after_gauged:
                self.text_only.add(column)
        return ""

    def _names_part(self, column: int, cell: Cell) -> bool:
        if not self.refuses_damage or isinstance(cell, float):
            return False
        if len(key_of(cell)) <= 2 or PARTS.get(key_of(cell), "web") == "web":
            return False
        if self.is_list:
            return Meaning.PART not in self.table.blocks[0].column
        is_read_as_name = column not in self.table.columns and column < self.table.blocks[0].gauged_columns[0]
        return self.table.layout in FRAME_FORMS and not is_read_as_name

    def _is_worth_a_warning(self, column: int, cell: Cell, heading: str) -> bool:
        """Return whether an unread cell may hold real data, and not just a firm's own sum or mark."""
        if self.is_list:
            return True
        if heading and column < self.last:
            return number_in(cell) is not None or not is_mark(cell)
        adjoins = all(number in self.table.columns for number in range(self.last, column + 1))
        return adjoins and _LARGEST_CODE < (number_in(cell) or 0) <= _LARGEST_THICKNESS_MM

    def _report_damage(self, number: int, column: int, cell: Cell, heading: str) -> str:
        table, known = self.table, self.table.columns.get(column)
        at = table.at(table.header.main_row if heading else number, column)
        if self.refuses_damage and not (known and known.is_chosen and known.meaning not in FINDING_MEANINGS):
            self.messages.refuse(
                at,
                f"The column {quoted(heading)} seems to hold findings, but cannot be read. Give them in a "
                "list, under pitting_percent, pit_mm (the thickness left, not the depth), defect or coating."
                if heading
                else f"{quoted(cell)} reports damage in a column that is not read. "
                "Move it to a list, under defect, pit_mm or remark.",
            )
            return ""
        note = f"{heading}: {text_of(cell)}" if heading else text_of(cell)
        message = f"{quoted(note)} is not assessed. The surveyor must judge it, and may record a finding."
        self.messages.warn(table.at(number, column), message)
        return "" if known and known.meaning is Meaning.REMARK else note


def warn_of_notes(table: SheetTable, messages: Messages) -> None:
    """Warn of each note between or below a table's rows that speaks of damage."""
    for number in table.note_rows:
        for column, cell in table.sheet.rows[number].items():
            if speaks_of_damage(cell):
                message = "This note is not assessed. The surveyor must judge it, and may record a finding."
                messages.warn(table.at(number, column), message)

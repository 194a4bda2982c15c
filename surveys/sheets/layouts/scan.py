"""One walk down a sheet. Each row is a header, a row of a table, or shown to hold no readings."""

import re
from itertools import pairwise

from ..parsing.cells import text_of
from ..parsing.headings import heading_of
from ..parsing.numbers import number_in
from ..parsing.words import SIDES, key_of, speaks_of_damage
from ..readers import Cells, Sheet
from .form_header import NotUnderstood, form_header
from .frame_form import FrameForm
from .ledger import Ledger
from .list_header import list_header
from .listing import ListTable
from .section_form import SectionForm
from .table import Page, Table
from .titles import Titles

LIST_ADVICE = (
    "a list needs columns headed frame, side, zone and thickness (or t1, t2, ...), "
    "or for sections: section, member, side, part and thickness"
)
_ZEROS = (0.0, "0")
_LABEL = re.compile(r"(:|\b(no|nr|number|hold|page|of)\.?)$", re.IGNORECASE)


def scan(sheet: Sheet, ledger: Ledger) -> None:
    _Walk(Page(sheet, ledger, Titles(sheet.name, ledger))).run()


class _Walk:
    def __init__(self, page: Page) -> None:
        self.page, self.ledger = page, page.ledger
        self.table: Table | None = None
        #: The last table, even once it has ended. A form may go on from it on the next page.
        self.before: Table | None = None
        #: A header that was not understood, and why. It is a fault once readings follow it.
        self.doubt: tuple[int, str] | None = None
        self.refused_strays = False

    def run(self) -> None:
        numbers = sorted(self.page.sheet.rows)
        index = 0
        while index < len(numbers) and not self.ledger.is_full:
            index += self._step(numbers[index], numbers[index + 1 : index + 4])

    def _step(self, row: int, following: list[int]) -> int:
        """Deal with a row, and say how many rows that used."""
        cells, table = self.page.sheet.rows[row], self.table
        if all(cell in _ZEROS for cell in cells.values()):
            return 1
        if table and row - table.header_row < 5 and _numbers_the_columns(cells):
            return 1
        if table and table.claims(row, cells):
            self._read(table, row, cells)
            return 1
        self.ledger.other_cells += 1 + sum(number_in(cell) is None for cell in cells.values())
        if height := self._open_table(row, following):
            self.page.lead.clear()
            self.page.titles.used()
            self.before, self.ledger.has_header = self.table, True
            self.doubt, self.refused_strays = None, False
            return height
        if self.table and self.table.has_readings(row, cells):
            self._read(self.table, row, cells)
        else:
            self._pass(row, cells)
        return 1

    def _read(self, table: Table, row: int, cells: Cells) -> None:
        table.read(row, cells)
        self.page.lead.clear()
        self.page.titles.used()

    def _open_table(self, row: int, following: list[int]) -> int:
        rows = self.page.sheet.rows
        if len(rows[row]) < 3:
            return 0
        if listed := list_header(self.page, row, rows.get(row + 1, {})):
            self.table = ListTable(self.page, listed)
            return listed.height
        try:
            form = form_header(self.page, row, following)
        except NotUnderstood as error:
            self.table, self.doubt = None, (row, LIST_ADVICE if _names_side(rows[row]) else str(error))
            return 0
        if form:
            self.table = (FrameForm if form.of_frames else SectionForm)(self.page, form, self.before)
            return 1 + len(form.below)
        if _is_like_a_header(rows[row]) or (self.table and self.table.is_another_header(rows[row])):
            advice = "a form needs columns headed “Org. Thk.” and “tM” or “Gauged”, and " + LIST_ADVICE
            self.table, self.doubt = None, (row, LIST_ADVICE if _names_side(rows[row]) else advice)
        return 0

    def _pass(self, row: int, cells: Cells) -> None:
        self.page.titles.note(row, cells)
        self.page.lead.append(row)
        if self.table is None:
            self._mind_stray(row, cells)
            return
        self.table.passed(row, cells)
        for column, cell in cells.items():
            if speaks_of_damage(cell):
                message = "This note is not assessed. Record damage in a list, under defect or pit_mm."
                self.ledger.warn(self.page.at(row, column), message)

    def _mind_stray(self, row: int, cells: Cells) -> None:
        """A row outside every table must not be readings that would go unseen."""
        # In "Report No.", 26114 the number is the label's.
        pairs = pairwise([None, *(cell for _, cell in sorted(cells.items()))])
        values = [cell for before, cell in pairs if not _LABEL.search(text_of(before))]
        numbers = sum(bool(number_in(cell)) for cell in values)
        if not numbers:
            return
        names = self.ledger.names
        kinds = [names.frames, *names.members.values()]
        name = next((cell for cell in values[:4] if any(kind.matches(cell) for kind in kinds)), None)
        others = numbers - bool(number_in(name))
        is_sided = any(key_of(cell) in SIDES for cell in cells.values())
        if self.doubt and (others >= 3 or (others and (name is not None or is_sided))):
            message = f"This header is not understood, so the rows below cannot be read: {self.doubt[1]}."
            self._refuse(self.doubt[0], message)
        elif name is not None and others >= (1 if is_sided else 3):
            if not self.refused_strays:
                self._refuse(
                    row, f"These rows look like readings, but have no header that is known: {LIST_ADVICE}."
                )
            self.refused_strays = True
        elif numbers >= 2:
            message = "The numbers here stand under no header that is known, and are not read."
            self.ledger.warn(self.page.at(row), message, once_for=(self.page.sheet.name, "strays"))

    def _refuse(self, row: int, message: str) -> None:
        self.ledger.taken += 1
        at = self.page.at(row, min(self.page.sheet.rows[row]))
        self.ledger.refuse(at, f"{message} If they are not readings, delete them.")


def _numbers_the_columns(cells: Cells) -> bool:
    """Whether a row is 1, 2, 3, ... as some forms have below their header."""
    return len(cells) >= 5 and all(
        number_in(cells[column]) == count for count, column in enumerate(sorted(cells), 1)
    )


def _names_side(cells: Cells) -> bool:
    return any(heading_of(cell).term in ("side", "zone") for cell in cells.values())


def _is_like_a_header(cells: Cells) -> bool:
    terms = {heading_of(cell).term for cell in cells.values()} - {None, "aside", "remark"}
    return len(terms) >= 3 and not any(number_in(cell) for cell in cells.values())

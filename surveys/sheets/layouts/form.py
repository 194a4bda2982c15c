"""What the printed forms share."""

from collections.abc import Iterable

from ..parsing.cells import text_of
from ..parsing.headings import NOT_GAUGED_TERMS, heading_of
from ..parsing.numbers import number_in
from ..readers import Cells, Odd
from .form_header import Block, FormHeader
from .ledger import Place
from .slides import slid_way
from .table import Page, Table, is_filled


class FormTable(Table):
    def __init__(self, page: Page, header: FormHeader) -> None:
        super().__init__(page, header.row)
        self.form, self.blocks = header, header.blocks
        self.gauged_columns = [column for block in self.blocks for column in block.gauged]
        self.blind_columns = {column for block in self.blocks for column in block.blind}
        self.label_columns = range(max(1, self.blocks[0].first - 5), self.blocks[0].first)
        marked = {column for row in header.below for column in page.sheet.rows[row]}
        for column, cell in self.header.items():
            term = heading_of(cell).term
            if column >= self.blocks[0].first and term in NOT_GAUGED_TERMS:
                self.working_columns.add(column)
            # One heading spans a diminution's mm and %, and perhaps both sides.
            for under in range(column + 1, column + 4) if term == "diminution" else ():
                if under in self.header or (under > column + 1 and under not in marked):
                    break
                self.working_columns.add(under)
        items = (block.item for block in self.blocks if block.item)
        self.known_columns = {*self.label_columns, *self.gauged_columns, *self.working_columns, *items}

    @property
    def names_parts(self) -> bool:
        return not self.form.of_frames

    def check_not_slid(self, row: int, block: Block, place: Place) -> None:
        built, first = self.names.as_built_mm(place), min(block.gauged)
        has_diminutions = heading_of(self.header.get(max(block.gauged) + 1)).term == "diminution"
        if built and has_diminutions and (way := slid_way(self.page.sheet.rows[row], block, built)):
            message = (
                f"The gauged value and its diminution stand one column {way} of their headings. "
                "Move this row's cells back under their headings."
            )
            self.ledger.refuse(self.page.at(row, first), message)

    def is_zeroed(self, cells: Cells, blocks: Iterable[Block]) -> bool:
        """Whether formulas have filled these blocks with zeros, where the form has a heading or nothing."""
        own = [cells.get(column or 0) for block in blocks for column in (block.original, *block.gauged)]
        sound = [cell for cell in own if not isinstance(cell, Odd) and not text_of(cell).startswith("#")]
        return sum(number_in(cell) == 0 for cell in sound) >= 2 and not any(map(is_filled, sound))

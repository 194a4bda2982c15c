"""Forms TM7-BC S31 and TM7-BC: a row a frame, or a frame's heading over a row for each of its parts."""

import re
from dataclasses import dataclass, field

from ..parsing.cells import is_blank, quoted, text_of, words_of
from ..parsing.headings import Term, heading_of
from ..parsing.numbers import number_in
from ..parsing.words import PARTS, key_of, parse_hold, side_in
from ..readers import Cell, Cells, Odd
from .form import FormTable
from .form_header import LOWER, Block, FormHeader
from .ledger import Layout
from .slides import WAYS
from .table import Page, Table, holds_points, is_aside

_LIKE_A_FRAME = re.compile(r"((fr|frm|frame|no) )*\d")


@dataclass
class _Label:
    """What a row says left of its readings."""

    frame: Cell | None = None
    part: str | None = None
    side: str | None = None
    unknown: list[int] = field(default_factory=list)


class FrameForm(FormTable):
    def __init__(self, page: Page, header: FormHeader, before: Table | None) -> None:
        super().__init__(page, header)
        rows = [page.sheet.rows[row] for row in (header.row, *header.below, *header.above[:1])]
        self.terms: dict[int, Term | None] = {
            column: next(filter(None, (heading_of(cells.get(column)).term for cells in rows)), None)
            for column in self.label_columns
        }
        headed = [column for column, term in self.terms.items() if term == "frame"]
        self.frame_column = headed[0] if headed else self.blocks[0].first - 1
        # A page break may fall between a frame's heading and its parts.
        same = before if isinstance(before, FrameForm) and page.titles.hold == before.hold else None
        self.frame: str | None = same.frame if same else None
        self.parts_seen: set[tuple[str, str | None]] = same.parts_seen if same else set()
        self.hold: int | None = page.titles.hold
        #: The row of the last frame's heading, if the ship has no such frame.
        self.unknown_heading: int | None = None

    def _label(self, row: int) -> _Label:
        label = _Label()
        for column in self.label_columns:
            cell, term = self.page.sheet.shown(row, column), self.terms[column]
            key = key_of(cell)
            if column == self.frame_column and self.names.frames.matches(cell):
                label.frame = cell
            elif is_blank(cell) or term == "hold":
                continue
            elif key in PARTS:
                label.part = PARTS[key]
            elif column == self.frame_column:
                label.frame, label.part = _frame_and_part(cell, label.part)
            elif side := side_in(cell):
                label.side = side
            elif term in ("side", "part") or (number_in(cell) is None and term not in ("item", "aside")):
                label.unknown.append(column)
        return label

    def claims(self, row: int, cells: Cells) -> bool:
        label = self._label(row)
        if self.names.frames.matches(label.frame):
            return not label.unknown or any(column in cells for column in self.gauged_columns)
        if label.frame is None:
            return label.part is not None and (self.frame is not None or self._has_values(cells))
        return bool(_LIKE_A_FRAME.match(words_of(label.frame))) and self._has_values(cells)

    def _has_values(self, cells: Cells) -> bool:
        gauged = [cells.get(column) for column in self.gauged_columns]
        has_odd = any(isinstance(cell, Odd) for cell in gauged) and not self.is_zeroed(cells, self.blocks)
        return has_odd or any(map(holds_points, gauged))

    def passed(self, row: int, cells: Cells) -> None:
        """The parts under a heading that is not understood must not pass to the frame before it."""
        label = self._label(row).frame
        words = words_of(label)
        if (
            isinstance(label, Odd)
            or _LIKE_A_FRAME.match(words)
            or (
                re.fullmatch(r"(\w+ ){0,2}(\d+|frame)( \w+){0,2}", words)
                and not is_aside(words)
                and "bc" not in words
            )
        ):
            self.frame, self.unknown_heading = None, row

    def take(self, row: int, cells: Cells) -> None:
        self.ledger.layouts[Layout.TM7 if self.form.by_height else Layout.S31] = None
        label = self._label(row)
        zeroed = self.is_zeroed(cells, self.blocks)
        has_values = not zeroed and any(not is_blank(cells.get(column)) for column in self.gauged_columns)
        frame = self._frame_of(row, label, has_values)
        if has_values:
            for column in label.unknown:
                cell = quoted(self.page.sheet.shown(row, column))
                message = f"{cell} is not a side, or a part of a frame (web, face plate, side shell)."
                self.ledger.refuse(self.page.at(row, column), message)
            if label.part is None:
                self.check_no_part_heading()
        elif zeroed and (label.part or not self.form.by_height):
            message = "This row holds only zeros. It counts as not gauged, as do others like it."
            self.ledger.warn(self.page.at(row), message, once_for=(self.page.sheet.name, "zeros"))
        if frame:
            self._check_holds(row, frame)
        if frame and has_values:
            self._check_in_line(row, cells, frame, label)
        for block in self.blocks:
            self._take_block(row, block, frame, label, zeroed)

    def _frame_of(self, row: int, label: _Label, has_values: bool) -> str | None:
        at = self.page.at(row, self.frame_column)
        if label.frame is not None:
            self.frame = self.ledger.parse(self.names.frames.find, label.frame, at)
            self.parts_seen, self.unknown_heading = set(), None if self.frame else row
        elif label.part is None or (label.part, label.side) in self.parts_seen:
            self.frame = self.unknown_heading = None
        if label.part:
            self.parts_seen.add((label.part, label.side))
        if self.frame is None and label.frame is None and has_values:
            if heading := self.unknown_heading:
                at = self.page.at(heading, self.frame_column)
                self.ledger.parse(self.names.frames.find, self._label(heading).frame, at)
            else:
                self.ledger.refuse(
                    at, "The frame is missing. Give its number here, or in a heading row above."
                )
        return self.frame

    def _check_holds(self, row: int, frame: str) -> None:
        at, titles = self.page.at(row, self.frame_column), self.page.titles
        column = next((column for column, term in self.terms.items() if term == "hold"), None)
        if column:
            hold = self.ledger.parse(
                parse_hold, self.page.sheet.shown(row, column), self.page.at(row, column)
            )
            self.check_hold(frame, hold, at)
        else:
            self.check_hold(frame, titles.hold, at, f", which row {titles.hold_row} names")

    def _check_in_line(self, row: int, cells: Cells, frame: str, label: _Label) -> None:
        """After a cell is deleted or inserted, a limit or a diminution stands where t_M is read."""
        side, slid = label.side or self.page.titles.side or "P", {-1: 0, 1: 0}
        for block in self.blocks:
            zone = self.ledger.lower_zone if block.zone == LOWER else block.zone
            built = self.names.as_built_mm(("frame", frame, side, zone or "", label.part or "web"))
            if built and block.original and number_in(cells.get(block.original)) != built:
                for step in slid:
                    column = block.original + step
                    slid[step] += column != self.frame_column and number_in(cells.get(column)) == built
        for step, way in WAYS.items():
            if slid[step] >= 2:
                message = (
                    f"The original thicknesses stand one column {way} of their headings, so the gauged "
                    "values are out of place too. Move this row's cells back under their headings."
                )
                self.ledger.refuse(self.page.at(row), message)

    def _take_block(self, row: int, block: Block, frame: str | None, label: _Label, zeroed: bool) -> None:
        for column, column_side in block.gauged.items():
            entry = self.entry_at(row) if zeroed else self.entry_at(row, column)
            side = column_side or label.side or self.page.titles.side
            zone = self.ledger.lower_zone if block.zone == LOWER else block.zone
            if frame and side and zone:
                place = ("frame", frame, side, zone, label.part or "web")
                self.ledger.add(place, entry)
                self.check_not_slid(row, block, place)
                if block.original:
                    at = self.page.at(row, block.original)
                    self.ledger.compare_original(place, self.page.sheet.rows[row].get(block.original), at)
            elif entry.points:
                self.ledger.taken += 1
                if not side:
                    self.ledger.refuse(
                        self.page.at(self.header_row, self.frame_column or None),
                        "The side of this table is not clear. "
                        "Write “Side: Port” or “Side: Starboard” above it.",
                    )
                if not zone and self.ledger.question is None:
                    self.ledger.question = self.page.at(self.header_row, column).says(
                        "Form TM7-BC does not say which zone its lower part is. Give the lower zone: A if it "
                        "was gauged on the lower bracket, B if on the frame just above the bracket."
                    )


def _frame_and_part(cell: Cell | None, part: str | None) -> tuple[Cell | None, str | None]:
    """Split a label such as "Fr.12 face plate"."""
    found = re.fullmatch(r"(.*\d)\W+([^\d]{3,})", text_of(cell))
    if found and key_of(found[2]) in PARTS:
        return found[1], PARTS[key_of(found[2])]
    return cell, part

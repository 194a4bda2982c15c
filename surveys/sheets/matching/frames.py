"""Match the rows of forms TM7 and TM7 S31 to the ship's frames."""

from surveys.records.locations import frame_location

from ..corrections import KEEP_ON_FORM
from ..layouts.blocks import Block
from ..layouts.meanings import Meaning
from ..layouts.tables import SheetRow, SheetTable
from ..parsing.cells import is_blank
from ..parsing.words import PARTS, key_of, parse_part
from ..readers import UnusableCell
from .context import FRAME_SIDE_OPTIONS, PART_OPTIONS, MatchingContext, RowMatcher
from .shifted_cells import check_shifted_block, check_shifted_row

_ZONE_AT = {"upper": "D", "mid": "C"}


class FrameMatcher(RowMatcher):
    def __init__(self, table: SheetTable, context: MatchingContext) -> None:
        super().__init__(table, context)
        #: These are the frame and part of each block's last row.
        self.previous: dict[Block, tuple[str | None, str | None]] = {}
        #: These are the as-built thicknesses on record for the blocks of the present row.
        self.on_record: dict[Block, float] = {}

    def names_place(self, row: SheetRow) -> bool:
        return row.member in self.index.frames

    def match(self, row: SheetRow) -> None:
        frame, part = self._frame_and_part(row)
        if frame == KEEP_ON_FORM:
            self.keep_on_form(row)
            return
        self.context.layouts[self.layout] = None
        is_further_point = self.previous.get(row.block) == (frame, part)
        self.previous[row.block] = (frame, part)
        zone = self._zone(row)
        if row.block is self.table.blocks[0]:
            self.on_record = {}
        for side, points in row.gauged.items():
            named = side or (self.side_of_table(row, FRAME_SIDE_OPTIONS) if points else None)
            if not (frame and part and zone and named):
                continue
            place = frame_location(frame=frame, side=named, zone=zone, part=part)
            self.context.readings.add_from_form(place, row, points, adds_points=is_further_point)
            if named != "C":
                self.on_record[row.block] = self.index.thickness_mm(place) or 0
        if frame and row.is_gauged:
            self._check_hold(row, frame)
            check_shifted_block(row, self.on_record.get(row.block, 0), self.messages)
        if row.block is self.table.blocks[-1]:
            check_shifted_row(row, self.on_record, self.messages)

    def _frame_and_part(self, row: SheetRow) -> tuple[str | None, str | None]:
        """Return the frame and the part that a row names, and report an unknown name in a gauged row."""
        frames, column = self.index.frame_names, min(row.block.names)
        whole = f"{row.group} {row.member}"
        name, named_in, part = row.group, row.group_row, row.member
        if whole in frames.exact:
            name, part = whole, ""
        elif frames.matches(row.member) or (not row.group and key_of(row.member) not in PARTS):
            name, named_in, part = row.member, row.number, ""
        if not part and key_of(row.item) and not row.item.lstrip("#").isdecimal():
            part = row.item
        if not row.is_gauged:
            return frames.only_match(name), PARTS.get(key_of(part or "web"))
        if not name or (row.is_member_carried and not part):
            message = "The frame is missing. Give its number here, or in a heading row above."
            self.messages.refuse(row.at(column), message)
            return None, None
        # A cell with an error or a date gets a clearer message than its text would.
        cell = row.sheet.shown(named_in, column)
        given = cell if isinstance(cell, UnusableCell) else name
        frame = self.labels.frame(given, self.table.at(named_in, column), may_keep=True)
        if frame == KEEP_ON_FORM:
            return frame, None
        if is_blank(part):
            self.check_no_part_title(row)
            return frame, "web"
        return frame, self.labels.word("part", parse_part, part, row.at(max(row.block.names)), PART_OPTIONS)

    def _zone(self, row: SheetRow) -> str | None:
        context, position = self.context, row.position
        if position in ("forward", "aft", None):
            if row.is_gauged:
                message = "The position is missing. Give upper, mid or lower, or the zone."
                self.messages.refuse(row.address(Meaning.POSITION), message)
            return None
        if position != "lower":
            return _ZONE_AT.get(str(position), position)
        if row.is_gauged and not context.lower_zone and not context.lower_zone_question:
            at = self.table.at_header(row.block.gauged_columns[0])
            context.lower_zone_question = at.fault(
                "Form TM7-BC does not say which zone its lower part is. Give the lower zone: A if it "
                "was gauged on the lower bracket, B if on the frame just above the bracket."
            )
        return context.lower_zone

    def _check_hold(self, row: SheetRow, frame: str) -> None:
        at, headings = row.at(min(row.block.names)), row.headings
        if Meaning.HOLD in row.block.column:
            self.check_hold(frame, self.hold_in(row), at)
        else:
            self.check_hold(frame, headings.hold, at, f", which row {headings.hold_row} names")

"""Check each table of a file, and pass its rows to the matcher for frames, sections, lists or forms."""

import re
from itertools import groupby, islice
from operator import attrgetter

from ..layouts.headers import count_thicknesses
from ..layouts.meanings import FRAME_FORMS, GAUGED_MEANINGS, SECTION_FORMS, Layout, Meaning
from ..layouts.table_rows import rows_of
from ..layouts.tables import SheetRow, SheetTable
from ..layouts.titles import Mention
from ..parsing.cells import words_of
from ..parsing.numbers import number_in
from ..parsing.words import side_in
from ..readers import Cells
from .context import MatchingContext, RowMatcher
from .frames import FrameMatcher
from .limits import drop_minimum, minimum_is_least_point, warn_if_percentage_fails
from .lists import ListMatcher
from .marks import check_marks, warn_if_total_is_wasted
from .sections import SectionMatcher, SectionState
from .units import SplitDecimals, check_header, check_unit_column
from .unread import UnreadCells, warn_of_notes

_IN_PREVIEW = "In the browser's preview you can say what each column holds, or leave the table out."


class TableMatcher:
    """This turns the tables of one file into readings of the ship's frames and sections, or into forms."""

    def __init__(self, context: MatchingContext) -> None:
        self.context, self.messages = context, context.messages
        self.sections = SectionState(context.index)

    def match_table(self, table: SheetTable) -> None:
        if table.is_left_out:
            self.messages.warn(table.at_header(), "This table is left out, as you asked.")
        elif not table.is_understood:
            self._report_not_understood(table)
        else:
            check_header(table, self.messages)
            self.context.labels.header_key = table.header.key
            self._match_rows(table)
            warn_of_notes(table, self.messages)

    def _report_not_understood(self, table: SheetTable) -> None:
        at = table.at_header(min(table.sheet.rows[table.header.main_row]))
        if not holds_readings(table):
            if any(count_thicknesses(table.sheet.rows[number]) for number in table.value_rows):
                self.messages.warn(at, "The numbers under this header are not read.")
        elif not table.header.rows:
            self.messages.refuse(
                at, f"These rows look like readings, but have no header: {table.problem}. {_IN_PREVIEW}"
            )
        elif table.problem:
            message = f"This header is not understood, so the rows below cannot be read: {table.problem}."
            self.messages.refuse(at, f"{message} {_IN_PREVIEW}")
        else:
            self.messages.refuse(
                at,
                "Nothing tells which form this table is. Write its name above it, such as “TM5”, "
                "or choose the form in the browser's preview.",
            )

    def _matcher_for(self, table: SheetTable) -> RowMatcher:
        if table.layout is Layout.LIST:
            return ListMatcher(table, self.context)
        if table.layout in FRAME_FORMS and self.context.index.frames:
            return FrameMatcher(table, self.context)
        if table.layout in SECTION_FORMS and self.context.index.members:
            return SectionMatcher(table, self.context, self.sections)
        return RowMatcher(table, self.context)

    def _match_rows(self, table: SheetTable) -> None:
        matcher = self._matcher_for(table)
        unread = UnreadCells(table, self.messages, is_matched_to_frames=isinstance(matcher, FrameMatcher))
        split_decimals, has_false_minimum = SplitDecimals(table), minimum_is_least_point(table)
        for number, group in groupby(rows_of(table), attrgetter("number")):
            rows = []
            for row in group:
                if not row.is_total or matcher.names_place(row):
                    rows.append(row)
                else:
                    warn_if_total_is_wasted(row, self.messages)
            cells = table.sheet.rows[number]
            if self.messages.is_full:
                break
            if not rows or split_decimals.refuses(number, cells, self.messages):
                continue
            note = unread.check(number, cells)
            for row in rows:
                row.remark = "; ".join(filter(None, (row.remark, note))) if note else row.remark
                if has_false_minimum:
                    drop_minimum(row, self.messages)
                self._check_row(table, row)
                matcher.match(row)

    def _check_row(self, table: SheetTable, row: SheetRow) -> None:
        sheet, messages = table.sheet, self.messages
        for column, message in row.faults.items():
            messages.refuse(row.at(column), message)
        check_marks(table, row, messages)
        warn_if_percentage_fails(row, messages)
        if Meaning.UNIT in row.block.column:
            check_unit_column(row, messages)
        if row.number in sheet.hidden_rows and row.is_gauged:
            message = "Rows are hidden from here on. Their readings are taken like the others."
            messages.warn(row.at(), message, once_for=(sheet.name, "hidden rows"))
        for column in sheet.hidden_columns and sheet.hidden_columns.intersection(
            point.column for points in row.gauged.values() for point in points
        ):
            message = "This column is hidden. Its readings are taken like the others."
            messages.warn(row.at(column), message, once_for=(sheet.name, column, "hidden"))

    def check_mention(self, mention: Mention) -> None:
        ship, messages = self.context.index.ship, self.messages
        if mention.kind == "imo" and mention.text != ship.imo:
            message = f"The form names IMO {mention.text}, but {ship.name} is IMO {ship.imo}. Check the file."
            messages.refuse(mention.at, message)
        elif mention.kind == "ship_name":
            own = re.sub(r"^m ?[vt] ", "", words_of(ship.name)).replace(" ", "")
            if own not in words_of(mention.text).replace(" ", ""):
                message = f"The ship named here is not {ship.name}. Check that this is the right file."
                messages.warn(mention.at, message, once_for="ship's name")
        elif mention.kind == "inches":
            messages.refuse(mention.at, "Thicknesses are in inches. Convert them to mm.")
        elif mention.kind == "other_side":
            messages.warn(
                mention.at, "The sheet's name gives the other side. This heading is followed: check it."
            )


def holds_readings(table: SheetTable) -> bool:
    """Return whether a table has gauged values. If its header is not understood, guess from the numbers."""
    if table.is_understood:
        return any(row.is_gauged or row.faults for row in rows_of(table))
    if re.search(
        r"calibrat|test block", " ".join([*table.headings.unlabelled, table.header.words]), re.IGNORECASE
    ):
        return False
    rows = (table.sheet.rows[number] for number in table.value_rows)
    likely = list(islice(filter(_may_be_readings, rows), 2))
    # One row of numbers under unknown words is more often the ship's dimensions or the gauge's data.
    is_of_thickness = any(
        each.meaning in (*GAUGED_MEANINGS, Meaning.AS_BUILT) for each in table.columns.values()
    )
    is_plain = any(count_thicknesses(cells) >= 4 or any(map(side_in, cells.values())) for cells in likely)
    return len(likely) > 1 or (bool(likely) and (is_of_thickness or is_plain))


def _may_be_readings(cells: Cells) -> bool:
    count = count_thicknesses(cells)
    has_decimal = any(not (number_in(cell) or 0.0).is_integer() for cell in cells.values())
    return count >= 3 or (count >= 1 and (has_decimal or any(map(side_in, cells.values()))))

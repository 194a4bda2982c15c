"""Read an uploaded spreadsheet into readings and forms, for the pages, the API and the commands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from heapq import nsmallest
from pathlib import PureWindowsPath
from typing import Literal

from surveys.records import Fault, Form, InvalidInput, Reading, Ship
from surveys.records.faults import MAX_FAULTS

from .corrections import Corrections
from .layouts.form_names import LIST_ADVICE
from .layouts.meanings import Layout
from .layouts.scan import SheetTables, TableCounter, find_tables
from .layouts.tables import SheetTable
from .matching.context import MatchingContext
from .matching.labels import LabelMatch
from .matching.tables import TableMatcher, holds_readings
from .messages import Address, Messages
from .parsing.cells import printable
from .readers import BadFile, Sheet, open_sheets

LowerZone = Literal["A", "B"] | None

#: This many rows of a large file are tried first, which saves most of the time if it cannot be read.
_FIRST_ROWS = 2000


@dataclass(frozen=True)
class SheetReadings:
    #: These are the readings that were matched to the ship's frames and sections.
    readings: tuple[Reading, ...]
    #: These are the file's kinds of table, in order. Each is a string that can be shown to users.
    layouts: tuple[Layout, ...]
    warnings: tuple[Fault, ...]
    #: This is how many places the file lists without a thickness.
    not_gauged: int
    #: These tables are kept as forms of the thickness report, and not matched to frames or sections.
    forms: tuple[Form, ...] = ()

    @property
    def count(self) -> int:
        """Return the number of readings, counting each gauged side of a form's row as one."""
        return len(self.readings) + sum(len(row.gauged_mm) for form in self.forms for row in form.rows)


class LowerZoneNeeded(InvalidInput):
    """A TM7-BC form has readings of a frame's lower part, and the user must say if that is zone A or B."""


@dataclass(frozen=True)
class Inspection:
    """This holds the readings, tables and errors that were found in a file, for the upload's preview."""

    found: SheetReadings
    tables: tuple[SheetTable, ...] = ()
    #: These are the labels that could not be matched by their spelling alone, each with its answer if there
    #: is one. The attribute keeps this name for compatibility.
    ties: tuple[LabelMatch, ...] = ()
    faults: tuple[Fault, ...] = ()
    lower_zone_question: Fault | None = None
    #: These are the answers about sides, zones and parts that were used under each header, by `Header.key`.
    words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def result(self) -> SheetReadings:
        """Return the file's readings and forms, or raise InvalidInput with all of the file's errors."""
        if self.lower_zone_question:
            raise LowerZoneNeeded([self.lower_zone_question, *self.faults])
        if self.faults:
            raise InvalidInput(self.faults)
        return self.found


def read_sheet(
    content: bytes,
    filename: str,
    ship: Ship,
    *,
    lower_zone: LowerZone = None,
    corrections: Corrections | None = None,
) -> SheetReadings:
    """Return every reading and form of a spreadsheet. Raises InvalidInput with every fault at once."""
    return inspect_sheet(content, filename, ship, lower_zone=lower_zone, corrections=corrections).result()


def inspect_sheet(
    content: bytes,
    filename: str,
    ship: Ship,
    *,
    lower_zone: LowerZone = None,
    corrections: Corrections | None = None,
) -> Inspection:
    """Read a spreadsheet for a preview, and return its errors with whatever could be read.

    It raises InvalidInput only if the file cannot be opened or is too large.
    """
    if lower_zone not in ("A", "B", None):
        raise InvalidInput.at("lower_zone", message="The lower zone must be A or B.")
    file = Address(printable(PureWindowsPath(filename).name)[:255] or "file")
    try:
        sheets = open_sheets(content, file.sheet)
        return _inspect_in_turn(
            sheets, file, partial(MatchingContext, ship, lower_zone, corrections or Corrections())
        )
    except BadFile as error:
        raise InvalidInput([file._replace(row=error.row).fault(str(error))]) from None


def _inspect_in_turn(
    sheets: list[Sheet], file: Address, new_context: Callable[[], MatchingContext]
) -> Inspection:
    """Inspect a file. Try a large file's first rows alone, and stop there if they show it to be unusable."""
    if any(sheet.is_packed for sheet in sheets) and sum(len(sheet.rows) for sheet in sheets) > _FIRST_ROWS:
        start = _inspect(_first_rows(sheets), file, new_context())
        if len(start.faults) > MAX_FAULTS:
            return start
        if any(map(_is_long_and_not_understood, start.tables)):
            note = Fault(f"Only the first {_FIRST_ROWS:,} rows were checked.")
            return replace(start, faults=(*start.faults, note))
        del start
    return _inspect(sheets, file, new_context())


def _first_rows(sheets: list[Sheet]) -> list[Sheet]:
    """Return copies of the first sheets, with `_FIRST_ROWS` rows in all."""
    copies, left = [], _FIRST_ROWS
    for sheet in sheets:
        if left > 0:
            copies.append(copy := replace(sheet, rows={}))
            copy.pack()
            copy.rows.update((number, sheet.rows[number]) for number in nsmallest(left, sheet.rows))
            left -= len(sheet.rows)
    return copies


def _is_long_and_not_understood(table: SheetTable) -> bool:
    is_read = not (table.is_left_out or table.sheet.hidden)
    is_long = 2 * len(table.value_rows) > _FIRST_ROWS
    return is_read and is_long and not table.is_understood and holds_readings(table)


def _inspect(sheets: list[Sheet], file: Address, context: MatchingContext) -> Inspection:
    matcher, messages = TableMatcher(context), context.messages
    tables: list[SheetTable] = []
    counter = TableCounter()
    for index, sheet in enumerate(sheets):
        sheet.name = printable(sheet.name)
        with sheet.unpacked():
            found = find_tables(sheet, index, context.corrections, counter)
            tables += (
                _check_hidden(sheet, found, messages) if sheet.hidden else _match_sheet(sheet, found, matcher)
            )
    readings, forms = context.readings.records(), context.forms.records()
    if not (readings or forms or messages.faults or context.lower_zone_question):
        messages.refuse(file, f"The file has no readings: {_why_empty(tables)}.")
    if context.readings.are_all_as_built():
        messages.warn(file, "Every thickness is exactly as built. Check that these are gauged values.")
    not_gauged = context.readings.count_not_gauged() + context.forms.not_gauged
    return Inspection(
        SheetReadings(readings, tuple(context.layouts), tuple(messages.warnings.values()), not_gauged, forms),
        tuple(tables),
        tuple(context.labels.by_label.values()),
        tuple(InvalidInput(_in_order(list(messages.faults), sheets)).faults),
        context.lower_zone_question,
        context.labels.used_words,
    )


def _match_sheet(sheet: Sheet, found: SheetTables, matcher: TableMatcher) -> list[SheetTable]:
    for warning in sheet.warnings:
        matcher.messages.warn(Address(sheet.name, warning.row), warning.message)
    if not found.tables or not all(table.is_left_out for table in found.tables):
        for mention in found.mentions:
            matcher.check_mention(mention)
    for table in found.tables:
        matcher.match_table(table)
    for row in found.stray_rows[:1]:
        matcher.messages.warn(
            Address(sheet.name, row), "The numbers here belong to no table, and are not read."
        )
    return found.tables


def _check_hidden(sheet: Sheet, found: SheetTables, messages: Messages) -> list[SheetTable]:
    """Return a hidden sheet's tables of readings, and report an error unless the user has left them out."""
    tables = [table for table in found.tables if table.is_understood and holds_readings(table)]
    if not all(table.is_left_out for table in tables):
        message = "This sheet is hidden, and holds readings. Unhide it to have them read, or delete it."
        messages.refuse(Address(sheet.name), message)
    elif sheet.rows:
        messages.warn(Address(sheet.name), "This sheet is hidden, and is not read.")
    return tables


def _why_empty(tables: list[SheetTable]) -> str:
    if tables and all(table.is_left_out for table in tables):
        return "every table is left out"
    if any(table.is_understood for table in tables):
        return "every gauged cell is empty"
    return f"no table is recognised, and {LIST_ADVICE}"


def _in_order(faults: list[Fault], sheets: list[Sheet]) -> list[Fault]:
    order: dict[str | None, int] = {sheet.name: index for index, sheet in enumerate(sheets)}
    return sorted(
        faults,
        key=lambda f: (order.get(f.sheet, len(order)), f.row or 0, len(f.column or ""), f.column or ""),
    )

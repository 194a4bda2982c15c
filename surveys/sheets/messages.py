"""Collect the errors and warnings of one uploaded file, each with the cell that caused it."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from xlsxwriter.utility import xl_col_to_name

from surveys.records import Fault
from surveys.records.faults import MAX_FAULTS

from .parsing.cells import CellError
from .readers import Cell

T = TypeVar("T")

MAX_WARNINGS = 200
#: Checking also stops when faults that are already listed have come again this often.
_MAX_REPEATS = 25_000
_LAST_LETTERED_COLUMN = 18_278


def column_letters(column: int) -> str:
    return xl_col_to_name(column - 1) if column <= _LAST_LETTERED_COLUMN else str(column)


class Address(NamedTuple):
    """This locates a sheet, a row or a cell. Rows and columns count from 1."""

    sheet: str
    row: int | None = None
    column: int | None = None

    def fault(self, message: str) -> Fault:
        letters = column_letters(self.column) if self.column else None
        return Fault(message, sheet=self.sheet, row=self.row, column=letters)

    def __str__(self) -> str:
        return self.fault("").place


class Messages:
    def __init__(self) -> None:
        self.faults: dict[Fault, None] = {}
        self.warnings: dict[object, Fault] = {}
        self._repeats = 0

    @property
    def is_full(self) -> bool:
        return len(self.faults) > MAX_FAULTS or self._repeats >= _MAX_REPEATS

    def refuse(self, at: Address, message: str) -> None:
        if (fault := at.fault(message)) not in self.faults:
            self.faults[fault] = None
            return
        self._repeats += 1
        if self._repeats == _MAX_REPEATS:
            self.faults[
                Fault("So many rows have these faults that the rest of the file was not checked.")
            ] = None

    def warn(self, at: Address, message: str, once_for: object = None) -> None:
        """Add a warning. Of the warnings with the same `once_for`, only the first is kept."""
        if len(self.warnings) < MAX_WARNINGS:
            self.warnings.setdefault(once_for or (at, message), at.fault(message))
        else:
            self.warnings.setdefault(None, Fault(f"Only the first {MAX_WARNINGS} warnings are listed."))

    def parse(self, parser: Callable[[Any], T], cell: Cell | None, at: Address) -> T | None:
        """Return `parser(cell)`. If that raises CellError, record the error at `at` and return None."""
        try:
            return parser(cell)
        except CellError as error:
            self.refuse(at, str(error))
            return None

"""The one reader of spreadsheets, for the browser, the API and the command line."""

from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Literal

from surveys.records import Fault, InvalidInput, Reading, Ship

from .layouts.ledger import At, Layout, Ledger
from .layouts.scan import LIST_ADVICE, scan
from .limits import MAX_OTHER_CELLS
from .parsing.cells import printable
from .parsing.names import ShipNames
from .readers import BadFile, Sheet, open_sheets
from .readers.cells import too_much

_TOO_MANY_AS_BUILT = 4


@dataclass(frozen=True)
class SheetReadings:
    readings: tuple[Reading, ...]
    #: In the order met. Each is a string that is fit to show.
    layouts: tuple[Layout, ...]
    warnings: tuple[Fault, ...]
    #: How many places the file lists without a thickness.
    not_gauged: int


class LowerZoneNeeded(InvalidInput):
    """A TM7-BC form has readings of the lower part. The first fault asks which zone that is."""


def read_sheet(
    content: bytes, filename: str, ship: Ship, *, lower_zone: Literal["A", "B"] | None = None
) -> SheetReadings:
    """Every reading of a CSV, TSV, XLSX, XLS or ODS file. Raises InvalidInput with every fault at once."""
    if lower_zone not in ("A", "B", None):
        raise InvalidInput.at("lower_zone", message="The lower zone must be A or B.")
    name = printable(PureWindowsPath(filename).name)[:255] or "file"
    try:
        sheets = open_sheets(content, name)
    except BadFile as error:
        raise InvalidInput([At(name, error.row).says(str(error))]) from None
    ledger = Ledger(ShipNames(ship), lower_zone)
    for sheet in sheets:
        sheet.name = printable(sheet.name)
        for warning in sheet.warnings:
            ledger.warn(At(sheet.name, warning.row, warning.column), warning.message)
        if sheet.hidden:
            _check_hidden(sheet, ledger)
        else:
            scan(sheet, ledger)
    if ledger.other_cells > MAX_OTHER_CELLS:
        ledger.refuse(At(name), str(too_much(MAX_OTHER_CELLS, "rows and texts outside its tables")))
    readings = ledger.readings()
    if not readings and not ledger.faults and not ledger.question:
        cause = (
            "every gauged cell is empty"
            if ledger.has_header
            else f"no table is recognised, and {LIST_ADVICE}"
        )
        ledger.refuse(At(name), f"The file has no readings: {cause}.")
    faults = _in_order(list(ledger.faults), sheets)
    if ledger.question:
        raise LowerZoneNeeded([ledger.question, *faults])
    if faults:
        raise InvalidInput(faults)
    if len(readings) >= _TOO_MANY_AS_BUILT and all(
        r.mean_mm == ledger.names.as_built_mm(r.place) for r in readings
    ):
        ledger.warn(At(name), "Every thickness is exactly as built. Check that these are gauged values.")
    return SheetReadings(
        readings, tuple(ledger.layouts), tuple(ledger.warnings.values()), ledger.not_gauged()
    )


def _check_hidden(sheet: Sheet, ledger: Ledger) -> None:
    """A hidden table may be an old survey's or this one's, so it can be neither taken nor passed over."""
    trial = Ledger(ledger.names, ledger.lower_zone)
    trial.other_cells = ledger.other_cells
    scan(sheet, trial)
    ledger.other_cells = trial.other_cells
    if trial.taken and trial.layouts:
        message = "This sheet is hidden, and holds readings. Unhide it to have them read, or delete it."
        ledger.refuse(At(sheet.name), message)
    elif sheet.rows:
        ledger.warn(At(sheet.name), "This sheet is hidden, and is not read.")


def _in_order(faults: list[Fault], sheets: list[Sheet]) -> list[Fault]:
    order: dict[str | None, int] = {sheet.name: index for index, sheet in enumerate(sheets)}
    return sorted(
        faults,
        key=lambda f: (order.get(f.sheet, len(order)), f.row or 0, len(f.column or ""), f.column or ""),
    )

"""Convert the wastage limit in a sheet's row to the keys that a reading or a form's row has for it."""

from statistics import fmean
from typing import NamedTuple

from ..layouts.meanings import Meaning
from ..layouts.table_rows import rows_of
from ..layouts.tables import SheetRow, SheetTable
from ..messages import Address, Messages
from ..parsing.cells import text_of
from ..parsing.numbers import number_in

#: A point below this share of the as-built thickness is more often a typing error than wastage.
_TOO_THIN = 1 / 3
#: Forms round or cut a limit to one decimal.
_ROUNDING_MM = 0.1


class StatedLimit(NamedTuple):
    value: float
    #: This is the meaning of the column that states it.
    meaning: Meaning


def row_limit(row: SheetRow, as_built_mm: float) -> dict[str, StatedLimit]:
    """Return the strictest of a row's allowance, minimum thickness and renewal thickness, by JSON key."""
    limit, found = row.limit, {}
    if limit.allowance_mm:
        found["allowance_mm"] = StatedLimit(limit.allowance_mm, Meaning.ALLOWANCE)
    if limit.allowance_percent:
        has_own_column = Meaning.ALLOWANCE_PERCENT in row.block.column
        meaning = Meaning.ALLOWANCE_PERCENT if has_own_column else Meaning.ALLOWANCE
        found["allowance_percent"] = StatedLimit(limit.allowance_percent, meaning)
    if limit.minimum_mm and (not found or _minimum_decides(row, as_built_mm - _total_mm(found, as_built_mm))):
        found = {"allowance_mm": StatedLimit(_exact(as_built_mm - limit.minimum_mm), Meaning.MINIMUM)}
    if limit.renewal_mm and (
        not found or limit.renewal_mm >= _exact(as_built_mm - _total_mm(found, as_built_mm))
    ):
        return {"renewal_mm": StatedLimit(limit.renewal_mm, Meaning.RENEWAL)}
    return found


def reading_limit(row: SheetRow, as_built_mm: float) -> dict[str, StatedLimit]:
    """Return a row's limit as a reading stores it, with any percentage converted to an allowance in mm."""
    found = row_limit(row, as_built_mm)
    if percent := found.get("allowance_percent"):
        return {"allowance_mm": StatedLimit(_total_mm(found, as_built_mm), percent.meaning)}
    return found


def _minimum_decides(row: SheetRow, allowed_mm: float) -> bool:
    """Return whether to use a row's minimum thickness, not `allowed_mm`, which its allowance would leave.

    The minimum is used if it is the percentage allowance rounded to mm. It is also used if it is stricter,
    unless it only repeats the row's thinnest point.
    """
    excess_mm = _exact((row.limit.minimum_mm or 0) - allowed_mm)
    if not row.limit.allowance_mm and abs(excess_mm) < _ROUNDING_MM:
        return True
    return excess_mm > 0 and not _is_least_point(row)


def _is_least_point(row: SheetRow) -> bool:
    points = (point.thickness_mm for side in row.gauged.values() for point in side)
    return row.limit.minimum_mm == min(points, default=None)


def minimum_is_least_point(table: SheetTable) -> bool:
    """Return whether a table's column of minimum thickness only repeats each row's least reading."""
    if not any(Meaning.MINIMUM in block.column for block in table.blocks):
        return False
    count = 0
    for row in rows_of(table):
        if row.limit.minimum_mm and not row.is_total:
            if not _is_least_point(row):
                return False
            count += 1
    return count > 1


def drop_minimum(row: SheetRow, messages: Messages) -> None:
    """Take the minimum thickness out of a row's limit, with one warning for its column."""
    if row.limit.minimum_mm:
        at = row.address(Meaning.MINIMUM)
        message = "This column repeats the least reading of each row, so it is not taken as a limit."
        messages.warn(at, message, once_for=(at.sheet, at.column, "least reading"))
        row.limit = row.limit._replace(minimum_mm=None)


def warn_if_percentage_fails(row: SheetRow, messages: Messages) -> None:
    """Warn if a reading passes the row's allowance in mm, which is the one used, but fails that in %."""
    as_built, in_mm = row.as_built_mm, row.limit.allowance_mm
    if not (
        as_built
        and in_mm
        and not row.limit.allowance_percent
        and Meaning.ALLOWANCE_PERCENT in row.block.column
    ):
        return
    percent = number_in(text_of(row.cell(Meaning.ALLOWANCE_PERCENT)).removesuffix("%")) or 0
    losses = (as_built - fmean(point.thickness_mm for point in side) for side in row.gauged.values() if side)
    if percent >= 1 and any(_exact(as_built * percent / 100) < _exact(loss) <= in_mm for loss in losses):
        messages.warn(
            row.address(Meaning.ALLOWANCE),
            f"A reading passes the allowance of {in_mm:g} mm, but not that of {percent:g} % in the same row. "
            "The allowance in mm is taken. Check which is right.",
        )


def _total_mm(found: dict[str, StatedLimit], as_built_mm: float) -> float:
    shares = {"allowance_mm": 1, "allowance_percent": as_built_mm / 100}
    return _exact(sum(stated.value * shares[key] for key, stated in found.items()))


def _exact(number: float) -> float:
    """Remove the error of binary arithmetic, so that 14 - 11.2 is 2.8."""
    return round(number, 9)


def warn_if_too_thin(thickness_mm: float, as_built_mm: float, at: Address, messages: Messages) -> None:
    if 0 < thickness_mm < _TOO_THIN * as_built_mm:
        messages.warn(
            at,
            f"{thickness_mm:g} mm is less than a third of the as-built {as_built_mm:g} mm. "
            "It is taken as it stands. Check the decimal point and the unit.",
        )

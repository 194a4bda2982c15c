"""Convert the wastage limit in a sheet's row to the keys that a reading or a form's row has for it."""

from typing import NamedTuple

from ..layouts.meanings import Meaning
from ..layouts.tables import SheetRow
from ..messages import Address, Messages

#: A point below this share of the as-built thickness is more often a typing error than wastage.
_TOO_THIN = 1 / 3


class StatedLimit(NamedTuple):
    value: float
    #: The meaning of the column that states it.
    meaning: Meaning


def row_limit(row: SheetRow, as_built_mm: float) -> dict[str, StatedLimit]:
    """Return the strictest of a row's allowance, minimum thickness and renewal thickness, by JSON key."""
    limit, found = row.limit, {}
    if limit.allowance_mm or (limit.allowance_percent and not limit.minimum_mm):
        if limit.allowance_mm:
            found["allowance_mm"] = StatedLimit(limit.allowance_mm, Meaning.ALLOWANCE)
        if limit.allowance_percent:
            meaning = (
                Meaning.ALLOWANCE_PERCENT
                if Meaning.ALLOWANCE_PERCENT in row.block.column
                else Meaning.ALLOWANCE
            )
            found["allowance_percent"] = StatedLimit(limit.allowance_percent, meaning)
    if limit.minimum_mm and (
        not found or _is_minimum_stricter(row, as_built_mm - _total_mm(found, as_built_mm))
    ):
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


def _is_minimum_stricter(row: SheetRow, allowed_mm: float) -> bool:
    """Return whether a row's minimum thickness is above `allowed_mm`, and is not just its least reading."""
    minimum = row.limit.minimum_mm or 0
    points = (point.thickness_mm for side in row.gauged.values() for point in side)
    return minimum > _exact(allowed_mm) and minimum != min(points, default=None)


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

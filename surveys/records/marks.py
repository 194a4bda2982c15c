"""Judge one gauged thickness against its limit, as IACS UR Z10.2, 1.2.11 does.

This is not in the engine, because the spreadsheet reader also needs it to check a firm's own marks.
"""

from math import isclose
from typing import Literal

Mark = Literal["acceptable", "substantial", "renew", "renewed", "not_assessed"]

#: Corrosion is substantial when more than this share of the allowance is gone.
SUBSTANTIAL_SHARE = 0.75
#: With a renewal thickness, corrosion is substantial within this margin above it.
SUBSTANTIAL_MARGIN_MM = 0.5


def mark_of(mean_mm: float, as_built_mm: float, allowance_mm: float | None, renewal_mm: float | None) -> Mark:
    """Return whether a gauged thickness is acceptable, shows substantial corrosion, or needs renewal.

    It returns "not_assessed" if there is neither an allowance nor a renewal thickness.
    """
    if renewal_mm is not None:
        if _exceeds(renewal_mm, mean_mm):
            return "renew"
        return "substantial" if _exceeds(renewal_mm + SUBSTANTIAL_MARGIN_MM, mean_mm) else "acceptable"
    if allowance_mm is None:
        return "not_assessed"
    loss_mm = as_built_mm - mean_mm
    if _exceeds(loss_mm, allowance_mm):
        return "renew"
    return "substantial" if _exceeds(loss_mm, SUBSTANTIAL_SHARE * allowance_mm) else "acceptable"


def _exceeds(value: float, limit: float) -> bool:
    """Return whether `value` is above `limit` by more than floating-point error."""
    return value > limit and not isclose(value, limit, rel_tol=1e-9, abs_tol=1e-9)

"""The mark of one thickness reading, after IACS UR Z10.2, 1.2.11."""

from typing import Literal

from ..compare import above, at_least, below

Mark = Literal["acceptable", "substantial", "renew", "renewed", "not_assessed"]

#: Every mark, with the one that needs the surveyor's attention most at the front.
MARKS: tuple[Mark, ...] = ("renew", "substantial", "not_assessed", "renewed", "acceptable")

#: Corrosion is substantial when more than this share of the allowance is gone.
SUBSTANTIAL_SHARE = 0.75
#: With a renewal thickness, corrosion is substantial within this margin above it.
SUBSTANTIAL_MARGIN_MM = 0.5
#: A frame's or a section's reading with no limit is a finding when more than this share is gone.
UNLIMITED_LOSS_SHARE = 0.25


def mark_of(mean_mm: float, as_built_mm: float, allowance_mm: float | None, renewal_mm: float | None) -> Mark:
    """Return the mark of a gauged thickness against its allowance or its renewal thickness."""
    if renewal_mm is not None:
        if below(mean_mm, renewal_mm):
            return "renew"
        return "substantial" if below(mean_mm, renewal_mm + SUBSTANTIAL_MARGIN_MM) else "acceptable"
    if allowance_mm is None:
        return "not_assessed"
    loss_mm = as_built_mm - mean_mm
    if not above(loss_mm, SUBSTANTIAL_SHARE * allowance_mm):
        return "acceptable"
    return "renew" if above(loss_mm, allowance_mm) else "substantial"


def least_renewal_mm(as_built_mm: float, voluntary_mm: float | None, renewal_mm: float | None) -> float:
    """Return the thinnest plate that renews a member: as built, less any voluntary addition.

    New plate that is itself below the renewal thickness renews nothing.
    """
    return max(as_built_mm - (voluntary_mm or 0), renewal_mm or 0)


def mark_after_renewal(fitted_mm: float, least_mm: float) -> Mark:
    return "renewed" if at_least(fitted_mm, least_mm) else "renew"


def is_heavily_wasted(mean_mm: float, as_built_mm: float) -> bool:
    """Return whether more than 25 % of the as-built thickness is gone."""
    return above(as_built_mm - mean_mm, UNLIMITED_LOSS_SHARE * as_built_mm)

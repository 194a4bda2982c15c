"""The marks of readings, and what a renewal does to them."""

from surveys.records.marks import Mark, mark_of

from ..compare import above

__all__ = ["MARKS", "Mark", "is_heavily_wasted", "least_renewal_mm", "mark_of"]

#: Every mark, with the one that needs the surveyor's attention most at the front.
MARKS: tuple[Mark, ...] = ("renew", "substantial", "not_assessed", "renewed", "acceptable")
#: A frame's or a section's reading with no limit is a finding when more than this share is gone.
UNLIMITED_LOSS_SHARE = 0.25


def least_renewal_mm(as_built_mm: float, voluntary_mm: float | None, renewal_mm: float | None) -> float:
    """Return the thinnest plate that renews a member: as built, less any voluntary addition.

    New plate that is itself below the renewal thickness renews nothing.
    """
    return max(as_built_mm - (voluntary_mm or 0), renewal_mm or 0)


def is_heavily_wasted(mean_mm: float, as_built_mm: float) -> bool:
    """Return whether more than 25 % of the as-built thickness is gone."""
    return above(as_built_mm - mean_mm, UNLIMITED_LOSS_SHARE * as_built_mm)

"""This module lists the marks of readings, and gives the limits for renewals and for heavy wastage."""

from surveys.records.marks import Mark, mark_of

from ..compare import above

__all__ = ["MARKS", "Mark", "is_heavily_wasted", "least_renewal_mm", "mark_of"]

#: The marks are listed with the most urgent first.
MARKS: tuple[Mark, ...] = ("renew", "substantial", "not_assessed", "renewed", "acceptable")
#: A frame's or a section's reading with no limit is a finding if more than this share is lost.
UNLIMITED_LOSS_SHARE = 0.25


def least_renewal_mm(as_built_mm: float, voluntary_mm: float | None, allowed_loss_mm: float | None) -> float:
    """Return the least thickness of a renewal: as built, less any voluntary addition.

    It is never below the row's limit, where the new plate would itself need renewal.
    """
    spared_mm = voluntary_mm or 0
    return round(as_built_mm - (spared_mm if allowed_loss_mm is None else min(spared_mm, allowed_loss_mm)), 9)


def is_heavily_wasted(mean_mm: float, as_built_mm: float) -> bool:
    """Return whether more than 25 % of the as-built thickness is gone."""
    return above(as_built_mm - mean_mm, UNLIMITED_LOSS_SHARE * as_built_mm)

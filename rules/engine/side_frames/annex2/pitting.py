"""This module checks pits and grooves [2.5], and the mean thickness of flanges, shell and tank plating."""

from collections.abc import Iterator

from rules.engine.compare import above, below
from rules.engine.formula import Formula
from rules.engine.notes import Remark, remark
from rules.engine.result import RenewalCause
from rules.engine.working import Working, figure
from surveys.records import ClassAllowance, FrameReading, Part, Scantling

from .entries import FrameEntries, FramePart

_LEAST_SHARE = {"web": 0.75, "flange": 0.75, "shell": 0.70, "tank": 0.70}
_LIMIT = Formula("Annex 2, 2.5", "Minimum thickness", "t_min = {share} × {t_AB}", "mm")


def least_thickness(part: Part, as_built_mm: float) -> float:
    return _LEAST_SHARE[part] * as_built_mm


def is_too_thin(thickness_mm: float, least_mm: float) -> bool:
    """Return whether a thickness is below its minimum. One that is exactly at the minimum is acceptable."""
    return below(thickness_mm, least_mm)


def pitted_parts(
    scantling: Scantling, entries: FrameEntries, log: Working | None = None
) -> dict[FramePart, RenewalCause]:
    """Return the parts that must be renewed for a deep pit, or for a mean below the limit for pits."""
    failed: dict[FramePart, RenewalCause] = {}
    for reading in entries.detailed:
        zone, part = place = FramePart(reading.zone, reading.part)
        pit = reading.pit_mm
        mean = entries.plating.get(place)
        if (pit is None and mean is None) or (as_built := scantling.as_built_mm(zone, part)) is None:
            continue
        limit = least_thickness(part, as_built)
        if mean is not None and is_too_thin(mean, limit):
            failed[place] = "wastage"
        elif pit is not None and is_too_thin(pit, limit):
            failed[place] = "pitting"
        if log:
            found = [f"{name} {figure(t)} mm" for name, t in (("mean", mean), ("pit", pit)) if t is not None]
            verdict = f"Gauged: {', '.join(found)}. {'Renew.' if place in failed else 'Acceptable.'}"
            formula = _LIMIT.at("", f"of the zone {zone} {part}")
            formula.write(log, limit, {"share": _LEAST_SHARE[part], "t_AB": as_built}, note=verdict)
    return failed


_CLASS_LIMIT = Formula(
    "Class rules", "Minimum thickness allowed by class", "t_class = {t_AB} × (1 − {allowance} / 100)", "mm"
)


def least_by_allowance(as_built_mm: float, allowance_percent: float) -> float:
    return as_built_mm * (1 - allowance_percent / 100)


def least_mean(part: Part, as_built_mm: float, allowance: ClassAllowance | None) -> float:
    """Return the lowest acceptable mean thickness of a flange, shell or tank plate, in mm."""
    percent = allowance.of(part) if allowance else None
    by_class = 0 if percent is None else least_by_allowance(as_built_mm, percent)
    return max(least_thickness(part, as_built_mm), by_class)


def parts_past_allowance(
    scantling: Scantling, allowance: ClassAllowance | None, entries: FrameEntries, log: Working | None = None
) -> Iterator[FramePart]:
    """Yield the flanges and shell plates that have lost more than the class society allows."""
    for (zone, part), mean in sorted(entries.plating.items()):
        percent = allowance.of(part) if allowance else None
        if percent is None or (as_built := scantling.as_built_mm(zone, part)) is None:
            continue
        limit = least_by_allowance(as_built, percent)
        if log:
            verdict = f"Gauged: mean {figure(mean)} mm. {'Renew.' if below(mean, limit) else 'Acceptable.'}"
            _CLASS_LIMIT.at("", f"for the zone {zone} {part}").write(
                log, limit, {"t_AB": as_built, "allowance": percent}, note=verdict
            )
        if below(mean, limit):
            yield FramePart(zone, part)


def lacks_pit_depth(reading: FrameReading) -> bool:
    """Return whether a part is more than 15 % pitted, and the depth of its pits has not been gauged."""
    return reading.pit_mm is None and above(reading.pitting_percent or 0, 15)


def pitting_gaps(entries: FrameEntries) -> Iterator[Remark]:
    for reading in filter(lacks_pit_depth, entries.detailed):
        zone, part = reading.zone, reading.part
        message = f"The zone {zone} {part} is more than 15 % pitted. Gauge the thickness left in the pits."
        yield remark("pit_not_gauged", message, zone)

"""This module finds the warnings on one frame. No warning changes an outcome."""

from collections.abc import Iterator, Sequence
from statistics import median

from rules.engine.compare import above, at_most, below
from rules.engine.notes import Remark, remark
from rules.engine.result import FrameResult, ZoneResult
from rules.engine.steel import yield_of_grade
from rules.engine.wording import join_and
from surveys.records import Scantling, Zone

from .actions import webs_to_renew
from .entries import FrameEntries, FramePart
from .limits import frame_limits
from .loaded_frames import LoadedFrame

#: IACS UR Z10.2 asks for this many points in each zone. A single value is taken as the firm's own mean.
_WEB_POINTS = {"A": 5, "B": 5, "C": 3, "D": 5}


def frame_warnings(loaded: LoadedFrame, result: FrameResult, entries: FrameEntries) -> list[Remark]:
    scantling = loaded.build.scantling
    warnings: list[Remark] = []
    for zone, limits in result["zones"].items():
        web = entries.webs[zone]
        if web.t_m is not None:
            points = sorted(web.points)
            warnings += _of_a_web(zone, limits, web.t_m, points)
            warnings += _of_any_part(FramePart(zone, "web"), limits["t_ab"], web.t_m, points, entries)
    for reading in entries.detailed:
        place = FramePart(reading.zone, reading.part)
        if (mean := entries.plating.get(place)) and (as_built := scantling.as_built_mm(*place)):
            warnings += _of_any_part(place, as_built, mean, sorted(reading.points_mm or ()), entries)
    if entries.renewals:
        warnings += _renewed_ungauged(scantling, entries)
        warnings += _doubtful_renewals(scantling, entries)
    if result["actions"]:
        warnings += _lacks_panel_depth(loaded, result)
    if result["actions"] and not result["tripping_brackets"]:
        warnings += _saved_by_tripping_brackets(loaded, result)
    return warnings


def _of_a_web(zone: Zone, limits: ZoneResult, mean: float, points: Sequence[float]) -> list[Remark]:
    """Return the warnings on a web's reading. `points` must be sorted in rising order."""
    warnings = []
    if 1 < len(points) < _WEB_POINTS[zone]:
        message = (
            f"The zone {zone} web has {len(points)} points, where UR Z10.2 asks for {_WEB_POINTS[zone]}."
        )
        warnings.append(remark("few_points", message, zone))
    if limits["finding"] == "renew":
        return warnings
    t_ab = limits["t_ab"]
    if below(points[0], 0.75 * t_ab):
        message = f"The zone {zone} web passes on its mean, but has a point below 75 % of as built."
        warnings.append(remark("thin_point", message, zone))
    if above(t_ab - mean, 0.75 * (t_ab - limits["t_ren"])) and t_ab > limits["t_ren"]:
        message = f"The zone {zone} web has substantial corrosion: over 75 % of its margin to t_REN is gone."
        warnings.append(remark("substantial_corrosion", message, zone))
    return warnings


def _of_any_part(
    place: FramePart, as_built: float, mean: float, points: Sequence[float], entries: FrameEntries
) -> list[Remark]:
    zone, part = place
    warnings = []
    if above(mean, as_built + 1) and place not in (*entries.renewals, *entries.renewed_earlier):
        message = (
            f"The zone {zone} {part} averages {mean:.2f} mm but was built at {as_built:g} mm, and no "
            "renewal is on record. Check the reading, or look for an earlier renewal."
        )
        warnings.append(remark("above_as_built", message, zone))
    if points[-1] > 1.25 * points[0]:  # Closer points cannot stray that far from their median.
        middle = median(points)
        if strays := [f"{point:g}" for point in points if above(abs(point - middle), 0.25 * middle)]:
            message = (
                f"The zone {zone} {part} has a median of {middle:g} mm, "
                f"and reads over 25 % from it at {join_and(strays)} mm."
            )
            warnings.append(remark("stray_point", message, zone))
    if above(points[-1], 2 * as_built):
        message = (
            f"The zone {zone} {part} has a point of {points[-1]:g} mm, over twice the {as_built:g} mm "
            "as built. Check for a missing decimal point."
        )
        warnings.append(remark("thick_point", message, zone))
    return warnings


def _renewed_ungauged(scantling: Scantling, entries: FrameEntries) -> Iterator[Remark]:
    for zone, part in sorted(entries.renewals):
        # A flange where there was none had nothing to gauge.
        if entries.mean(zone, part) is None and scantling.as_built_mm(zone, part):
            message = f"The zone {zone} {part} was renewed without being gauged first."
            yield remark("renewed_ungauged", message, zone)


def _doubtful_renewals(scantling: Scantling, entries: FrameEntries) -> Iterator[Remark]:
    for (zone, part), repair in sorted(entries.renewals.items()):
        width = scantling.flange_of(zone).flange_width_mm or scantling.frame.flange_width_mm
        if repair.width_mm and above(repair.width_mm, 3 * width):
            message = (
                f"The new zone {zone} flange is recorded as {repair.width_mm:g} mm wide, which is over "
                f"three times the {width:g} mm as built. Check for a typing error."
            )
            yield remark("thick_repair", message, zone)
        if part in ("web", "flange") and repair.grade and yield_of_grade(repair.grade) is None:
            message = (
                f"The grade “{repair.grade}” of the new zone {zone} {part} is not a known hull grade. "
                f"Check that its yield stress is at least {scantling.yield_in(zone):g} N/mm²."
            )
            yield remark("unknown_grade", message, zone)


def _lacks_panel_depth(loaded: LoadedFrame, result: FrameResult) -> Iterator[Remark]:
    """Yield a warning if a lower bracket fails only on d/t, and might pass with its panel depth entered."""
    bracket, webs = result["zones"]["A"], loaded.build.webs
    if bracket["finding"] != "renew" or loaded.build.scantling.lower_bracket.panel_depth_mm:
        return
    other_limits = frame_limits(
        webs._replace(bracket_dt=0),
        loaded.required,
        abaft_bulkhead=loaded.abaft_bulkhead,
        has_tripping_brackets=result["tripping_brackets"],
        shear_counts=bracket["t_ren_s"] is not None,
    )
    if above(bracket["t_m"] or 0, other_limits["A"].t_ren):
        message = (
            "The zone A web fails only on the d/t limit for the bracket's whole depth. "
            "If the bracket has a smaller panel depth, enter it in the frame type."
        )
        yield remark("no_panel_depth", message, "A")


def _saved_by_tripping_brackets(loaded: LoadedFrame, result: FrameResult) -> Iterator[Remark]:
    zones = result["zones"]
    wasted = {zone: each["t_m"] for zone, each in zones.items() if each["finding"] == "renew" and each["t_m"]}
    if not any(zones[zone]["governs"] == "t_ren_dt" for zone in wasted):
        return
    with_brackets = loaded.limits(has_tripping_brackets=True, shear_counts=zones["A"]["t_ren_s"] is not None)
    still_wasted = [zone for zone, t_m in wasted.items() if at_most(t_m, with_brackets[zone].t_ren)]
    for zone in sorted(wasted.keys() - webs_to_renew(still_wasted, loaded.build.webs.integral)):
        message = f"The zone {zone} web fails only on d/t. With tripping brackets it need not be renewed."
        yield remark("tripping_brackets_would_do", message, zone)

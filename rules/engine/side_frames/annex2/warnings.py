"""What deserves a second look on a frame. No warning changes an outcome."""

from collections.abc import Iterator, Sequence
from statistics import median

from rules.engine.compare import above, at_most, below, is_slip, is_slipped_point
from rules.engine.notes import Remark, remark
from rules.engine.result import FrameResult, ZoneResult
from rules.engine.wording import listing
from surveys.records import Scantling, Zone

from .actions import least_tripping_bracket_mm, webs_to_renew
from .entries import Entries, Place
from .stations import Station

#: IACS UR Z10.2. A single value is taken as the firm's own mean.
_WEB_POINTS = {"A": 5, "B": 5, "C": 3, "D": 5}


def frame_warnings(station: Station, result: FrameResult, entries: Entries) -> list[Remark]:
    scantling = station.build.scantling
    warnings: list[Remark] = []
    for zone, limits in result["zones"].items():
        web = entries.webs[zone]
        if web.t_m is not None:
            points = sorted(web.points)
            warnings += _of_a_web(zone, limits, web.t_m, points)
            warnings += _of_any_part((zone, "web"), limits["t_ab"], web.t_m, points, entries)
    for reading in entries.special:
        place = (reading.zone, reading.part)
        if (mean := entries.plating.get(place)) and (as_built := scantling.as_built_mm(*place)):
            warnings += _of_any_part(place, as_built, mean, sorted(reading.points_mm or ()), entries)
    if entries.renewals:
        warnings += _renewed_ungauged(scantling, entries)
    if result["actions"] and not result["tripping_brackets"]:
        warnings += _saved_by_tripping_brackets(station, result)
    return warnings


def _of_a_web(zone: Zone, limits: ZoneResult, mean: float, points: Sequence[float]) -> list[Remark]:
    """`points` run from the least to the greatest."""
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
    place: Place, as_built: float, mean: float, points: Sequence[float], entries: Entries
) -> list[Remark]:
    zone, part = place
    warnings = []
    if above(mean, as_built + 1) and place not in entries.renewals:
        message = (
            f"The zone {zone} {part} averages {mean:.2f} mm but was built at {as_built:g} mm, and this "
            "campaign records no renewal. Check the reading, or look for an earlier renewal."
        )
        warnings.append(remark("above_as_built", message, zone))
    if points[-1] > 1.25 * points[0]:  # closer points cannot stray that far from their median
        middle = median(points)
        if strays := [f"{point:g}" for point in points if above(abs(point - middle), 0.25 * middle)]:
            message = (
                f"The zone {zone} {part} has a median of {middle:g} mm, "
                f"and reads over 25 % from it at {listing(strays)} mm."
            )
            warnings.append(remark("stray_point", message, zone))
    if is_slipped_point(points[-1], as_built):
        message = (
            f"The zone {zone} {part} has a point of {points[-1]:g} mm, over twice the {as_built:g} mm "
            "as built. Look for a missing decimal point."
        )
        warnings.append(remark("thick_point", message, zone))
    return warnings


def _renewed_ungauged(scantling: Scantling, entries: Entries) -> Iterator[Remark]:
    for zone, part in sorted(entries.renewals):
        # A flange where there was none had nothing to gauge.
        if entries.mean(zone, part) is None and scantling.as_built_mm(zone, part):
            message = f"The zone {zone} {part} was renewed without being gauged first."
            yield remark("renewed_ungauged", message, zone)


def thick_repairs(scantling: Scantling, entries: Entries) -> Iterator[Remark]:
    """Too thick a repair closes its action, so nothing else would draw the eye to it."""
    for (zone, part), repair in sorted(entries.renewals.items()):
        as_built = scantling.as_built_mm(zone, part) or scantling.frame.flange_mm  # where there was no flange
        if repair.thickness_mm and is_slip(repair.thickness_mm, as_built):
            yield _thick(f"The new zone {zone} {part} is", repair.thickness_mm, as_built, zone)
        width = scantling.flange_of(zone).flange_width_mm or scantling.frame.flange_width_mm
        if repair.width_mm and is_slip(repair.width_mm, width):
            yield _thick(f"The new zone {zone} flange is", repair.width_mm, width, zone, "wide")
    if fitted := entries.tripping_brackets_mm:
        web = least_tripping_bracket_mm(scantling)
        if is_slip(fitted, web):
            yield _thick("The tripping brackets are", fitted, web, None)


def _thick(subject: str, fitted: float, as_built: float, zone: Zone | None, way: str = "thick") -> Remark:
    message = (
        f"{subject} recorded as {fitted:g} mm {way}, over three times the {as_built:g} mm as built. "
        "Look for a missing decimal point."
    )
    return remark("thick_repair", message, zone)


def _saved_by_tripping_brackets(station: Station, result: FrameResult) -> Iterator[Remark]:
    zones = result["zones"]
    wasted = {zone: each["t_m"] for zone, each in zones.items() if each["finding"] == "renew" and each["t_m"]}
    if not any(zones[zone]["governs"] == "t_ren_dt" for zone in wasted):
        return
    braced = station.limits(has_tripping_brackets=True, shear_counts=zones["A"]["t_ren_s"] is not None)
    still_wasted = [zone for zone, t_m in wasted.items() if at_most(t_m, braced[zone].t_ren)]
    for zone in sorted(wasted.keys() - webs_to_renew(still_wasted, station.build.webs.integral)):
        message = f"The zone {zone} web fails only on d/t. Tripping brackets would save its renewal."
        yield remark("tripping_brackets_would_do", message, zone)

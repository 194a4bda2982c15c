"""What deserves a second look on a frame. No warning changes an outcome."""

from collections.abc import Iterator, Sequence
from statistics import median

from surveys.records import Zone

from ..compare import above, at_most, below
from ..notes import Remark, remark
from ..result import FrameResult, ZoneResult
from .actions import webs_to_renew
from .entries import Entries, Place
from .stations import Station

#: IACS UR Z10.2. A single value is taken as the firm's own mean.
_WEB_POINTS = {"A": 5, "B": 5, "C": 3, "D": 5}


def frame_warnings(station: Station, result: FrameResult, entries: Entries) -> list[Remark]:
    warnings: list[Remark] = []
    for place in sorted(entries.means):
        zone, part = place
        mean, points = entries.means[place], sorted(entries.readings[place].points_mm or ())
        if part == "web":
            limits = result["zones"][zone]
            as_built: float | None = limits["t_ab"]
            if 1 < len(points) < _WEB_POINTS[zone]:
                warnings.append(_few_points(zone, len(points)))
            if limits["finding"] != "renew":
                warnings += _near_renewal(zone, limits, mean, points[0])
        else:
            as_built = station.build.scantling.as_built_mm(zone, part)
        if as_built and above(mean, as_built + 1) and place not in entries.renewals:
            warnings.append(_thicker_than_built(place, mean, as_built))
        if points[-1] > 1.25 * points[0]:  # closer points cannot stray that far from their median
            warnings += _stray_points(place, points)
    for zone, part in sorted(entries.renewals):
        if (zone, part) not in entries.means and station.build.scantling.as_built_mm(zone, part):
            message = f"The zone {zone} {part} was renewed without being gauged first."
            warnings.append(remark("renewed_ungauged", message, zone))
    if result["actions"] and not result["tripping_brackets"]:
        warnings += _saved_by_tripping_brackets(station, result)
    return warnings


def _thicker_than_built(place: Place, mean: float, as_built: float) -> Remark:
    zone, part = place
    message = (
        f"The zone {zone} {part} averages {mean:.2f} mm but was built at {as_built:g} mm, and this campaign "
        "records no renewal. Check the reading, or look for an earlier renewal."
    )
    return remark("above_as_built", message, zone)


def _stray_points(place: Place, points: Sequence[float]) -> Iterator[Remark]:
    zone, part = place
    middle = median(points)
    if strays := [point for point in points if above(abs(point - middle), 0.25 * middle)]:
        listed = ", ".join(f"{point:g}" for point in strays)
        message = f"In the zone {zone} {part}, {listed} mm is more than 25 % from the median, {middle:g} mm."
        yield remark("stray_point", message, zone)


def _few_points(zone: Zone, count: int) -> Remark:
    message = f"The zone {zone} web has {count} points, where UR Z10.2 asks for {_WEB_POINTS[zone]}."
    return remark("few_points", message, zone)


def _near_renewal(zone: Zone, limits: ZoneResult, mean: float, least: float) -> Iterator[Remark]:
    t_ab = limits["t_ab"]
    if below(least, 0.75 * t_ab):
        message = (
            f"The zone {zone} web passes on its mean, but a point of {least:g} mm is below 75 % of as built."
        )
        yield remark("thin_point", message, zone)
    margin = t_ab - limits["t_ren"]
    if margin > 0 and above(t_ab - mean, 0.75 * margin):
        message = f"The zone {zone} web has substantial corrosion: over 75 % of its margin to t_REN is gone."
        yield remark("substantial_corrosion", message, zone)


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

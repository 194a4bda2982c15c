"""The limits of a frame's four zones: which criteria count where [2.1.2]."""

from typing import NamedTuple

from rules.engine.working import Working, under
from surveys.records import ZONES, RuleSet, Scantling, Zone

from ..annex1.minima import t_w_min
from .criteria import (
    Limits,
    Web,
    bracket_depth_limit,
    frame_depth_limit,
    relieved,
    renewal_limit,
    shear_limit,
    web_of,
)
from .headings import WEBS, ZONE
from .strength import Strength

LOWER_PART: tuple[Zone, ...] = ("A", "B")


class Webs(NamedTuple):
    """What the limits take from a scantling, its hold and the rule set."""

    zones: dict[Zone, Web]
    frame_dt: float
    bracket_dt: float
    integral: bool
    rule_set: RuleSet


def webs_of(
    scantling: Scantling, length_m: float, foremost: bool, rule_set: RuleSet, log: Working | None = None
) -> Webs:
    least_web = t_w_min(length_m, foremost, under(log, WEBS))
    frame_dt, bracket_dt = frame_depth_limit(scantling, log), bracket_depth_limit(scantling, log)
    zones = {z: web_of(z, scantling, least_web, length_m, foremost, under(log, ZONE[z])) for z in ZONES}
    return Webs(zones, frame_dt, bracket_dt, scantling.integral_brackets, rule_set)


def frame_limits(
    webs: Webs,
    required: Strength,
    *,
    abaft_bulkhead: bool,
    has_tripping_brackets: bool,
    shear_counts: bool,
    log: Working | None = None,
) -> dict[Zone, Limits]:
    under(log, WEBS)
    shear = {zone: shear_limit(zone, webs.zones[zone], required, log) for zone in LOWER_PART}
    frame, bracket = webs.frame_dt, webs.bracket_dt
    if abaft_bulkhead:
        frame = relieved("frame", frame, webs.zones["B"].t_ab, shear["B"], log)
    if abaft_bulkhead and webs.rule_set == "s31":
        bracket = relieved("bracket", bracket, webs.zones["A"].t_ab, shear["A"], log)
    limits = {}
    for zone, web in webs.zones.items():
        t_ren_dt, why = _depth_criterion(zone, webs, None if has_tripping_brackets else frame, bracket)
        t_ren_s = shear.get(zone) if shear_counts else None
        limits[zone] = renewal_limit(web, t_ren_dt, t_ren_s, under(log, ZONE[zone]), why)
    return limits


def _depth_criterion(zone: Zone, webs: Webs, frame: float | None, bracket: float) -> tuple[float | None, str]:
    """A zone's t_REN,d/t, and why. Tripping brackets set the frame's value aside, but not the bracket's."""
    if zone == "A":
        if frame is None:
            return bracket, "t_bracket, which tripping brackets do not set aside."
        if webs.integral:
            return max(bracket, frame), "The greater of t_bracket and t_frame, as the bracket is integral."
        return bracket, "t_bracket, as the bracket is separate."
    if webs.rule_set == "s31" and zone != "B":
        return None, "Does not count in zones C and D under UR S31."
    if frame is None:
        return None, "Set aside: the frame has tripping brackets [2.1.2.1 b]."
    return frame, "The frame's limit, t_frame."

"""This module decides which criteria of t_REN apply in each of a frame's four zones [2.1.2]."""

from typing import NamedTuple

from rules.engine.working import Working, under
from surveys.records import ZONES, RuleSet, Scantling, Zone

from ..annex1.minima import t_w_min
from .criteria import (
    WebLimits,
    WebStandard,
    bracket_depth_limit,
    frame_depth_limit,
    relieved,
    renewal_limit,
    shear_limit,
    web_standard,
)
from .headings import WEBS, ZONE
from .strength import Strength

LOWER_PART: tuple[Zone, ...] = ("A", "B")


class WebInputs(NamedTuple):
    """These inputs of the web limits depend only on the frame type, the hold and the rule set."""

    zones: dict[Zone, WebStandard]
    frame_dt: float
    bracket_dt: float
    integral: bool
    rule_set: RuleSet


def web_inputs(
    scantling: Scantling, length_m: float, foremost: bool, rule_set: RuleSet, log: Working | None = None
) -> WebInputs:
    least_web = t_w_min(length_m, foremost, under(log, WEBS))
    frame_dt, bracket_dt = frame_depth_limit(scantling, log), bracket_depth_limit(scantling, log)
    zones = {z: web_standard(z, scantling, least_web, length_m, foremost, under(log, ZONE[z])) for z in ZONES}
    return WebInputs(zones, frame_dt, bracket_dt, scantling.integral_brackets, rule_set)


def frame_limits(
    webs: WebInputs,
    required: Strength,
    *,
    abaft_bulkhead: bool,
    has_tripping_brackets: bool,
    shear_counts: bool,
    log: Working | None = None,
) -> dict[Zone, WebLimits]:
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


def _depth_criterion(
    zone: Zone, webs: WebInputs, frame: float | None, bracket: float
) -> tuple[float | None, str]:
    """Return a zone's t_REN,d/t and why. `frame`, the frame's d/t limit, is None with tripping brackets."""
    if zone == "A":
        if frame is None:
            return bracket, "This is t_bracket, which still applies with tripping brackets."
        if webs.integral:
            return max(bracket, frame), "The greater of t_bracket and t_frame, as the bracket is integral."
        return bracket, "t_bracket, as the bracket is separate."
    if webs.rule_set == "s31" and zone != "B":
        return None, "Does not count in zones C and D under UR S31."
    if frame is None:
        return None, "Does not apply, because the frame has tripping brackets [2.1.2.1 b]."
    return frame, "The frame's limit, t_frame."

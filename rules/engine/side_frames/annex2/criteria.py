"""This module calculates each thickness criterion of a frame's web [2.1]."""

from math import cbrt, sqrt
from typing import NamedTuple

from rules.engine.compare import above, at_least, at_most
from rules.engine.formula import Formula, look_up
from rules.engine.result import Criterion, ZoneFinding
from rules.engine.working import Working, figure
from surveys.records import Coating, Scantling, Zone

from ..annex1.minima import t_s12
from .strength import Strength


class WebStandard(NamedTuple):
    """These are the thicknesses of one zone that depend only on its frame type and its hold."""

    t_ab: float
    t_s12: float
    t_coat: float
    t_c: float


class WebLimits(NamedTuple):
    """These are all the limits of one zone of one frame. A criterion that does not apply is None."""

    t_ab: float
    t_s12: float
    t_coat: float
    t_c: float
    t_ren_dt: float | None
    t_ren_s: float | None
    t_ren: float
    governs: Criterion


_T_AB = Formula("Annex 2, 2.1.1", "Web as built", "t_AB", "mm")
_T_COAT = Formula("Annex 2, 2.1.1", "Coating limit", "t_COAT = 0.75 × {t_S12}", "mm")
_T_C = Formula("Annex 2, table 1", "Corrosion margin", "t_C", "mm")

#: Table 1 gives t_C by the ship's length. The key is (is hold 1, is the lower bracket).
_TABLE_1 = {
    (False, False): ((100, 2.0), (150, 2.0), (200, 2.0)),
    (False, True): ((100, 2.5), (150, 3.0), (200, 3.0)),
    (True, False): ((100, 2.0), (150, 3.0), (200, 3.0)),
    (True, True): ((100, 3.0), (150, 3.5), (200, 4.0)),
}


def web_standard(
    zone: Zone, scantling: Scantling, least_web: float, length_m: float, foremost: bool, log: Working | None
) -> WebStandard:
    _T_AB.write(log, scantling.web_mm[zone])
    standard = t_s12(zone, scantling, least_web, log)
    t_coat = 0.75 * standard
    _T_COAT.write(log, t_coat, {"t_S12": standard})
    t_c = look_up(_TABLE_1[foremost, zone == "A"], length_m, _T_C, "L", log)
    return WebStandard(scantling.web_mm[zone], standard, t_coat, t_c)


_FRAME = Formula("Annex 2, 2.1.2.1", "d/t limit of the frame", "t_frame = {d} / ({R_0} × √({k}))", "mm")
_BRACKET = Formula("Annex 2, 2.1.2.1", "d/t limit of the bracket", "t_bracket = {d} / ({R_0} × √({k}))", "mm")


def frame_depth_limit(scantling: Scantling, log: Working | None = None) -> float:
    ratio = 65 if scantling.symmetric else 55
    return _depth_limit(_FRAME, scantling.frame.depth_mm, ratio, scantling.k, _frame_note(scantling), log)


def bracket_depth_limit(scantling: Scantling, log: Working | None = None) -> float:
    depth = scantling.lower_bracket.panel_depth_mm or scantling.lower_bracket.depth_mm
    ratio, own_steel = 87 if scantling.symmetric else 73, scantling.lower_bracket.yield_mpa
    note = _frame_note(scantling)
    if own_steel:
        note = f"{_flange_note(scantling)} k is for the bracket's own steel, of {own_steel:g} N/mm²."
    return _depth_limit(_BRACKET, depth, ratio, scantling.bracket_k, note, log)


def _flange_note(scantling: Scantling) -> str:
    return "The flange is symmetric." if scantling.symmetric else "The flange is asymmetric."


def _frame_note(scantling: Scantling) -> str:
    stated = scantling.material_factor
    if stated and stated > scantling.k:
        return f"{_flange_note(scantling)} k is the regulation's, because the stated {stated:g} is greater."
    return _flange_note(scantling)


def _depth_limit(
    formula: Formula, depth: float, ratio: int, k: float, note: str, log: Working | None
) -> float:
    value = depth / (ratio * sqrt(k))
    formula.write(log, value, {"d": depth, "R_0": ratio, "k": k}, note=note)
    return value


_T_REN_S = Formula(
    "Annex 2, 3.3", "Shear limit", "t_REN,S,# = min(max({t_REN,Sa}, {t_REN,Sb}), 0.75 × {t_S12})", "mm"
)


def shear_limit(zone: Zone, web: WebStandard, required: Strength, log: Working | None = None) -> float:
    value = min(max(required.t_ren_sa, required.t_ren_sb), web.t_coat)
    if log:
        formula = _T_REN_S.at(zone, f"of zone {zone}")
        formula.write(
            log, value, {"t_REN,Sa": required.t_ren_sa, "t_REN,Sb": required.t_ren_sb, "t_S12": web.t_s12}
        )
    return value


_RELIEF = Formula(
    "Annex 2, 2.1.2.1 c",
    "d/t limit abaft the collision bulkhead",
    "t_# = min({t_#}, ∛({t_#}² × {t_REN,S}))",
    "mm",
)


def relieved(member: str, plain: float, t_ab: float, t_ren_s: float, log: Working | None = None) -> float:
    """Return t_REN,d/t just abaft the collision bulkhead. It can be below `plain` if t_AB > 1.65 t_REN,S."""
    threshold = 1.65 * t_ren_s
    eligible = above(t_ab, threshold)
    value = min(plain, cbrt(plain**2 * t_ren_s)) if eligible else plain
    if log:
        test = (
            f"t_AB = {figure(t_ab)} is {'' if eligible else 'not '}above 1.65 t_REN,S = {figure(threshold)}."
        )
        if eligible:
            _RELIEF.at(member).write(log, value, {"t_#": plain, "t_REN,S": t_ren_s}, note=test)
        else:
            _RELIEF.at(member).given(log, value, f"No relief: {test}")
    return value


_BY_COAT = Formula("Annex 2, 2.1.2", "Criterion 1: coating limit less margin", "t_1 = {t_COAT} − {t_C}", "mm")
_BY_BUILD = Formula("Annex 2, 2.1.2", "Criterion 2: three quarters of as built", "t_2 = 0.75 × {t_AB}", "mm")
_BY_DEPTH = Formula("Annex 2, 2.1.2.1", "Criterion 3: depth to thickness", "t_REN,d/t", "mm")
_BY_SHEAR = Formula("Annex 2, 2.1.2.2", "Criterion 4: shear", "t_REN,S", "mm")
_SYMBOLS = {"t_coat": "t_1", "t_ab": "t_2", "t_ren_dt": "t_REN,d/t", "t_ren_s": "t_REN,S"}


def renewal_limit(
    web: WebStandard,
    t_ren_dt: float | None,
    t_ren_s: float | None,
    log: Working | None = None,
    dt_note: str = "",
) -> WebLimits:
    """Return a web's limits, with t_REN as the greatest of the criteria that apply [2.1.2]."""
    criteria: dict[Criterion, float] = {"t_coat": web.t_coat - web.t_c, "t_ab": 0.75 * web.t_ab}
    if t_ren_dt is not None:
        criteria["t_ren_dt"] = t_ren_dt
    if t_ren_s is not None:
        criteria["t_ren_s"] = t_ren_s
    governs = max(criteria, key=criteria.__getitem__)
    if log:
        _BY_COAT.write(
            log, criteria["t_coat"], {"t_COAT": web.t_coat, "t_C": web.t_c}, governs=governs == "t_coat"
        )
        _BY_BUILD.write(log, criteria["t_ab"], {"t_AB": web.t_ab}, governs=governs == "t_ab")
        _BY_DEPTH.given(log, t_ren_dt, dt_note, governs == "t_ren_dt")
        counts = "Does not count" if t_ren_s is None else "Counts"
        rule = f"{counts}: it is for zones A and B, when either is gauged at or below its t_COAT."
        _BY_SHEAR.given(log, t_ren_s, rule, governs == "t_ren_s")
        greatest = f"t_REN = max({', '.join(f'{{{_SYMBOLS[name]}}}' for name in criteria)})"
        formula = Formula("Annex 2, 2.1.2", "Renewal limit", greatest, "mm")
        formula.write(log, criteria[governs], {_SYMBOLS[name]: value for name, value in criteria.items()})
    return WebLimits(*web, t_ren_dt, t_ren_s, criteria[governs], governs)


def finding(t_m: float, t_ab: float, t_coat: float, t_ren: float, coating: Coating | None) -> ZoneFinding:
    """Return whether a zone's web must be renewed or coated, judged by its own reading [2.1.2, 2.1.2.4]."""
    if at_most(t_m, t_ren):
        return "renew"
    if at_most(t_m, t_coat) and not (coating == "as_new" and at_least(t_m, t_ab)):
        return "coat"
    return "ok"

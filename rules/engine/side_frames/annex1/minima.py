"""This module calculates annex 1's minimum webs and brackets [3, 4.1, 4.3]. Annex 2 uses them too."""

from rules.engine.formula import Formula
from rules.engine.working import Working
from surveys.records import Bracket, Scantling, Zone

_T_W_MIN = Formula("Annex 1, 3", "Minimum frame web", "t_w,min = {C_hold} × (7 + 0.03 × min({L}, 200))", "mm")


def t_w_min(length_m: float, foremost: bool, log: Working | None = None) -> float:
    factor = 1.15 if foremost else 1.0
    value = factor * (7 + 0.03 * min(length_m, 200))
    _T_W_MIN.write(
        log, value, {"C_hold": factor, "L": length_m}, note="The foremost hold." if foremost else ""
    )
    return value


_LOWER = Formula("Annex 1, 4.1", "Web required by annex 1", "t_S12 = max({t_w}, {t_w,min} + 2)", "mm")
_SPAN = Formula("Annex 1, 3", "Web required by annex 1", "t_S12 = {t_w,min}", "mm")
_UPPER = Formula("Annex 1, 4.1", "Web required by annex 1", "t_S12 = max({t_w}, {t_w,min})", "mm")


def t_s12(zone: Zone, scantling: Scantling, least_web: float, log: Working | None = None) -> float:
    t_w = scantling.web_mm.C
    if zone == "A":
        value = max(t_w, least_web + 2)
        _LOWER.write(log, value, {"t_w": t_w, "t_w,min": least_web})
    elif zone == "D":
        value = max(t_w, least_web)
        _UPPER.write(log, value, {"t_w": t_w, "t_w,min": least_web})
    else:
        value = least_web
        _SPAN.write(log, value, {"t_w,min": least_web})
    return value


_LENGTH = Formula("Annex 1, 4.3", "Minimum bracket length", "l_min = 0.125 × {h}", "m")
_DEPTH = Formula("Annex 1, 4.3", "Minimum bracket depth", "d_min = 1.5 × {d}", "mm")


def least_bracket_length(scantling: Scantling, log: Working | None = None) -> float:
    value = 0.125 * scantling.span_m
    _LENGTH.write(log, value, {"h": scantling.span_m})
    return value


def least_bracket_depth(scantling: Scantling, log: Working | None = None) -> float:
    value = 1.5 * scantling.frame.depth_mm
    _DEPTH.write(log, value, {"d": scantling.frame.depth_mm})
    return value


def overall_length(bracket: Bracket) -> float:
    """Return a bracket's length to the end of its flange's curve if that is known, or else to its knuckle."""
    return bracket.overall_length_m or bracket.length_m

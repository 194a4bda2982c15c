"""This module calculates the forces on a frame's span, in kN [3.1.1]."""

from typing import NamedTuple

from rules.engine.formula import Formula
from rules.engine.working import Working
from surveys.records import Scantling

from .pressures import SeaCoefficients, beam_sea_pressure, head_sea_pressure, p_11, still_water_pressure

_CLAUSE = "Annex 2, 3.1.1"


class Span(NamedTuple):
    """These are the spacing, span and heights of the strip of shell that one frame carries, in m."""

    s: float
    h: float
    h_b: float
    z_lower: float
    z_upper: float


_Z_UPPER = Formula(_CLAUSE, "Upper end of the span, above the baseline", "z_U = {z_L} + {h}", "m")


def span_of(scantling: Scantling, log: Working | None = None) -> Span:
    z_lower, h = scantling.lower_end_z_m, scantling.span_m
    span = Span(scantling.spacing_m, h, scantling.lower_bracket.length_m, z_lower, z_lower + h)
    _Z_UPPER.write(log, span.z_upper, {"z_L": z_lower, "h": h})
    return span


_SUBMERGED = Formula(_CLAUSE, "Still-water force", "P_s = {s} × {h} × ({p_s,U} + {p_s,L}) / 2", "kN")
_WETTED = Formula(_CLAUSE, "Span below the waterline", "h′ = max({T} − {z_L}, 0)", "m")
_EMERGING = Formula(_CLAUSE, "Still-water force", "P_s = {s} × {h′} × {p_s,L} / 2", "kN")


def still_water_force(sea: SeaCoefficients, span: Span, log: Working | None = None) -> float:
    lower = still_water_pressure(sea, span.z_lower, "L", log)
    if span.z_upper < sea.draught:
        upper = still_water_pressure(sea, span.z_upper, "U", log)
        value = span.s * span.h * (upper + lower) / 2
        _SUBMERGED.write(
            log,
            value,
            {"s": span.s, "h": span.h, "p_s,U": upper, "p_s,L": lower},
            note="The whole span is under water.",
        )
        return value
    wetted = max(sea.draught - span.z_lower, 0.0)
    value = span.s * wetted * lower / 2
    _WETTED.write(log, wetted, {"T": sea.draught, "z_L": span.z_lower})
    _EMERGING.write(
        log,
        value,
        {"s": span.s, "h′": wetted, "p_s,L": lower},
        note="The upper end is not below the waterline.",
    )
    return value


_P_1 = Formula(_CLAUSE, "Head-sea force", "P_1 = {s} × {h} × ({p_1,U} + {p_1,L}) / 2", "kN")


def head_sea_force(sea: SeaCoefficients, span: Span, x_m: float, log: Working | None = None) -> float:
    p11 = p_11(sea, x_m, log)
    lower = head_sea_pressure(sea, p11, span.z_lower, "L", log)
    upper = head_sea_pressure(sea, p11, span.z_upper, "U", log)
    value = span.s * span.h * (upper + lower) / 2
    if log:
        _P_1.write(log, value, {"s": span.s, "h": span.h, "p_1,U": upper, "p_1,L": lower})
    return value


_P_2 = Formula(_CLAUSE, "Beam-sea force", "P_2 = {s} × {h} × ({p_2,U} + {p_2,L}) / 2", "kN")


def beam_sea_force(sea: SeaCoefficients, span: Span, log: Working | None = None) -> float:
    lower = beam_sea_pressure(sea, span.z_lower, "L", log)
    upper = beam_sea_pressure(sea, span.z_upper, "U", log)
    value = span.s * span.h * (upper + lower) / 2
    _P_2.write(log, value, {"s": span.s, "h": span.h, "p_2,U": upper, "p_2,L": lower})
    return value


_P_FR_A = Formula(_CLAUSE, "Force at section a)", "P_fr,a = {P_s} + max({P_1}, {P_2})", "kN")
_P_FR_B = Formula(_CLAUSE, "Force at section b)", "P_fr,b = {P_fr,a} × ({h} − 2 × {h_B}) / {h}", "kN")


def section_forces(
    span: Span, p_s: float, p_1: float, p_2: float, log: Working | None = None
) -> tuple[float, float]:
    """Return P_fr,a and P_fr,b, the forces at sections a) and b)."""
    at_a = p_s + max(p_1, p_2)
    at_b = at_a * (span.h - 2 * span.h_b) / span.h
    if log:
        _P_FR_A.write(
            log,
            at_a,
            {"P_s": p_s, "P_1": p_1, "P_2": p_2},
            note=f"{'Head' if p_1 >= p_2 else 'Beam'} seas govern.",
        )
        _P_FR_B.write(log, at_b, {"P_fr,a": at_a, "h": span.h, "h_B": span.h_b})
    return at_a, at_b

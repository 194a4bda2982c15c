"""This module calculates the web thickness and the modulus that a frame's forces require [3.2 to 3.4]."""

from math import radians, sin
from typing import NamedTuple

from rules.engine.formula import Formula, look_up
from rules.engine.working import Working
from surveys.records import Scantling


class Strength(NamedTuple):
    """Sections a) and b) need these web thicknesses for shear, in mm, and these moduli, in cm³."""

    t_ren_sa: float
    t_ren_sb: float
    z_a: float
    z_b: float


class Stresses(NamedTuple):
    """These are the allowable normal and shear stresses of one steel, in N/mm²."""

    sigma_a: float
    tau_a: float


class Resistance(NamedTuple):
    """A frame's required strength depends on these dimensions, stresses and coefficients."""

    h: float
    d_a: float
    d_b: float
    angle_deg: float
    #: Section a) is in the lower bracket, and section b) is in the frame.
    bracket: Stresses
    frame: Stresses
    m_a: float
    m_b: float


_SIGMA = Formula("Annex 2, 3.2", "Allowable normal stress", "σ_a = 0.9 × {σ_F}", "N/mm²")
_TAU = Formula("Annex 2, 3.2", "Allowable shear stress", "τ_a = 0.4 × {σ_F}", "N/mm²")


def allowable_stresses(yield_mpa: float, place: str = "", log: Working | None = None) -> Stresses:
    stresses = Stresses(0.9 * yield_mpa, 0.4 * yield_mpa)
    if log:
        _SIGMA.at("", place).write(log, stresses.sigma_a, {"σ_F": yield_mpa})
        _TAU.at("", place).write(log, stresses.tau_a, {"σ_F": yield_mpa})
    return stresses


def resistance_of(scantling: Scantling, may_be_empty: bool, log: Working | None = None) -> Resistance:
    if own_steel := scantling.lower_bracket.yield_mpa:
        bracket = allowable_stresses(own_steel, "of the lower bracket", log)
        frame = allowable_stresses(scantling.yield_mpa, "of the frame", log)
    else:
        bracket = frame = allowable_stresses(scantling.yield_mpa, log=log)
    d_a = scantling.lower_bracket.depth_mm
    d_b = scantling.frame.net_depth_mm or scantling.frame.depth_mm
    m_a, m_b = moment_coefficients(scantling, may_be_empty, log)
    return Resistance(scantling.span_m, d_a, d_b, scantling.web_angle_deg, bracket, frame, m_a, m_b)


#: Table 2 gives m_a, and m_b by h_B / h.
_EMPTY_HOLD = (10.0, ((0.08, 17.0), (0.1, 19.0), (0.125, 22.0)))
_OTHER_HOLD = (12.0, ((0.08, 20.0), (0.1, 22.0), (0.125, 26.0)))

_M_A = Formula("Annex 2, table 2", "Moment coefficient at section a)", "m_a")
_RATIO = Formula("Annex 2, table 2", "The bracket's share of the span", "h_B/h = {h_B} / {h}")
_M_B = Formula("Annex 2, table 2", "Moment coefficient at section b)", "m_b")


def moment_coefficients(
    scantling: Scantling, may_be_empty: bool, log: Working | None = None
) -> tuple[float, float]:
    m_a, m_b = _EMPTY_HOLD if may_be_empty else _OTHER_HOLD
    h_b, h = scantling.lower_bracket.length_m, scantling.span_m
    _M_A.given(log, m_a, f"The hold is {'' if may_be_empty else 'not '}approved to sail empty.")
    _RATIO.write(log, h_b / h, {"h_B": h_b, "h": h})
    return m_a, look_up(m_b, h_b / h, _M_B, "h_B/h", log)


_SHEAR = Formula(
    "Annex 2, 3.3",
    "Web needed for shear",
    "t_REN,S# = 1000 × 0.6 × {P_fr,#} / ({d_#} × sin({φ}°) × {τ_a})",
    "mm",
)
_BENDING = Formula("Annex 2, 3.4", "Modulus needed", "Z_# = 1000 × {P_fr,a} × {h} / ({m_#} × {σ_a})", "cm³")


def needed_strength(member: Resistance, p_fr_a: float, p_fr_b: float, log: Working | None = None) -> Strength:
    h, d_a, d_b, angle, bracket, frame, m_a, m_b = member
    sine = sin(radians(angle))
    needed = Strength(
        1000 * 0.6 * p_fr_a / (d_a * sine * bracket.tau_a),
        1000 * 0.6 * p_fr_b / (d_b * sine * frame.tau_a),
        1000 * p_fr_a * h / (m_a * bracket.sigma_a),
        1000 * p_fr_a * h / (m_b * frame.sigma_a),  # The English text has P_fr,a here too.
    )
    if log:
        _SHEAR.at("a", "at section a)").write(
            log, needed.t_ren_sa, {"P_fr,#": p_fr_a, "d_#": d_a, "φ": angle, "τ_a": bracket.tau_a}
        )
        _SHEAR.at("b", "at section b)").write(
            log, needed.t_ren_sb, {"P_fr,#": p_fr_b, "d_#": d_b, "φ": angle, "τ_a": frame.tau_a}
        )
        _BENDING.at("a", "at section a)").write(
            log, needed.z_a, {"P_fr,a": p_fr_a, "h": h, "m_#": m_a, "σ_a": bracket.sigma_a}
        )
        _BENDING.at("b", "at section b)").write(
            log, needed.z_b, {"P_fr,a": p_fr_a, "h": h, "m_#": m_b, "σ_a": frame.sigma_a}
        )
    return needed

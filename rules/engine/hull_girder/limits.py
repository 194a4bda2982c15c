"""This module calculates the least moduli in service [annex 12, 2.2.1; appendix 2; MSC.108(73)]."""

from dataclasses import dataclass
from datetime import date

from rules.engine.compare import above, at_least, at_most
from rules.engine.formula import Formula
from rules.engine.working import Working
from surveys.records import Section, Ship
from surveys.records.section import StillWaterMoments

from .result import FLANGES, Flange, LimitRoute, LimitSource

NEW_SHIPS_FROM = date(2002, 7, 1)
S11 = "IACS UR S11"

C_N_SHORT = Formula("appendix 2", "Wave coefficient", "c_n = 10.75 − ((300 − {L}) / 100)^1.5")
C_N_LONG = Formula("appendix 2", "Wave coefficient", "c_n = 10.75 − (({L} − 350) / 150)^1.5")
C_B = Formula("appendix 2", "Block coefficient", "C_b = max({C_b,ship}, 0.6)")
K = Formula("appendix 2", "Material factor", "k")
Z_MC = Formula(
    "appendix 2", "Minimum modulus", "Z_mc = 0.9 × {c_n} × {L}² × {B} × ({C_b} + 0.7) × {k}", "cm³"
)
SHARE = Formula(S11, "Distribution factor", "m = min({x} / (0.4 × {L}), 1, ({L} − {x}) / (0.35 × {L}))")
WAVE = Formula(S11, "Base of the wave moments", "W = {m} × {c_n} × {L}² × {B}", "kN·m")
HOGGING = Formula(S11, "Hogging moment", "M_hog = {M_s} + 0.19 × {W} × {C_b}", "kN·m")
SAGGING = Formula(S11, "Sagging moment", "M_sag = {M_s} + 0.11 × {W} × ({C_b} + 0.7)", "kN·m")
MOMENT = Formula(S11, "Design moment", "M = max({M_hog}, {M_sag})", "kN·m")
Z_S11 = Formula(S11, "Modulus for a new ship", "Z_S11 = 1000 × {M} × {k} / 175", "cm³")
Z_REQ = Formula("MSC.108(73)", "Modulus required in service", "Z_req = 0.9 × {Z_S11}", "cm³")
LIMIT = Formula("2.2.1", "Limit", "Z_limit = max({Z_req}, {Z_mc})", "cm³")


@dataclass(frozen=True)
class ModulusLimits:
    route: LimitRoute | None
    z_mc: dict[Flange, float]
    limit: dict[Flange, float | None]
    source: dict[Flange, LimitSource | None]


def is_new_ship(ship: Ship) -> bool:
    return ship.keel_laid >= NEW_SHIPS_FROM


def lies_between(ship: Ship, section: Section, aft: float, forward: float) -> bool:
    position = section.x_m / ship.rule_length_m
    return at_least(position, aft) and at_most(position, forward)


def is_amidships(ship: Ship, section: Section) -> bool:
    """Return whether a section lies between 0.25 L and 0.75 L, where IACS UR Z10.1 requires gauging."""
    return lies_between(ship, section, 0.25, 0.75)


def section_limits(ship: Ship, section: Section, log: Working | None = None) -> ModulusLimits:
    c_n = wave_coefficient(ship.rule_length_m, log)
    c_b = max(ship.block_coefficient, 0.6)
    C_B.write(log, c_b, {"C_b,ship": ship.block_coefficient})
    k = {flange: material_factor(flange, getattr(section.yield_mpa, flange), log) for flange in FLANGES}
    z_mc = {flange: _z_mc(flange, ship, c_n, c_b, k[flange], log) for flange in FLANGES}

    if required := section.required_cm3:
        stated: dict[Flange, float] = {"deck": required.deck, "bottom": required.bottom}
        return _greater("required", z_mc, stated, log)
    if is_new_ship(ship) and section.still_water_knm and lies_between(ship, section, 0.3, 0.7):
        moment = _design_moment(ship, section.x_m, section.still_water_knm, c_n, c_b, log)
        reduced = {flange: _reduced_z_s11(flange, moment, k[flange], log) for flange in FLANGES}
        return _greater("msc108", z_mc, reduced, log)
    return ModulusLimits(None, z_mc, dict.fromkeys(FLANGES), dict.fromkeys(FLANGES))


def wave_coefficient(length: float, log: Working | None = None) -> float:
    if length <= 300:
        c_n: float = 10.75 - ((300 - length) / 100) ** 1.5
        C_N_SHORT.write(log, c_n, {"L": length})
    elif length < 350:
        c_n = 10.75
        C_N_SHORT.given(log, c_n, "For L between 300 m and 350 m.")
    else:
        c_n = 10.75 - ((length - 350) / 150) ** 1.5
        C_N_LONG.write(log, c_n, {"L": length})
    return c_n


def material_factor(flange: Flange, yield_mpa: float, log: Working | None = None) -> float:
    k = 0.72 if at_least(yield_mpa, 355) else 0.78 if at_least(yield_mpa, 315) else 1.0
    _at(K, flange).given(log, k, f"For a yield stress of {yield_mpa:g} N/mm².")
    return k


def _z_mc(flange: Flange, ship: Ship, c_n: float, c_b: float, k: float, log: Working | None) -> float:
    length, breadth = ship.rule_length_m, ship.breadth_m
    z_mc = 0.9 * c_n * length**2 * breadth * (c_b + 0.7) * k
    _at(Z_MC, flange).write(log, z_mc, {"c_n": c_n, "L": length, "B": breadth, "C_b": c_b, "k": k})
    return z_mc


def _design_moment(
    ship: Ship, x_m: float, still: StillWaterMoments, c_n: float, c_b: float, log: Working | None
) -> float:
    length, breadth = ship.rule_length_m, ship.breadth_m
    m = min(x_m / (0.4 * length), 1, (length - x_m) / (0.35 * length))
    SHARE.write(log, m, {"x": x_m, "L": length})
    w = m * c_n * length**2 * breadth
    WAVE.write(log, w, {"m": m, "c_n": c_n, "L": length, "B": breadth})
    hogging = still.hogging + 0.19 * w * c_b
    HOGGING.write(log, hogging, {"M_s": still.hogging, "W": w, "C_b": c_b})
    sagging = still.sagging + 0.11 * w * (c_b + 0.7)
    SAGGING.write(log, sagging, {"M_s": still.sagging, "W": w, "C_b": c_b})
    moment = max(hogging, sagging)
    MOMENT.write(log, moment, {"M_hog": hogging, "M_sag": sagging})
    return moment


def _reduced_z_s11(flange: Flange, moment: float, k: float, log: Working | None) -> float:
    z_s11 = 1000 * moment * k / 175
    _at(Z_S11, flange).write(log, z_s11, {"M": moment, "k": k})
    z_req = 0.9 * z_s11
    _at(Z_REQ, flange).write(log, z_req, {"Z_S11": z_s11})
    return z_req


def _greater(
    route: LimitRoute, z_mc: dict[Flange, float], z_req: dict[Flange, float], log: Working | None
) -> ModulusLimits:
    limits = ModulusLimits(route, z_mc, {}, {})
    other: LimitSource = "required" if route == "required" else "s11"
    for flange in FLANGES:
        limits.limit[flange] = limit = max(z_req[flange], z_mc[flange])
        limits.source[flange] = source = other if above(z_req[flange], z_mc[flange]) else "z_mc"
        note = "Z_mc governs." if source == "z_mc" else "Z_req governs."
        _at(LIMIT, flange).write(log, limit, {"Z_req": z_req[flange], "Z_mc": z_mc[flange]}, note=note)
    return limits


def _at(formula: Formula, flange: Flange) -> Formula:
    return formula.at(flange, f"at the {flange}")

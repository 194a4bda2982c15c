"""The least section moduli of a ship in service [annex 12, 2.2.1; appendix 2; MSC.108(73)]."""

from dataclasses import dataclass
from datetime import date

from rules.engine.compare import above, at_least, at_most
from rules.engine.working import Working
from surveys.records import Section, Ship
from surveys.records.section import StillWaterMoments

from .result import FLANGES, Flange, LimitRoute, LimitSource
from .steps import noted

NEW_SHIPS_FROM = date(2002, 7, 1)
S11 = "IACS UR S11"


@dataclass(frozen=True)
class Limits:
    route: LimitRoute | None
    z_mc: dict[Flange, float]
    limit: dict[Flange, float | None]
    source: dict[Flange, LimitSource | None]


def is_new_ship(ship: Ship) -> bool:
    return ship.keel_laid >= NEW_SHIPS_FROM


def lies_between(ship: Ship, section: Section, aft: float, forward: float) -> bool:
    position = section.x_m / ship.rule_length_m
    return at_least(position, aft) and at_most(position, forward)


def section_limits(ship: Ship, section: Section, log: Working | None = None) -> Limits:
    c_n = wave_coefficient(ship.rule_length_m, log)
    given = ship.block_coefficient
    c_b = noted(log, "appendix 2", "Block coefficient", "C_b", max(given, 0.6), "", "max({C}, 0.6)", C=given)
    k = {flange: material_factor(flange, getattr(section.yield_mpa, flange), log) for flange in FLANGES}
    z_mc = {flange: _z_mc(flange, ship, c_n, c_b, k[flange], log) for flange in FLANGES}

    if required := section.required_cm3:
        stated: dict[Flange, float] = {"deck": required.deck, "bottom": required.bottom}
        return _greater("2.2.1.1" if is_new_ship(ship) else "2.2.1.2", "required", z_mc, stated, log)
    if is_new_ship(ship) and section.still_water_knm and lies_between(ship, section, 0.3, 0.7):
        moment = _design_moment(ship, section.x_m, section.still_water_knm, c_n, c_b, log)
        reduced = {flange: _reduced_z_s11(flange, moment, k[flange], log) for flange in FLANGES}
        return _greater("2.2.1.1", "msc108", z_mc, reduced, log)
    return Limits(None, z_mc, dict.fromkeys(FLANGES), dict.fromkeys(FLANGES))


def wave_coefficient(length: float, log: Working | None = None) -> float:
    if length <= 300:
        c_n, template = 10.75 - ((300 - length) / 100) ** 1.5, "10.75 − ((300 − {L}) / 100)^1.5"
    elif length < 350:
        c_n, template = 10.75, "10.75"
    else:
        c_n, template = 10.75 - ((length - 350) / 150) ** 1.5, "10.75 − (({L} − 350) / 150)^1.5"
    return noted(log, "appendix 2", "Wave coefficient", "c_n", c_n, "", template, L=length)


def material_factor(flange: Flange, yield_mpa: float, log: Working | None = None) -> float:
    k = 0.72 if at_least(yield_mpa, 355) else 0.78 if at_least(yield_mpa, 315) else 1.0
    note = f"For a yield stress of {yield_mpa:g} N/mm²."
    return noted(log, "appendix 2", f"Material factor of the {flange}", "k", k, "", "", note)


def _z_mc(flange: Flange, ship: Ship, c_n: float, c_b: float, k: float, log: Working | None) -> float:
    length, breadth = ship.rule_length_m, ship.breadth_m
    z_mc = 0.9 * c_n * length**2 * breadth * (c_b + 0.7) * k
    template = "0.9 × {c_n} × {L}² × {B} × ({C_b} + 0.7) × {k}"
    inputs = {"c_n": c_n, "L": length, "B": breadth, "C_b": c_b, "k": k}
    return noted(log, "appendix 2", f"Least modulus at the {flange}", "Z_mc", z_mc, "cm³", template, **inputs)


def _design_moment(
    ship: Ship, x_m: float, still: StillWaterMoments, c_n: float, c_b: float, log: Working | None
) -> float:
    length, breadth = ship.rule_length_m, ship.breadth_m
    m = min(x_m / (0.4 * length), 1, (length - x_m) / (0.35 * length))
    template = "min({x} / (0.4 × {L}), 1, ({L} − {x}) / (0.35 × {L}))"
    noted(log, S11, "Distribution factor", "m", m, "", template, x=x_m, L=length)
    w, template = m * c_n * length**2 * breadth, "{m} × {c_n} × {L}² × {B}"
    noted(log, S11, "Base of the wave moments", "W", w, "kN·m", template, m=m, c_n=c_n, L=length, B=breadth)
    hog, template = still.hogging + 0.19 * w * c_b, "{M_s} + 0.19 × {W} × {C_b}"
    noted(log, S11, "Hogging moment", "M_hog", hog, "kN·m", template, M_s=still.hogging, W=w, C_b=c_b)
    sag, template = still.sagging + 0.11 * w * (c_b + 0.7), "{M_s} + 0.11 × {W} × ({C_b} + 0.7)"
    noted(log, S11, "Sagging moment", "M_sag", sag, "kN·m", template, M_s=still.sagging, W=w, C_b=c_b)
    template = "max({M_hog}, {M_sag})"
    return noted(log, S11, "Design moment", "M", max(hog, sag), "kN·m", template, M_hog=hog, M_sag=sag)


def _reduced_z_s11(flange: Flange, moment: float, k: float, log: Working | None) -> float:
    label, z_s11 = f"Modulus for a new ship, at the {flange}", 1000 * moment * k / 175
    noted(log, S11, label, "Z_S11", z_s11, "cm³", "1000 × {M} × {k} / 175", M=moment, k=k)
    label = f"Modulus required in service, at the {flange}"
    return noted(log, "MSC.108(73)", label, "Z_req", 0.9 * z_s11, "cm³", "0.9 × {Z_S11}", Z_S11=z_s11)


def _greater(
    clause: str, route: LimitRoute, z_mc: dict[Flange, float], z_req: dict[Flange, float], log: Working | None
) -> Limits:
    limits = Limits(route, z_mc, {}, {})
    other: LimitSource = "required" if route == "required" else "s11"
    for flange in FLANGES:
        both = {"Z_req": z_req[flange], "Z_mc": z_mc[flange]}
        limits.source[flange] = source = other if above(z_req[flange], z_mc[flange]) else "z_mc"
        note = "Z_mc governs." if source == "z_mc" else "Z_req governs."
        label, template = f"Limit at the {flange}", "max({Z_req}, {Z_mc})"
        limits.limit[flange] = noted(
            log, clause, label, "Z_limit", max(both.values()), "cm³", template, note, **both
        )
    return limits

"""This module calculates the sea pressures on the side shell, in kN/m² [3.1.2]. None is below zero."""

from math import sqrt
from typing import NamedTuple

from rules.engine.formula import Formula, LookupTable, look_up
from rules.engine.working import Working
from surveys.records import BulkCarrier

_CLAUSE = "Annex 2, 3.1.2"


class SeaCoefficients(NamedTuple):
    """The sea pressures depend on these dimensions and coefficients of the ship."""

    length: float
    breadth: float
    draught: float
    c_b: float
    c: float
    k_f: float
    c_r: float
    #: This table gives k_s by x / L.
    k_s: LookupTable


_C_B = Formula(_CLAUSE, "Block coefficient, at least 0.6", "C_B = max({C_B,ship}, 0.6)")
_K_F = Formula(_CLAUSE, "Coefficient k_f", "k_f = 0.8 × {C}")
_K_S_AFT = Formula(_CLAUSE, "k_s at the aft end of L", "k_s,aft = {C_B} + 0.83 / √({C_B})")
_K_S_FORE = Formula(_CLAUSE, "k_s at the forward end of L", "k_s,fore = {C_B} + 1.33 / {C_B}")


def sea_coefficients(ship: BulkCarrier, log: Working | None = None) -> SeaCoefficients:
    c = wave_coefficient(ship.rule_length_m, log)
    k_f = 0.8 * c
    c_b = max(ship.block_coefficient, 0.6)
    aft, fore = c_b + 0.83 / sqrt(c_b), c_b + 1.33 / c_b
    _K_F.write(log, k_f, {"C": c})
    _C_B.write(log, c_b, {"C_B,ship": ship.block_coefficient})
    _K_S_AFT.write(log, aft, {"C_B": c_b})
    _K_S_FORE.write(log, fore, {"C_B": c_b})
    k_s = ((0, aft), (0.2, c_b), (0.6, c_b), (1, fore))
    c_r = roll_coefficient(ship, log)
    return SeaCoefficients(ship.rule_length_m, ship.breadth_m, ship.draught_m, c_b, c, k_f, c_r, k_s)


_C = Formula(_CLAUSE, "Wave coefficient", "C = 10.75 − ((300 − min({L}, 300)) / 100)^1.5")


def wave_coefficient(length_m: float, log: Working | None = None) -> float:
    value: float = 10.75 - ((300 - min(length_m, 300)) / 100) ** 1.5
    _C.write(log, value, {"L": length_m})
    return value


_K_R_EVEN = Formula(_CLAUSE, "Roll radius of gyration", "k_r = 0.39 × {B}", "m")
_K_R_UNEVEN = Formula(_CLAUSE, "Roll radius of gyration", "k_r = 0.25 × {B}", "m")


def roll_radius(ship: BulkCarrier, log: Working | None = None) -> float:
    if ship.roll_radius_m is not None:
        _K_R_EVEN.given(log, ship.roll_radius_m, "The ship's actual value.")
        return ship.roll_radius_m
    share, formula = (0.39, _K_R_EVEN) if ship.mass_distribution == "even" else (0.25, _K_R_UNEVEN)
    value = share * ship.breadth_m
    formula.write(
        log, value, {"B": ship.breadth_m}, note=f"For an {ship.mass_distribution} distribution of mass."
    )
    return value


_GM = Formula(_CLAUSE, "Metacentric height", "GM = 0.12 × {B}", "m")


def metacentric_height(ship: BulkCarrier, log: Working | None = None) -> float:
    if ship.gm_m is not None:
        _GM.given(log, ship.gm_m, "The ship's actual value.")
        return ship.gm_m
    value = 0.12 * ship.breadth_m
    _GM.write(log, value, {"B": ship.breadth_m})
    return value


_C_R = Formula(_CLAUSE, "Roll coefficient", "C_r = (1.25 − 0.025 × 2 × {k_r} / √({GM})) × {k_keel}")


def roll_coefficient(ship: BulkCarrier, log: Working | None = None) -> float:
    k_r, gm = roll_radius(ship, log), metacentric_height(ship, log)
    k = 1.0 if ship.bilge_keel else 1.2
    value = (1.25 - 0.025 * 2 * k_r / sqrt(gm)) * k
    _C_R.write(
        log,
        value,
        {"k_r": k_r, "GM": gm, "k_keel": k},
        note=f"{'With' if ship.bilge_keel else 'Without'} a bilge keel.",
    )
    return value


_POSITION = Formula(_CLAUSE, "The frame's place in the length", "x/L = {x} / {L}")
_K_S = Formula(_CLAUSE, "k_s at the frame", "k_s")
_P_11 = Formula("Annex 2, 3.1.2.1", "Pressure term p_11", "p_11 = 3 × {k_s} × {C} + {k_f}", "kN/m²")


def p_11(sea: SeaCoefficients, x_m: float, log: Working | None = None) -> float:
    position = x_m / sea.length
    if log:
        _POSITION.write(log, position, {"x": x_m, "L": sea.length})
    k_s = look_up(sea.k_s, position, _K_S, "x/L", log)
    value = 3 * k_s * sea.c + sea.k_f
    if log:
        _P_11.write(log, value, {"k_s": k_s, "C": sea.c, "k_f": sea.k_f})
    return value


#: Pressures are calculated at these heights.
_LEVELS = {"L": "at the lower end", "U": "at the upper end", "wl": "at the waterline"}

_P_S = Formula(
    "Annex 2, 3.1.1", "Still-water pressure", "p_s,# = max(1.025 × 9.81 × ({T} − {z_#}), 0)", "kN/m²"
)


def still_water_pressure(sea: SeaCoefficients, z: float, level: str, log: Working | None = None) -> float:
    value = max(1.025 * 9.81 * (sea.draught - z), 0.0)
    if log:
        _P_S.at(level, _LEVELS[level]).write(log, value, {"T": sea.draught, "z_#": z})
    return value


_P_1_BELOW = Formula(
    "Annex 2, 3.1.2.1",
    "Head-sea pressure",
    "p_1,# = max(1.5 × ({p_11} + 135 × {B} / (2 × ({B} + 75)) − 1.2 × ({T} − {z_#})), 0)",
    "kN/m²",
)
_P_1_ABOVE = Formula(
    "Annex 2, 3.1.2.1", "Head-sea pressure", "p_1,# = max({p_1,wl} − 7.5 × ({z_#} − {T}), 0)", "kN/m²"
)


def head_sea_pressure(
    sea: SeaCoefficients, p11: float, z: float, level: str, log: Working | None = None
) -> float:
    breadth, draught = sea.breadth, sea.draught
    if z <= draught:
        value = max(1.5 * (p11 + 135 * breadth / (2 * (breadth + 75)) - 1.2 * (draught - z)), 0.0)
        if log:
            _P_1_BELOW.at(level, _LEVELS[level]).write(
                log, value, {"p_11": p11, "B": breadth, "T": draught, "z_#": z}
            )
        return value
    at_waterline = head_sea_pressure(sea, p11, draught, "wl", log)
    value = max(at_waterline - 7.5 * (z - draught), 0.0)
    if log:
        _P_1_ABOVE.at(level, _LEVELS[level]).write(
            log, value, {"p_1,wl": at_waterline, "z_#": z, "T": draught}
        )
    return value


_P_2_BELOW = Formula(
    "Annex 2, 3.1.2.2",
    "Beam-sea pressure",
    "p_2,# = max(13 × (0.5 × {B} × 50 × {C_r} / (2 × ({B} + 75))"
    " + {C_B} × (0.5 × {B} + {k_f}) / 14 × (0.7 + 2 × {z_#} / {T})), 0)",
    "kN/m²",
)
_P_2_ABOVE = Formula(
    "Annex 2, 3.1.2.2", "Beam-sea pressure", "p_2,# = max({p_2,wl} − 5 × ({z_#} − {T}), 0)", "kN/m²"
)


def beam_sea_pressure(sea: SeaCoefficients, z: float, level: str, log: Working | None = None) -> float:
    breadth, draught = sea.breadth, sea.draught
    if z <= draught:
        roll = 0.5 * breadth * 50 * sea.c_r / (2 * (breadth + 75))
        wave = sea.c_b * (0.5 * breadth + sea.k_f) / 14 * (0.7 + 2 * z / draught)
        value = max(13 * (roll + wave), 0.0)
        if log:
            inputs = {"B": breadth, "C_r": sea.c_r, "C_B": sea.c_b, "k_f": sea.k_f, "z_#": z, "T": draught}
            _P_2_BELOW.at(level, _LEVELS[level]).write(log, value, inputs)
        return value
    at_waterline = beam_sea_pressure(sea, draught, "wl", log)
    value = max(at_waterline - 5 * (z - draught), 0.0)
    if log:
        _P_2_ABOVE.at(level, _LEVELS[level]).write(
            log, value, {"p_2,wl": at_waterline, "z_#": z, "T": draught}
        )
    return value

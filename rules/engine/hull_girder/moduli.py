"""This module calculates a section's neutral axis, moment of inertia and moduli [appendix 1]."""

from rules.engine.compare import above, below
from rules.engine.formula import Formula
from rules.engine.working import Working
from surveys.records import Plate

from .result import Flange, Properties
from .sheet import CalculationSheet

AREA = Formula("2.1.1", "Area", "A_#", "cm²")
AXIS = Formula("appendix 1, 1", "Neutral axis above the baseline", "z_NA = {ΣAz} / {ΣA}", "m")
INERTIA = Formula("appendix 1, 1", "Moment of inertia", "I = ({ΣAz²} + {Σi} − {ΣA} × {z_NA}²) / 10000", "m⁴")
TO_DECK = Formula("appendix 1, 6", "Axis to the deck line at side", "y_D = {D} − {z_NA}", "m")
TO_TRUNK = Formula("appendix 1, 8", "Axis to the trunk", "y_t = {y} × (0.9 + 0.2 × {x} / {B})", "m")
DECK_LEVER = Formula("appendix 1, 8", "Lever for the deck modulus", "y = max({y_D}, {y_t})", "m")
Z_DECK = Formula("appendix 1, 6", "Section modulus at the deck", "Z_deck = 1000000 × {I} / {y}", "cm³")
Z_BOTTOM = Formula(
    "appendix 1, 7", "Section modulus at the bottom", "Z_bottom = 1000000 × {I} / {z_NA}", "cm³"
)


def properties(
    sheet: CalculationSheet, deck_at_side_m: float, breadth_m: float, log: Working | None
) -> Properties:
    """Return a section's areas and moduli. A figure is None if it needs a strip that has no thickness."""
    found: Properties = {
        "deck_area_cm2": _flange_area(sheet, "deck", log),
        "bottom_area_cm2": _flange_area(sheet, "bottom", log),
        "neutral_axis_m": None,
        "inertia_m4": None,
        "z_deck_cm3": None,
        "z_bottom_cm3": None,
    }
    if sheet.unknown:
        return found
    area, first = sheet.area_cm2, sheet.first_moment_cm2_m
    found["neutral_axis_m"] = axis = first / area
    AXIS.write(log, axis, {"ΣAz": first, "ΣA": area})
    second, own = sheet.second_moment_cm2_m2, sheet.own_inertia_cm2_m2
    found["inertia_m4"] = inertia = (second + own - area * axis**2) / 1e4
    INERTIA.write(log, inertia, {"ΣAz²": second, "Σi": own, "ΣA": area, "z_NA": axis})
    # An axis outside the hull means misplaced members, and a modulus from it would mean nothing.
    if above(axis, 0) and below(axis, deck_at_side_m):
        lever = _deck_lever(sheet, axis, deck_at_side_m, breadth_m, log)
        found["z_deck_cm3"] = z_deck = 1e6 * inertia / lever
        Z_DECK.write(log, z_deck, {"I": inertia, "y": lever})
        found["z_bottom_cm3"] = z_bottom = 1e6 * inertia / axis
        Z_BOTTOM.write(log, z_bottom, {"I": inertia, "z_NA": axis})
    return found


def area_of(found: Properties, flange: Flange) -> float | None:
    return found["deck_area_cm2"] if flange == "deck" else found["bottom_area_cm2"]


def modulus_of(found: Properties, flange: Flange) -> float | None:
    return found["z_deck_cm3"] if flange == "deck" else found["z_bottom_cm3"]


def _flange_area(sheet: CalculationSheet, flange: Flange, log: Working | None) -> float | None:
    part = sheet.flange(flange)
    if part.unknown:
        return None
    AREA.at(flange, f"of the {flange} flange").given(log, part.area_cm2, f"Over {len(part.rows)} strips.")
    return part.area_cm2


def _deck_lever(
    sheet: CalculationSheet, axis: float, deck_m: float, breadth_m: float, log: Working | None
) -> float:
    to_deck = deck_m - axis
    TO_DECK.write(log, to_deck, {"D": deck_m, "z_NA": axis})
    members = (row.strip.member for row in sheet.rows)
    ends = [end for m in members if isinstance(m, Plate) and m.trunk for end in (m.from_m, m.to_m)]
    if not ends:
        return to_deck
    y_t, y, x = max(((z - axis) * (0.9 + 0.2 * x / breadth_m), z - axis, x) for x, z in ends)
    TO_TRUNK.write(
        log, y_t, {"y": y, "x": x, "B": breadth_m}, note="At the point that gives the greatest value."
    )
    lever = max(to_deck, y_t)
    DECK_LEVER.write(log, lever, {"y_D": to_deck, "y_t": y_t})
    return lever

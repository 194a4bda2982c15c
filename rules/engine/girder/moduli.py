"""A section's neutral axis, inertia and moduli [appendix 1]."""

from rules.engine.compare import above, below
from rules.engine.working import Working
from surveys.records import Plate

from .result import Flange, Properties
from .sheet import Sheet
from .steps import noted


def properties(sheet: Sheet, deck_at_side_m: float, breadth_m: float, log: Working | None) -> Properties:
    """Each figure is null while a strip that it needs has no thickness."""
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
    found["neutral_axis_m"] = axis = _neutral_axis(sheet, log)
    found["inertia_m4"] = inertia = _inertia(sheet, axis, log)
    # An axis outside the hull means misplaced members, and a modulus from it would mean nothing.
    if above(axis, 0) and below(axis, deck_at_side_m):
        lever = _deck_lever(sheet, axis, deck_at_side_m, breadth_m, log)
        found["z_deck_cm3"] = _modulus("appendix 1, 6", "deck", inertia, lever, log)
        found["z_bottom_cm3"] = _modulus("appendix 1, 7", "bottom", inertia, axis, log)
    return found


def area_of(found: Properties, flange: Flange) -> float | None:
    return found["deck_area_cm2"] if flange == "deck" else found["bottom_area_cm2"]


def modulus_of(found: Properties, flange: Flange) -> float | None:
    return found["z_deck_cm3"] if flange == "deck" else found["z_bottom_cm3"]


def _flange_area(sheet: Sheet, flange: Flange, log: Working | None) -> float | None:
    part = sheet.flange(flange)
    if part.unknown:
        return None
    label, note = f"Area of the {flange} flange", f"The sum of {len(part.rows)} strips."
    return noted(log, "2.1.1", label, f"A_{flange}", part.area_cm2, "cm²", "", note)


def _neutral_axis(sheet: Sheet, log: Working | None) -> float:
    area, moment = sheet.area_cm2, sheet.first_moment_cm2_m
    label = "Neutral axis above the baseline"
    return noted(log, "appendix 1, 1", label, "z_NA", moment / area, "m", "{ΣAz} / {ΣA}", ΣAz=moment, ΣA=area)


def _inertia(sheet: Sheet, axis: float, log: Working | None) -> float:
    area, second, own = sheet.area_cm2, sheet.second_moment_cm2_m2, sheet.own_inertia_cm2_m2
    inertia = (second + own - area * axis**2) / 1e4
    template = "({ΣAz²} + {Σi} − {ΣA} × {z_NA}²) / 10000"
    inputs = {"ΣAz²": second, "Σi": own, "ΣA": area, "z_NA": axis}
    return noted(log, "appendix 1, 1", "Moment of inertia", "I", inertia, "m⁴", template, **inputs)


def _deck_lever(sheet: Sheet, axis: float, deck_m: float, breadth_m: float, log: Working | None) -> float:
    label = "Axis to the deck line at side"
    to_deck = noted(
        log, "appendix 1, 6", label, "y_D", deck_m - axis, "m", "{D} − {z_NA}", D=deck_m, z_NA=axis
    )
    members = (row.strip.member for row in sheet.rows)
    ends = [end for m in members if isinstance(m, Plate) and m.trunk for end in (m.from_m, m.to_m)]
    if not ends:
        return to_deck
    y_t, x, y = max(((z - axis) * (0.9 + 0.2 * x / breadth_m), x, z - axis) for x, z in ends)
    label, template = "Axis to the trunk, at its worst point", "{y} × (0.9 + 0.2 × {x} / {B})"
    noted(log, "appendix 1, 8", label, "y_t", y_t, "m", template, y=y, x=x, B=breadth_m)
    label, lever = "Lever for the deck modulus", max(to_deck, y_t)
    return noted(log, "appendix 1, 8", label, "y_deck", lever, "m", "max({y_D}, {y_t})", y_D=to_deck, y_t=y_t)


def _modulus(clause: str, flange: Flange, inertia: float, lever: float, log: Working | None) -> float:
    label, modulus = f"Section modulus at the {flange}", 1e6 * inertia / lever
    return noted(log, clause, label, f"Z_{flange}", modulus, "cm³", "1000000 × {I} / {y}", I=inertia, y=lever)

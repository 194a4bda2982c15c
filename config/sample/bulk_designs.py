"""Describe the holds, frames and frame types of sample bulk carriers, from handysize to capesize."""

from dataclasses import dataclass, replace
from math import ceil, floor
from typing import get_args

from surveys.records import Attestation, JsonObject

from .scenarios import Hull

#: The cargo holds lie between these shares of the length.
AFT_BULKHEAD, COLLISION_BULKHEAD = 0.16, 0.94
#: Hold 1 has 4 deeper frames at its fore end. In some designs it has 2 frames with small brackets aft.
FORE_FRAMES, SMALL_BRACKET_FRAMES = 4, 2


@dataclass(frozen=True)
class BulkCarrierDesign:
    hull: Hull
    holds: int
    spacing_m: float
    span_m: float
    hopper_top_m: float
    shell_mm: float
    #: These are the frame's web depth, flange width and flange thickness outside hold 1.
    frame_mm: tuple[float, float, float]
    symmetric: bool = True
    #: This is true if the frames at hold 1's aft end have brackets small enough to need the bending check.
    small_brackets: bool = False
    to_annex_1: bool = False


SMALL_HANDYSIZE = BulkCarrierDesign(
    Hull(139, 23, 12.4, 9.1, 0.79, 18_700), 4, 0.76, 4.3, 4.1, 15.5, (280, 100, 14), to_annex_1=True
)
HANDYSIZE = BulkCarrierDesign(Hull(160.4, 27.2, 13.6, 9.8, 0.8, 28_400), 5, 0.8, 4.9, 4.3, 14, (320, 125, 15))
HANDYMAX = BulkCarrierDesign(Hull(177, 30.4, 16.5, 11.6, 0.83, 45_600), 5, 0.8, 5.8, 5.3, 15, (360, 125, 17))
SUPRAMAX = BulkCarrierDesign(
    Hull(182.5, 32.26, 17.9, 12.6, 0.85, 55_800), 5, 0.82, 6.3, 5.7, 17.5, (400, 150, 17), to_annex_1=True
)
ULTRAMAX = replace(SUPRAMAX, hull=Hull(194, 32.26, 18.5, 13.3, 0.87, 63_400), shell_mm=18)
PANAMAX = BulkCarrierDesign(Hull(215, 32.26, 19.3, 13.9, 0.86, 74_900), 7, 0.86, 7, 6, 16.5, (430, 150, 18))
EARLY_PANAMAX = replace(PANAMAX, frame_mm=(430, 125, 16), symmetric=False, small_brackets=True)
KAMSARMAX = replace(
    PANAMAX, hull=Hull(222, 32.26, 20.05, 14.4, 0.88, 82_100), span_m=7.3, shell_mm=19, to_annex_1=True
)
CAPESIZE = BulkCarrierDesign(
    Hull(277, 45, 24.4, 17.9, 0.86, 176_300), 9, 0.91, 8.6, 8.4, 20.5, (520, 180, 22), to_annex_1=True
)


def structure(design: BulkCarrierDesign) -> JsonObject:
    """Return the part of a ship's JSON that only a bulk carrier has, such as its holds and frame types."""
    scantlings = {
        "Hold 1": _scantling(design, foremost=True, deeper=1.1),
        "Hold 1 fore": _scantling(design, foremost=True, deeper=1.4),
        "Other holds": _scantling(design, foremost=False, deeper=1),
    }
    if design.small_brackets:
        scantlings["Hold 1 aft"] = _scantling(design, foremost=True, deeper=1.1, small_bracket=True)
    keys = {
        "type": "bulk_carrier",
        "bilge_keel": True,
        "class_allowance_percent": {"flange": 25, "shell": 25},
        "scantlings": scantlings,
        "hold_count": design.holds,
        "holds": [_hold(design, number) for number in range(1, design.holds + 1)],
    }
    if design.to_annex_1:
        keys["attestations"] = dict.fromkeys(get_args(Attestation), True)
        keys["class_allowance_percent"] = {"flange": 25, "shell": 25, "web": 25}
        keys["annex_1_approval"] = "Approved midship section SAMPLE-H-0101"
    return keys


def _hold(design: BulkCarrierDesign, number: int) -> JsonObject:
    """Return the JSON of one hold. Its frames are numbered from aft, skipping two numbers at a bulkhead."""
    spaces = design.hull.length / design.spacing_m
    pitch = (COLLISION_BULKHEAD - AFT_BULKHEAD) * spaces / design.holds
    aft, fore = (round(COLLISION_BULKHEAD * spaces - n * pitch) for n in (number, number - 1))
    stations = range(aft + 2, fore)
    frames: list[JsonObject] = [
        {"number": str(station), "x_m": round(station * design.spacing_m, 2), "scantling": "Other holds"}
        for station in stations
    ]
    if number == 1:
        for index, frame in enumerate(frames):
            small = design.small_brackets and index < SMALL_BRACKET_FRAMES
            forward = index >= len(frames) - FORE_FRAMES
            frame["scantling"] = "Hold 1 fore" if forward else "Hold 1 aft" if small else "Hold 1"
        frames[-1]["abaft_collision_bulkhead"] = True
    ore_hold = number % 2 == 1
    share = (1.8 if ore_hold else 1.2) * (0.85 if number == 1 else 1) / design.holds
    return {
        "number": number,
        "max_cargo_t": round(share * design.hull.deadweight, -2),
        "may_be_empty": not ore_hold,
        "frame_count": len(frames),
        "frames": frames,
    }


def _scantling(
    design: BulkCarrierDesign, *, foremost: bool, deeper: float, small_bracket: bool = False
) -> JsonObject:
    """Return the JSON of a frame type. Its web just meets annex 1 if `design.to_annex_1`, or just fails."""
    least = (1.15 if foremost else 1) * (7 + 0.03 * min(design.hull.length, 200))
    web = ceil(2 * least) / 2 if design.to_annex_1 else floor(2 * least - 0.1) / 2
    depth, width, flange = design.frame_mm
    depth = round(depth * deeper, -1)
    flanged = {"flange_width_mm": width, "flange_mm": flange}
    bracket = {"length_m": round(0.135 * design.span_m, 2), "depth_mm": round(1.6 * depth, -1), **flanged}
    if design.to_annex_1:
        bracket["flange_radius_mm"] = 600
    lower = bracket | {"panel_depth_mm": round(1.25 * depth, -1)}
    if small_bracket:
        lower = bracket | {"length_m": round(0.1 * design.span_m, 2), "depth_mm": round(1.12 * depth, -1)}
    scantling = {
        "spacing_m": design.spacing_m,
        "span_m": design.span_m,
        "lower_end_z_m": design.hopper_top_m,
        "yield_mpa": 315 if design.hull.length > 170 else 235,
        "symmetric": design.symmetric,
        "integral_brackets": True,
        "shell_mm": design.shell_mm,
        "web_mm": {"A": web + (2 if design.to_annex_1 else 1), "B": web, "C": web, "D": web},
        "frame": {"depth_mm": depth, **flanged},
        "lower_bracket": lower,
        "upper_bracket": bracket,
    }
    if design.to_annex_1:
        scantling["design"] = {
            "required_midspan_modulus_cm3": round(2.3 * depth, -1),
            "weld_throat_a_mm": 8,
            "weld_throat_b_mm": 6.5,
            "corrosion_addition_mm": 3.5,
        }
    return scantling

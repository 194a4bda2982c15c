"""This module lists our interpretations of MSC.168(79) and SOLAS XII/14 that a result depends on."""

from datetime import date

from surveys.records import BulkCarrier

from ..result import Annex1Result, Annex2Result, SolasOutcome
from .annex2.surveyed_frames import SurveyedFrames


def frame_interpretations(
    surveyed: SurveyedFrames, annex_1: Annex1Result, annex_2: Annex2Result
) -> list[str]:
    """Return the keys of the `INTERPRETATIONS` of MSC.168(79) that were used."""
    ship, frames = surveyed.ship, annex_2["frames"]
    scantlings = [ship.scantlings[name] for name in {frame["scantling"] for frame in frames}]
    used = {
        "still_water_pressure": bool(frames),
        "own_requirement": any(not frame["control"] for frame in frames),
        "zone_d_depth_ratio": any(frame["zones"]["D"]["t_ren_dt"] is not None for frame in frames),
        "collision_bulkhead": any(frame.abaft_collision_bulkhead for _, frame in ship.frames()),
        "bracket_depth_ratio": any(frame["tripping_brackets"] for frame in frames),
        "thin_plating": any(entries.plating for entries in surveyed.entries.values()),
        "bracket_without_flange": any(not each.lower_bracket.has_flange for each in scantlings),
        "reinforced_sections": any(
            action["kind"] == "reinforcement" for frame in frames for action in frame["actions"]
        ),
        "shell_length": bool(frames) and ship.rule_length_m > 200,
        "open_defect": annex_1["outcome"] == "compliant" and bool(surveyed.entries),
    }
    return [code for code, is_used in used.items() if is_used]


def solas_interpretations(ship: BulkCarrier, outcome: SolasOutcome) -> list[str]:
    """Return the keys of the `INTERPRETATIONS` of SOLAS XII/14 that were used."""
    has_double_side = any(hold.double_side_width_mm for hold in ship.holds)
    used = {
        "late_double_side": has_double_side and ship.keel_laid >= date(2006, 7, 1),
        "age_from_delivery": outcome != "not_applicable",
        "either_restricts": outcome == "restricted",
    }
    return [code for code, is_used in used.items() if is_used]

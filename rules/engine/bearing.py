"""Which of our readings of the regulations bear on a result."""

from datetime import date

from surveys.records import Ship

from .result import Result
from .side_frames.annex2.framing import Framing


def side_frame_readings(framing: Framing, result: Result) -> list[str]:
    """Keys of `OUR_READINGS`, in its order."""
    ship, frames = framing.ship, result["annex_2"]["frames"]
    kinds = {action["kind"] for frame in frames for action in frame["actions"]}
    outcome = result["solas_xii_14"]["outcome"]
    bears = {
        "still_water_pressure": bool(frames),
        "own_requirement": any(not frame["control"] for frame in frames),
        "zone_d_depth_ratio": any(frame["zones"]["D"]["t_ren_dt"] is not None for frame in frames),
        "bracket_depth_ratio": any(frame["tripping_brackets"] for frame in frames),
        "thin_plating": any(entries.plating for entries in framing.entries.values()),
        "reinforced_sections": "reinforcement" in kinds,
        "shell_length": bool(frames) and ship.rule_length_m > 200,
        "open_defect": result["side_structure"]["basis"] == "annex_1" and "defect" in kinds,
        "late_double_side": ship.keel_laid >= date(2006, 7, 1)
        and any(hold.double_side_width_mm for hold in ship.holds),
        "age_from_delivery": outcome != "not_applicable",
        "either_restricts": outcome == "restricted",
    }
    return [code for code, does in bears.items() if does]


def hull_girder_readings(ship: Ship) -> list[str]:
    plates = (plate for section in ship.sections for plate in section.plates)
    has_openings = any(plate.openings and plate.group != "other" for plate in plates)
    return ["girder_age", "section_extent", "flat_strips", *(["small_openings"] if has_openings else [])]

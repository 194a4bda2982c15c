"""The whole assessment of one survey file."""

from datetime import date

from surveys.records import BulkCarrier, SurveyFile

from .bottom import bottom_inspection
from .hull_girder import HullGirder, assess_hull_girder, girder_interpretations
from .notes import note
from .result import Result
from .scope import has_hull_girder, length_warnings
from .side_frames import SideFrames, assess_side_frames, solas_interpretations, solas_xii_14
from .side_frames.annex2.framing import rule_set_of

#: Raise it with any change that can alter a result. Accepted campaigns and reports record it.
VERSION = "1.0"


def assess(survey: SurveyFile, as_of: date) -> Result:
    """The result on the day `as_of`, which also stands in for a campaign's missing completion date."""
    ship, campaign = survey.ship, survey.campaign
    result: Result = {
        "as_of": as_of.isoformat(),
        "engine_version": VERSION,
        "rule_set": rule_set_of(campaign),
        "solas_xii_14": solas_xii_14(ship, None, None, as_of),
        "bottom_inspection": bottom_inspection(ship, campaign, as_of) if campaign else None,
        "queries": [],
        "missing": [],
        "warnings": [*length_warnings(ship)],
        "our_readings": [],
    }
    if isinstance(ship, BulkCarrier):
        _add_side_structure(result, ship, assess_side_frames(ship, campaign, as_of), as_of)
    if has_hull_girder(ship):
        _add_hull_girder(result, assess_hull_girder(ship, campaign, as_of))
        result["our_readings"] += girder_interpretations(ship)
    if campaign and campaign.bottom_inspection is None:
        message = "Record whether the bottom was inspected in dry dock or afloat."
        result["missing"].append(note("bottom_inspection_not_recorded", message))
    return result


def _add_side_structure(result: Result, ship: BulkCarrier, frames: SideFrames, as_of: date) -> None:
    side = frames.side_structure
    until = date.fromisoformat(side["valid_until"]) if side["valid_until"] else None
    result["solas_xii_14"] = solas = solas_xii_14(ship, side["outcome"], until, as_of)
    result["side_structure"], result["annex_1"], result["annex_2"] = side, frames.annex_1, frames.annex_2
    if ship.withstands_hold_flooding is None and solas["outcome"] != "not_applicable":
        message = "Record whether the ship withstands the flooding of any one hold (SOLAS XII/5.1)."
        result["missing"].append(note("flooding_not_recorded", message))
    result["queries"] += frames.queries
    result["missing"] += frames.missing
    result["warnings"] += frames.warnings
    result["our_readings"] += [*frames.interpretations, *solas_interpretations(ship, solas["outcome"])]


def _add_hull_girder(result: Result, girder: HullGirder) -> None:
    result["queries"] += girder["queries"]
    result["hull_girder"] = girder
    if girder["outcome"] not in ("not_applicable", "not_yet_applicable"):
        result["missing"] += (note(**each) for each in girder["missing"])
    result["warnings"] += (note(**each) for each in girder["warnings"])

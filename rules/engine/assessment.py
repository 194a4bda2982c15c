"""The whole assessment of one survey file."""

from datetime import date

from surveys.records import BulkCarrier, SurveyFile

from .bearing import hull_girder_readings, side_frame_readings
from .bottom import bottom_inspection
from .hull_girder import HullGirder, assess_hull_girder
from .notes import note
from .result import Result
from .scope import has_hull_girder, length_warnings, numbering_warnings, record_gaps
from .side_frames.annex1.outcome import annex_1_gaps, assess_annex_1
from .side_frames.annex2.framing import Framing, rule_set_of
from .side_frames.annex2.outcome import assess_annex_2
from .side_frames.modified import modified_warnings
from .side_frames.side_structure import side_structure
from .side_frames.solas import solas_xii_14
from .slips import doubt_among, doubt_of_slips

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
        "missing": [],
        "warnings": [*length_warnings(ship)],
        "our_readings": [],
    }
    if isinstance(ship, BulkCarrier):
        _add_side_structure(result, Framing(ship, campaign), as_of)
    if has_hull_girder(ship):
        _add_hull_girder(result, assess_hull_girder(ship, campaign, as_of))
        result["our_readings"] += hull_girder_readings(ship)
    if campaign and campaign.bottom_inspection is None:
        message = "Record whether the bottom was inspected in dry dock or afloat."
        result["missing"].append(note("bottom_inspection_not_recorded", message))
    return result


def _add_side_structure(result: Result, framing: Framing, as_of: date) -> None:
    ship = framing.ship
    annex_1, annex_2 = assess_annex_1(ship), assess_annex_2(framing, as_of)
    side = side_structure(ship, framing.campaign, annex_1, annex_2.result, as_of)
    if side["basis"] == "annex_2":
        side["reasons"] += doubt_of_slips(side["outcome"], (each["code"] for each in annex_2.warnings))
    until = date.fromisoformat(side["valid_until"]) if side["valid_until"] else None
    result["solas_xii_14"] = solas_xii_14(ship, side["outcome"], until, as_of)
    if result["solas_xii_14"]["outcome"] == "unrestricted":
        result["solas_xii_14"]["reasons"] += doubt_among(side["reasons"])
    result["side_structure"], result["annex_1"], result["annex_2"] = side, annex_1, annex_2.result

    if ship.withstands_hold_flooding is None and result["solas_xii_14"]["outcome"] != "not_applicable":
        message = "Record whether the ship withstands the flooding of any one hold (SOLAS XII/5.1)."
        result["missing"].append(note("flooding_not_recorded", message))
    result["missing"] += record_gaps(ship)
    if side["basis"] == "annex_2" and framing.holds:  # on annex 1, annex 2 is advice and asks for nothing
        result["missing"] += [*annex_2.missing, *annex_1_gaps(annex_1)]
    result["warnings"] += [*numbering_warnings(ship), *modified_warnings(ship), *annex_2.warnings]
    result["our_readings"] += side_frame_readings(framing, result)


def _add_hull_girder(result: Result, girder: HullGirder) -> None:
    girder["reasons"] += doubt_of_slips(girder["outcome"], (each["code"] for each in girder["warnings"]))
    result["hull_girder"] = girder
    if girder["outcome"] not in ("not_applicable", "not_yet_applicable"):
        result["missing"] += (note(**each) for each in girder["missing"])
    result["warnings"] += (note(**each) for each in girder["warnings"])

"""This module picks out the values of a ship's record that the assessment of its side frames uses."""

from collections.abc import Collection

from surveys.records import SIDES, BulkCarrier, Campaign, Frame, FrameLocation, Hold, JsonObject

from ..dates import survey_cycle
from ..scope import assessed_frames, assessed_holds, unrecorded_holds
from .annex1.outcome import is_built_to_annex_1
from .annex2.surveyed_frames import SurveyedFrames

_PARTICULARS = {
    *("delivered", "rule_length_m", "breadth_m", "depth_m", "draught_m", "block_coefficient", "deadweight_t"),
    *("bilge_keel", "gm_m", "annex_1_approval", "class_allowance_percent"),
}


def side_inputs(ship: BulkCarrier) -> JsonObject:
    """Return the values of the ship's record that a survey of all its side frames uses.

    The order of lists, the stating of defaults and the names of scantlings make no difference.
    """
    numbers: dict[str, int] = {}

    def of_frame(frame: Frame) -> JsonObject:
        names = (frame.scantling, *map(frame.scantling_on, SIDES))
        return {
            **frame.model_dump(mode="json", include={"number", "x_m", "abaft_collision_bulkhead"}),
            "scantlings": [numbers.setdefault(name, len(numbers)) for name in names],
            "tripping_brackets": sorted(frame.tripping_brackets),
        }

    def of_hold(hold: Hold) -> JsonObject:
        frames = [of_frame(frame) for frame in assessed_frames(hold)]
        return hold.model_dump(mode="json", include={"number", "may_be_empty", "frame_count"}) | {
            "frames": frames
        }

    return {
        **ship.model_dump(mode="json", include=_PARTICULARS),
        "survey_cycle": survey_cycle(ship.renewal_survey_due),
        "roll_radius": ship.roll_radius_m or ship.mass_distribution,
        "attestations": {point: word for point, word in ship.attestations.items() if word is not None},
        "unrecorded_holds": unrecorded_holds(ship),
        "holds": [of_hold(hold) for hold in assessed_holds(ship)],
        "scantlings": [ship.scantlings[name].model_dump(mode="json") for name in numbers],
    }


def frame_inputs(ship: BulkCarrier, campaign: Campaign, visited: Collection[FrameLocation]) -> object:
    """Return the dimensions, required strength and limits of the `visited` frames, to detect a change."""
    if not visited:
        return None
    frames = {
        FrameLocation(loaded.frame.number, side): (
            loaded.build.hold == 1,
            loaded.build.scantling.model_dump(exclude={"design"}),
            loaded.required,
            loaded.limits(side in loaded.frame.tripping_brackets, shear_counts=True),
        )
        for loaded, side, _ in SurveyedFrames(ship, campaign).in_all_holds()
        if FrameLocation(loaded.frame.number, side) in visited
    }
    return frames, is_built_to_annex_1(ship), ship.model_dump(include={"class_allowance_percent"})

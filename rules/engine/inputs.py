"""The part of a ship's record on which its structural assessment rests."""

from operator import itemgetter

from surveys.records import SIDES, BulkCarrier, Hold, JsonObject, Section, Ship

from .dates import SURVEY_CYCLE_MONTHS
from .scope import assessed_frames, assessed_holds, has_hull_girder, unrecorded_holds


def structural_inputs(ship: Ship) -> JsonObject:
    """Equal for two records if annex 1, annex 2, validity and the hull girder read the same in both.

    The order of lists and the stating of defaults make no difference. It is ready for JSON.
    """
    due = ship.renewal_survey_due
    inputs = ship.model_dump(
        mode="json", include={"delivered", "rule_length_m", "breadth_m", "block_coefficient"}
    )
    # A new certificate that keeps the five-year cycle moves no limit.
    inputs["survey_cycle"] = [(12 * due.year + due.month) % SURVEY_CYCLE_MONTHS, due.day]
    if isinstance(ship, BulkCarrier):
        inputs["side_structure"] = _side_structure(ship)
    if has_hull_girder(ship):
        inputs["hull_girder"] = {
            **ship.model_dump(mode="json", include={"keel_laid", "load_line_length_m"}),
            "sections": {section.name: _section(section) for section in ship.sections},
        }
    return inputs


def _side_structure(ship: BulkCarrier) -> JsonObject:
    holds = assessed_holds(ship)
    frames = [frame for hold in holds for frame in assessed_frames(hold)]
    used = {name for frame in frames for name in (frame.scantling, *frame.modified.values())}
    particulars = {"depth_m", "draught_m", "deadweight_t", "bilge_keel", "gm_m"}
    particulars |= {"annex_1_approval", "class_allowance_percent"}
    return {
        **ship.model_dump(mode="json", include=particulars),
        "roll_radius": ship.roll_radius_m or ship.mass_distribution,
        "attestations": {point: word for point, word in ship.attestations.items() if word is not None},
        "unrecorded_holds": unrecorded_holds(ship),
        "holds": [_hold(hold) for hold in holds],
        "scantlings": {name: ship.scantlings[name].model_dump(mode="json") for name in sorted(used)},
    }


def _hold(hold: Hold) -> JsonObject:
    frames = [
        {
            **frame.model_dump(
                mode="json", include={"number", "x_m", "scantling", "abaft_collision_bulkhead"}
            ),
            "sides": {side: [frame.scantling_on(side), side in frame.tripping_brackets] for side in SIDES},
        }
        for frame in assessed_frames(hold)
    ]
    return {
        **hold.model_dump(mode="json", include={"number", "may_be_empty", "frame_count"}),
        "frames": frames,
    }


def _section(section: Section) -> JsonObject:
    data = section.model_dump(mode="json")
    for members in (data["plates"], data["longitudinals"]):
        members.sort(key=itemgetter("id"))
    for plate in data["plates"]:
        plate["openings"].sort(key=itemgetter("breadth_m", "length_m"))
    return data

"""This module prefills the repair editor's rows with repairs that would close the open actions."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from rules.engine import Action, FrameResult, at_least, rounded_down
from rules.engine.hull_girder import SectionResult
from rules.engine.side_frames import built_flange, new_web_mm, stock_size, targets
from rules.pages.result.lists import FrameAction
from surveys.records import FrameRepair, SectionLocation
from surveys.records.repair_places import FrameRepairPlace

from .effects import AssessedRepairs
from .places import FrameOrSectionPlace
from .rows import RepairRow


def row_at(assessed: AssessedRepairs, place: FrameOrSectionPlace) -> RepairRow:
    """Return a row with the smallest stock size that the rules allow, and any recorded grade and remark."""
    recorded = assessed.repairs.get(place)
    row = RepairRow.of(recorded) if recorded else RepairRow(place)
    if recorded:  # A proposal must not replace a recorded repair unless the user selects it.
        row.take, row.advice = (
            False,
            "Select this only if the recorded repair was wrong, or has been made again.",
        )
    frame, least = assessed.frame_at(place), assessed.as_built_mm(place)
    zone = place.zone if isinstance(place, FrameRepairPlace) else None
    if frame and zone and place.part == "web":
        limits = frame["zones"][zone]
        least = new_web_mm(limits["t_ab"], limits["t_coat"], limits["t_ren"])
    if least and "thickness_mm" in row.inputs:
        row.values["thickness_mm"] = f"{stock_size(least):g}"
    if frame and zone and "width_mm" in row.inputs:
        row.values["width_mm"] = f"{built_flange(assessed.remedies.scantling(frame), zone).width_mm:.12g}"
    return row


def rows_for_actions(assessed: AssessedRepairs, actions: Iterable[FrameAction]) -> list[RepairRow]:
    rows: dict[FrameRepairPlace, RepairRow] = {}
    for _, group in groupby(actions, key=lambda each: id(each.frame)):
        own = list(group)
        rows |= _frame_rows(assessed, own[0].frame, [each.action for each in own])
    return list(rows.values())


def _frame_rows(
    assessed: AssessedRepairs, frame: FrameResult, actions: list[Action]
) -> dict[FrameRepairPlace, RepairRow]:
    rows = {}
    for action in actions:
        if action["kind"] != "reinforcement":
            place = FrameRepairPlace.of(
                frame["frame"], frame["side"], action["kind"], action.get("zone"), action.get("part", "web")
            )
            rows[place] = row_at(assessed, place)
    for action in actions:
        if action["kind"] == "reinforcement":
            planned = [FrameRepair.model_validate(row.entry()) for row in rows.values()]
            rows |= _flange_rows(assessed, frame, action, planned)
    # A part that is renewed needs no separate repair of its defect.
    needed = (place for place in rows if place.kind != "defect" or place.renewal not in rows)
    return {place: rows[place] for place in sorted(needed)}


def _flange_rows(
    assessed: AssessedRepairs, frame: FrameResult, action: Action, planned: list[FrameRepair]
) -> Iterator[tuple[FrameRepairPlace, RepairRow]]:
    """Yield the rows that reinforce a frame, leaving out a recorded flange that is already large enough."""
    remedies = assessed.remedies
    for zone, target in targets(action).items():
        place = FrameRepairPlace.of(frame["frame"], frame["side"], "renewal", zone, "flange")
        row = row_at(assessed, place)
        kept = place in assessed.repairs and all(repair.place != place for repair in planned)
        if kept and at_least(remedies.modulus(frame, zone, planned) or 0, target):
            continue
        if size := remedies.flange_for(frame, zone, target, planned):
            row.values |= {"thickness_mm": f"{size.thickness_mm:g}", "width_mm": f"{size.width_mm:.12g}"}
            modulus = remedies.modulus(frame, zone, [*planned, FrameRepair.model_validate(row.entry())])
            row.hint = f"With the other proposals, this size gives {rounded_down(modulus or 0, 0)} cm³."
        else:
            row.advice = (
                "No size found: a part of this section is not gauged, or a new flange alone is not enough. "
                "Gauge or renew its web and shell."
            )
        yield place, row


def restoring_rows(assessed: AssessedRepairs, section: SectionResult) -> list[RepairRow]:
    """Return rows for the renewals that would bring each flange of a section within its limit."""
    return [
        row_at(assessed, SectionLocation(section["section"], member["member"], member["side"], part))
        for restoration in section["restore"].values()
        if restoration
        for member in restoration["members"]
        for part in member["parts"]
    ]

"""The editor's rows, prefilled with repairs that would close the open actions."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from rules.engine import Action, FrameResult
from rules.engine.compare import at_least
from rules.engine.hull_girder import SectionResult
from rules.engine.side_frames.annex2.actions import new_web_mm
from rules.engine.side_frames.annex2.remedies import built_flange, stock_size, targets
from rules.engine.wording import rounded_down
from rules.pages.result.lists import Task
from surveys.records import FrameRepair
from surveys.services.entries import Place

from .rows import Row
from .situation import Situation, zone_of


def frame_place(frame: FrameResult, kind: str, zone: str = "", part: str = "web") -> Place:
    return ("frame", frame["frame"], frame["side"], zone, part, kind)


def row_at(situation: Situation, place: Place) -> Row:
    """With the least stock size that the rules allow there, and any recorded repair's grade and remark."""
    recorded = situation.repairs.get(place)
    row = Row.of(recorded) if recorded else Row(place)
    if recorded:  # A proposal must not take the place of a fact by default.
        row.take, row.advice = (
            False,
            "Tick this only if the recorded repair was wrong, or has been made again.",
        )
    frame, zone, least = situation.frame_at(place), zone_of(place), situation.as_built_mm(place)
    if frame and zone and place[4] == "web":
        limits = frame["zones"][zone]
        least = new_web_mm(limits["t_ab"], limits["t_coat"], limits["t_ren"])
    if least and "thickness_mm" in row.inputs:
        row.values["thickness_mm"] = f"{stock_size(least):g}"
    if frame and zone and "width_mm" in row.inputs:
        row.values["width_mm"] = f"{built_flange(situation.remedies.scantling(frame), zone).width_mm:.12g}"
    return row


def rows_for_tasks(situation: Situation, tasks: Iterable[Task]) -> list[Row]:
    rows: dict[Place, Row] = {}
    for _, group in groupby(tasks, key=lambda task: id(task.frame)):
        own = list(group)
        rows |= _frame_rows(situation, own[0].frame, [task.action for task in own])
    return list(rows.values())


def _frame_rows(situation: Situation, frame: FrameResult, actions: list[Action]) -> dict[Place, Row]:
    rows = {}
    for action in actions:
        if action["kind"] != "reinforcement":
            place = frame_place(frame, action["kind"], action.get("zone", ""), action.get("part", "web"))
            rows[place] = row_at(situation, place)
    for action in actions:
        if action["kind"] == "reinforcement":
            planned = [FrameRepair.model_validate(row.entry()) for row in rows.values()]
            rows |= {row.place: row for row in _flange_rows(situation, frame, action, planned)}
    # New steel takes a defect away with the old.
    return {
        at: row for at, row in sorted(rows.items()) if at[5] != "defect" or (*at[:5], "renewal") not in rows
    }


def _flange_rows(
    situation: Situation, frame: FrameResult, action: Action, planned: list[FrameRepair]
) -> Iterator[Row]:
    """A flange that is recorded and large enough is left as it is."""
    remedies = situation.remedies
    for zone, target in targets(action).items():
        row = row_at(situation, frame_place(frame, "renewal", zone, "flange"))
        kept = row.place in situation.repairs and all(each.place != row.place for each in planned)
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
        yield row


def restoring_rows(situation: Situation, section: SectionResult) -> list[Row]:
    """The members that would bring each flange within its limit."""
    return [
        row_at(situation, ("section", section["section"], member["member"], member["side"], part))
        for restoration in section["restore"].values()
        if restoration
        for member in restoration["members"]
        for part in member["parts"]
    ]

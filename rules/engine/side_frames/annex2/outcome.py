"""This module decides the outcome of each hold, and of annex 2 as a whole."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from rules.engine.compare import below
from rules.engine.dates import survey_number
from rules.engine.notes import Note, note
from rules.engine.result import Action, Annex2Result, FrameResult, HoldResult, Outcome, action_location, worst
from rules.engine.scope import lacks_frames, unrecorded_holds
from rules.engine.wording import counted
from surveys.records import SIDE_NAMES, SIDES, Hold

from .extent import hold_extent, needs_second_full_hold, reduced_holds
from .frame_groups import grouped_remarks
from .frames import assess_frame
from .surveyed_frames import SurveyedFrames


class Annex2(NamedTuple):
    result: Annex2Result
    missing: list[Note]
    warnings: list[Note]


def assess_annex_2(surveyed: SurveyedFrames, as_of: date) -> Annex2:
    number = survey_number(surveyed.ship, surveyed.campaign, as_of)
    holds: list[HoldResult] = []
    frames: list[FrameResult] = []
    missing: list[Note] = []
    warnings: list[Note] = []
    for hold in surveyed.holds:
        results = [assess_frame(*each) for each in surveyed.in_hold(hold.number)]
        holds.append(_hold_result(hold, results, surveyed, number))
        frames += results
        missing += [*_extent_gaps(holds[-1]), *grouped_remarks(results, "missing")]
        warnings += [*_reduced_extent_warnings(hold, surveyed), *grouped_remarks(results, "warnings")]
        warnings += _no_flange_warnings(hold, surveyed)
    warnings += _left_out_warnings(surveyed)

    lacks_full_hold = needs_second_full_hold(surveyed.holds, surveyed.campaign, number) and not any(
        min(hold["gauged"].values()) >= hold["frame_count"] for hold in holds if hold["hold"] != 1
    )
    if lacks_full_hold:
        message = "At renewal survey 3, one hold besides hold 1 must have every frame gauged."
        missing.append(note("no_second_full_hold", message))
    lacks_holds = not holds or unrecorded_holds(surveyed.ship) or lacks_full_hold
    outcome = worst(("incomplete" if lacks_holds else None, *(hold["outcome"] for hold in holds)))
    return Annex2(
        Annex2Result(outcome=outcome, survey_number=number, holds=holds, frames=frames), missing, warnings
    )


def _hold_result(hold: Hold, frames: list[FrameResult], surveyed: SurveyedFrames, number: int) -> HoldResult:
    actions = [action for frame in frames for action in frame["actions"]]
    has_actions = hold.number in surveyed.others.wasted_holds or any(
        _raises_extent(action, frame, surveyed) for frame in frames for action in frame["actions"]
    )
    extent = hold_extent(hold, surveyed.ship, surveyed.campaign, number, has_actions)
    visited = [frame["side"] for frame in frames if frame["visited"]]
    gauged = {side: visited.count(side) for side in SIDES}
    statuses = {frame["status"] for frame in frames}
    outcome: Outcome = "compliant"
    if "open" in statuses:
        outcome = "not_compliant"
    elif "incomplete" in statuses or lacks_frames(hold) or min(gauged.values()) < extent["required_frames"]:
        outcome = "incomplete"
    return {
        "hold": hold.number,
        "outcome": outcome,
        "frame_count": hold.frame_count,
        "extent": extent,
        "gauged": gauged,
        "open_actions": sum(not action["done"] for action in actions),
    }


def _raises_extent(action: Action, frame: FrameResult, surveyed: SurveyedFrames) -> bool:
    """Return whether an action means that the whole hold must be gauged.

    Every action does, except a renewal that only closes an earlier survey's finding.
    """
    return action.get("cause") != "voluntary" or action_location(frame, action) not in surveyed.others.closing


def _extent_gaps(hold: HoldResult) -> Iterator[Note]:
    extent, gauged = hold["extent"], hold["gauged"]
    if short := [side for side in SIDES if gauged[side] < extent["required_frames"]]:
        has = " and ".join(f"{gauged[side]} to {SIDE_NAMES[side]}" for side in SIDES)
        message = (
            f"Hold {hold['hold']} needs {counted(extent['required_frames'], 'frame')} gauged on each side "
            f"({extent['required_percent']} %), and has {has}. {extent['reason']}"
        )
        yield note(
            "extent_not_reached", message, hold=hold["hold"], side=short[0] if len(short) == 1 else None
        )


def _reduced_extent_warnings(hold: Hold, surveyed: SurveyedFrames) -> Iterator[Note]:
    if hold.number not in reduced_holds(surveyed.campaign):
        return
    signs = set()
    for loaded, _, entries in surveyed.in_hold(hold.number):
        pits = [((r.zone, r.part), r.pit_mm) for r in entries.detailed if r.pit_mm]
        webs = [((zone, "web"), web.t_m) for zone, web in entries.webs.items() if web.t_m]
        for place, thickness in (*webs, *entries.plating.items(), *pits):
            if below(thickness, loaded.build.scantling.as_built_mm(*place) or 0):
                signs.add("diminution")
        coatings = {web.coating for web in entries.webs.values()} | {r.coating for r in entries.detailed}
        if coatings - {None, "as_new"}:
            signs.add("worn coating")
    if signs:
        message = (
            f"Hold {hold.number} has a reduced extent, which is for holds with no diminution and coating "
            f"as new, but its readings show {' and '.join(sorted(signs))}."
        )
        yield note("reduced_extent_in_doubt", message, hold=hold.number)


def _no_flange_warnings(hold: Hold, surveyed: SurveyedFrames) -> Iterator[Note]:
    visited = [entries for _, _, entries in surveyed.in_hold(hold.number) if entries.visited]
    if visited and not any(part == "flange" for entries in visited for _, part in entries.plating):
        message = (
            f"Hold {hold.number} has no flange gauged. UR Z10.2 asks for the flanges as well as the webs."
        )
        yield note("no_flange_gauged", message, hold=hold.number)


def _left_out_warnings(surveyed: SurveyedFrames) -> Iterator[Note]:
    """Yield warnings for readings and repairs on unassessed frames, because they may record a crack."""
    entered = {number for number, _ in surveyed.entries}
    for hold in sorted(surveyed.ship.holds, key=lambda hold: hold.number):
        assessed = hold.number in surveyed.frames
        left_out = [frame for frame in hold.frames if frame.ice_intermediate or not assessed]
        if any(frame.number in entered for frame in left_out):
            what = "intermediate ice frames" if assessed else "frames behind a double-side skin"
            message = f"Hold {hold.number} has readings or repairs on {what}. They are not assessed."
            yield note("entries_left_out", message, hold=hold.number)

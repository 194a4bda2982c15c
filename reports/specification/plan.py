"""This module plans the work on each frame, with and without optional tripping brackets."""

from collections.abc import Collection, Iterator
from datetime import date
from itertools import groupby
from operator import itemgetter

from rules.display.side_frames import frames_of, open_actions
from rules.engine import FrameResult, Result, assess
from rules.engine.history import as_judged
from rules.engine.side_frames import Remedies, least_tripping_bracket_mm, stock_size
from surveys.records import FrameLocation, FrameRepair, SurveyFile

from . import wording
from .earlier import with_earlier_findings
from .quantities import Quantities, bracket_plate
from .work import FrameWork, Work, frame_items

#: A plan lists the work on each frame, in the result's order. A frame with no work has an empty list.
Plan = dict[FrameLocation, list[FrameWork]]

#: A frame space gets one bracket at midspan and one at the lower bracket [annex 2, 2.3].
BRACKETS_IN_SPACE = 2


def frame_key(frame: FrameResult) -> FrameLocation:
    return FrameLocation(frame["frame"], frame["side"])


def plan_work(survey: SurveyFile, result: Result, braced: Collection[FrameLocation] = ()) -> Plan:
    """Return the work on every frame. Frames in `braced` get tripping brackets even if none are required."""
    frames, remedies = frames_of(result), Remedies(as_judged(survey, result))
    plan = {frame_key(frame): frame_items(frame, remedies) for frame in frames}
    _add_later_reinforcements(plan, survey, result)
    for _, row in groupby(frames, key=itemgetter("hold", "side")):
        for item in _tripping_brackets(list(row), remedies, braced):
            plan[frame_key(item.frame)].append(item)
    return plan


def plan_bracket_option(survey: SurveyFile, result: Result, plan: Plan) -> Plan | None:
    """Return the plan with tripping brackets wherever they avoid a renewal, or None if they avoid none."""
    candidates = [frame for frame in result["annex_2"]["frames"] if _may_avoid_renewal(frame)]
    if not candidates:
        return None
    trial = _plan_with_brackets(survey, result, candidates)
    gaining = [f for f in candidates if _renewals(plan[frame_key(f)]) - _renewals(trial[frame_key(f)])]
    if len(gaining) == len(candidates):
        return trial
    return _plan_with_brackets(survey, result, gaining) if gaining else None


def _may_avoid_renewal(frame: FrameResult) -> bool:
    slender = (z["finding"] == "renew" and z["governs"] == "t_ren_dt" for z in frame["zones"].values())
    return frame["status"] == "open" and not frame["tripping_brackets"] and any(slender)


def _renewals(items: list[FrameWork]) -> set[object]:
    return {item.place for item in items if item.work.kind == "renewal" and item.work.part == "web"}


def _plan_with_brackets(survey: SurveyFile, result: Result, frames: list[FrameResult]) -> Plan:
    remedies = Remedies(survey)
    brackets = (
        FrameRepair.model_validate(
            {
                "frame": frame["frame"],
                "side": frame["side"],
                "kind": "tripping_brackets",
                "thickness_mm": least_tripping_bracket_mm(remedies.scantling(frame)),
            }
        )
        for frame in frames
    )
    fitted = survey.with_repairs(brackets)
    return plan_work(fitted, _assessed(fitted, result), set(map(frame_key, frames)))


def _assessed(survey: SurveyFile, like: Result) -> Result:
    return with_earlier_findings(assess(survey, date.fromisoformat(like["as_of"])))


def _add_later_reinforcements(plan: Plan, survey: SurveyFile, result: Result) -> None:
    """Add the reinforcements that turn out to be needed after a part that was not gauged is renewed.

    The renewal makes the section's modulus known, and that modulus may be too low.
    """
    unknown = {
        frame_key(frame)
        for frame in result["annex_2"]["frames"]
        if plan[frame_key(frame)] and frame["bending"] and None in frame["bending"].values()
        if all(action["kind"] != "reinforcement" for action in frame["actions"])
    }
    if not unknown:
        return
    repaired = survey.with_repairs(repair for key in unknown for item in plan[key] if (repair := item.repair))
    remedies = Remedies(repaired)
    for frame in _assessed(repaired, result)["annex_2"]["frames"]:
        if (key := frame_key(frame)) in unknown:
            more = frame_items(frame, remedies)
            replaced = {item.place for item in more if item.repair}
            plan[key] = [*(item for item in plan[key] if item.place not in replaced), *more]


def _tripping_brackets(
    row: list[FrameResult], remedies: Remedies, braced: Collection[FrameLocation]
) -> Iterator[FrameWork]:
    """Yield the brackets for one side of a hold. Two neighbouring frames share the brackets between them."""
    wanted = [
        frame_key(frame) in braced
        or any(action["kind"] == "tripping_brackets" for action in open_actions(frame))
        for frame in row
    ]
    for index, frame in enumerate(row):
        if not wanted[index]:
            continue
        beside = index + 1 if index + 1 < len(row) else max(index - 1, 0)
        pair = remedies.scantling(frame), remedies.scantling(row[beside])
        thickness = stock_size(max(map(least_tripping_bracket_mm, pair)))
        plate, grade = bracket_plate(*pair), wording.grade(max(pair, key=lambda each: each.yield_mpa), "web")
        work = Work("tripping_brackets", "Fit tripping brackets.", None, "web", thickness, None, plate, grade)
        steel = Quantities(BRACKETS_IN_SPACE * plate.tonnes(thickness), brackets=BRACKETS_IN_SPACE)
        yield FrameWork(
            frame, work, steel, f"In the space towards frame {row[beside]['frame']}." * (beside != index)
        )
        if beside > index and wanted[beside]:
            wanted[beside] = False
            yield FrameWork(row[beside], work, Quantities(), f"Shares those of frame {frame['frame']}.")

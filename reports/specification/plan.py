"""All the work that closes a result's open actions, as it stands and with more tripping brackets."""

from collections.abc import Collection, Iterator
from datetime import date
from itertools import groupby
from operator import itemgetter

from rules.engine import FrameResult, Result, assess
from rules.engine.side_frames.annex2.actions import least_tripping_bracket_mm
from rules.engine.side_frames.annex2.remedies import Remedies, stock_size
from rules.results import open_actions
from surveys.records import FrameRepair, Side, SurveyFile

from . import wording
from .quantities import Quantities, bracket_plate
from .work import Item, Work, frame_items

FrameKey = tuple[str, Side]
#: By frame, in the order of the result. A frame with no work has an empty list.
Plan = dict[FrameKey, list[Item]]

#: One at midspan and one at the lower bracket [annex 2, 2.3].
BRACKETS_IN_SPACE = 2


def key_of(frame: FrameResult) -> FrameKey:
    return frame["frame"], frame["side"]


def plan_of(survey: SurveyFile, result: Result, braced: Collection[FrameKey] = ()) -> Plan:
    """`braced` are frames that get tripping brackets although no open action asks for them."""
    frames, remedies = result["annex_2"]["frames"], Remedies(survey)
    plan = {key_of(frame): frame_items(frame, remedies) for frame in frames}
    _add_revealed_work(plan, survey, result)
    for _, row in groupby(frames, key=itemgetter("hold", "side")):
        for item in _tripping_brackets(list(row), remedies, braced):
            plan[key_of(item.frame)].append(item)
    return plan


def braced_plan(survey: SurveyFile, result: Result, plan: Plan) -> Plan | None:
    """With tripping brackets wherever they save a renewal. None if they save none."""
    candidates = [frame for frame in result["annex_2"]["frames"] if _may_gain(frame)]
    if not candidates:
        return None
    trial = _fitted(survey, result, candidates)
    gaining = [f for f in candidates if _renewals(plan[key_of(f)]) - _renewals(trial[key_of(f)])]
    if len(gaining) == len(candidates):
        return trial
    return _fitted(survey, result, gaining) if gaining else None


def _may_gain(frame: FrameResult) -> bool:
    slender = (z["finding"] == "renew" and z["governs"] == "t_ren_dt" for z in frame["zones"].values())
    return frame["status"] == "open" and not frame["tripping_brackets"] and any(slender)


def _renewals(items: list[Item]) -> set[object]:
    return {item.place for item in items if item.work.kind == "renewal" and item.work.part == "web"}


def _fitted(survey: SurveyFile, result: Result, frames: list[FrameResult]) -> Plan:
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
    return plan_of(fitted, _assessed(fitted, result), set(map(key_of, frames)))


def _assessed(survey: SurveyFile, like: Result) -> Result:
    return assess(survey, date.fromisoformat(like["as_of"]))


def _add_revealed_work(plan: Plan, survey: SurveyFile, result: Result) -> None:
    """Renewing a part that was never gauged makes its section's modulus known, and it may be too low."""
    unknown = {
        key_of(frame)
        for frame in result["annex_2"]["frames"]
        if plan[key_of(frame)] and frame["bending"] and None in frame["bending"].values()
        if all(action["kind"] != "reinforcement" for action in frame["actions"])
    }
    if not unknown:
        return
    repaired = survey.with_repairs(repair for key in unknown for item in plan[key] if (repair := item.repair))
    remedies = Remedies(repaired)
    for frame in _assessed(repaired, result)["annex_2"]["frames"]:
        if (key := key_of(frame)) in unknown:
            more = frame_items(frame, remedies)
            replaced = {item.place for item in more if item.repair}
            plan[key] = [*(item for item in plan[key] if item.place not in replaced), *more]


def _tripping_brackets(
    row: list[FrameResult], remedies: Remedies, braced: Collection[FrameKey]
) -> Iterator[Item]:
    """For one side of a hold, from aft. Two neighbours share the brackets in the space between them."""
    wanted = [
        key_of(frame) in braced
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
        yield Item(
            frame, work, steel, f"In the space towards frame {row[beside]['frame']}." * (beside != index)
        )
        if beside > index and wanted[beside]:
            wanted[beside] = False
            yield Item(row[beside], work, Quantities(), f"Shares those of frame {frame['frame']}.")

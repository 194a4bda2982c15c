"""This module builds the repair specification: numbered lines of work, and totals for each hold."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

from rules.engine import WORKMANSHIP, FrameResult, Result, Statement, frame_runs, workmanship
from rules.engine.side_frames import group_frames
from surveys.records import BulkCarrier, FrameLocation, SurveyFile

from . import wording
from .earlier import with_earlier_findings
from .form_work import FormWork, form_work
from .plan import Plan, frame_key, plan_bracket_option, plan_work
from .quantities import Quantities, total
from .work import FrameWork, Work

_KINDS = list(WORKMANSHIP)


@dataclass(frozen=True)
class WorkLine:
    """The yard prices each line. A line is the same work on one or more frames of one hold."""

    #: The yard quotes against this number. 1.4 is the fourth line of hold 1.
    number: str
    hold: int
    work: Work
    where: str
    items: list[FrameWork]
    quantities: Quantities


@dataclass(frozen=True)
class BracketOption:
    """This is an alternative plan, in which tripping brackets are fitted in place of some renewals."""

    #: Both lists cover only the frames that the option changes. `listed` is their work without the option,
    #: and `instead` is their work with it.
    listed: list[WorkLine]
    instead: list[WorkLine]
    #: `plan` and `total` describe the whole ship if the option is taken.
    plan: Plan
    total: Quantities
    #: This is the net saving, after the weight of the brackets has been subtracted.
    steel_saved_t: float
    more_coating_m2: float
    more_brackets: int


@dataclass(frozen=True)
class Specification:
    plan: Plan
    lines: list[WorkLine]
    #: The key is the hold's number. Holds without work are left out.
    holds: dict[int, Quantities]
    total: Quantities
    option: BracketOption | None
    cautions: list[str]
    #: This work comes from the thickness report. Its steel is a rougher estimate, so it is not in `total`.
    forms: FormWork

    @property
    def workmanship(self) -> list[tuple[str, Statement]]:
        lines = self.lines + (self.option.instead if self.option else [])
        return workmanship(line.work.kind for line in lines)


def specify(survey: SurveyFile, result: Result) -> Specification:
    """Return the repair specification for the work that this survey and earlier surveys leave open."""
    result = with_earlier_findings(result)
    if not isinstance(survey.ship, BulkCarrier):
        cautions = list(wording.general_cautions(result))
        return Specification({}, [], {}, Quantities(), None, cautions, form_work(result, ()))
    plan = plan_work(survey, result)
    renewed = {
        FrameLocation(at.frame, at.side, item.work.zone, item.work.part)
        for at, items in plan.items()
        for item in items
        if item.work.kind == "renewal"
    }
    holds = _by_hold(plan)
    whole = total(holds.values())
    braced = plan_bracket_option(survey, result, plan)
    return Specification(
        plan=plan,
        lines=_lines(result, plan, plan.keys()),
        holds=holds,
        total=whole,
        option=_option(result, plan, braced, whole) if braced else None,
        cautions=list(wording.cautions(survey.ship, result, whole.unestimated)),
        forms=form_work(result, renewed),
    )


def _option(result: Result, plan: Plan, braced: Plan, listed: Quantities) -> BracketOption:
    def work_in(items: list[FrameWork]) -> set[tuple[Work, Quantities]]:
        return {(item.work, item.quantities) for item in items}

    changed = {key for key in plan if work_in(plan[key]) != work_in(braced[key])}
    whole = total(_by_hold(braced).values())
    return BracketOption(
        listed=_lines(result, plan, changed, "A"),
        instead=_lines(result, braced, changed, "B"),
        plan=braced,
        total=whole,
        steel_saved_t=round(listed.steel_t - whole.steel_t, 3),
        more_coating_m2=round(whole.coating_m2 - listed.coating_m2, 1),
        more_brackets=whole.brackets - listed.brackets,
    )


def _by_hold(plan: Plan) -> dict[int, Quantities]:
    items = (item for of_frame in plan.values() for item in of_frame)
    holds = groupby(items, key=lambda item: item.frame["hold"])
    return {hold: total(item.quantities for item in run) for hold, run in holds}


def _lines(result: Result, plan: Plan, chosen: Collection[FrameLocation], prefix: str = "") -> list[WorkLine]:
    def items_of(frame: FrameResult) -> list[FrameWork]:
        return plan[frame_key(frame)] if frame_key(frame) in chosen else []

    lines = []
    for hold, run in groupby(result["annex_2"]["frames"], key=itemgetter("hold")):
        frames = list(run)
        places = group_frames(frames, lambda frame: (item.work for item in items_of(frame)))
        in_hold = [item for frame in frames for item in items_of(frame)]
        for index, work in enumerate(sorted(places, key=_sort_key), 1):
            items = [item for item in in_hold if item.work == work]
            quantities, where = total(item.quantities for item in items), frame_runs(places[work])
            lines.append(WorkLine(f"{prefix}{hold}.{index}", hold, work, where, items, quantities))
    return lines


def _sort_key(work: Work) -> tuple[int, str, bool, str, float]:
    return _KINDS.index(work.kind), work.zone or "", work.part != "web", work.part, work.thickness_mm or 0

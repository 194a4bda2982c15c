"""A plan as it is printed: like work gathered into lines, with totals by hold."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

from rules.engine import WORKMANSHIP, FrameResult, Result, workmanship
from rules.engine.side_frames.annex2.digest import places_by
from rules.engine.text.interpretations import Statement
from rules.engine.wording import frame_runs
from surveys.records import BulkCarrier, SurveyFile

from . import wording
from .plan import FrameKey, Plan, braced_plan, key_of, plan_of
from .quantities import Quantities, total
from .work import Item, Work

_KINDS = list(WORKMANSHIP)


@dataclass(frozen=True)
class Line:
    """Equal work on frames of one hold."""

    #: For the yard to quote against, such as 1.4 for the fourth line of hold 1.
    number: str
    hold: int
    work: Work
    where: str
    items: list[Item]
    quantities: Quantities


@dataclass(frozen=True)
class Option:
    """Tripping brackets in place of renewals."""

    #: The work on the frames where the two plans differ: as listed, and instead.
    listed: list[Line]
    instead: list[Line]
    #: The whole ship's work and totals if the option is taken.
    plan: Plan
    holds: dict[int, Quantities]
    total: Quantities
    #: Net of the brackets' own steel.
    steel_saved_t: float
    more_coating_m2: float
    more_brackets: int


@dataclass(frozen=True)
class Specification:
    plan: Plan
    lines: list[Line]
    #: Of each hold that has work.
    holds: dict[int, Quantities]
    total: Quantities
    option: Option | None
    cautions: list[str]

    @property
    def workmanship(self) -> list[tuple[str, Statement]]:
        lines = self.lines + (self.option.instead if self.option else [])
        return workmanship(line.work.kind for line in lines)


def specify(survey: SurveyFile, result: Result) -> Specification:
    assert isinstance(survey.ship, BulkCarrier)
    plan = plan_of(survey, result)
    holds = _by_hold(plan)
    whole = total(holds.values())
    braced = braced_plan(survey, result, plan)
    return Specification(
        plan=plan,
        lines=_lines(result, plan, plan.keys()),
        holds=holds,
        total=whole,
        option=_option(result, plan, braced, whole) if braced else None,
        cautions=list(wording.cautions(survey.ship, result, whole.unestimated)),
    )


def _option(result: Result, plan: Plan, braced: Plan, listed: Quantities) -> Option:
    def work_in(items: list[Item]) -> set[tuple[Work, Quantities]]:
        return {(item.work, item.quantities) for item in items}

    changed = {key for key in plan if work_in(plan[key]) != work_in(braced[key])}
    holds = _by_hold(braced)
    whole = total(holds.values())
    return Option(
        listed=_lines(result, plan, changed, "A"),
        instead=_lines(result, braced, changed, "B"),
        plan=braced,
        holds=holds,
        total=whole,
        steel_saved_t=round(listed.steel_t - whole.steel_t, 3),
        more_coating_m2=round(whole.coating_m2 - listed.coating_m2, 1),
        more_brackets=whole.brackets - listed.brackets,
    )


def _by_hold(plan: Plan) -> dict[int, Quantities]:
    items = (item for of_frame in plan.values() for item in of_frame)
    holds = groupby(items, key=lambda item: item.frame["hold"])
    return {hold: total(item.quantities for item in run) for hold, run in holds}


def _lines(result: Result, plan: Plan, chosen: Collection[FrameKey], prefix: str = "") -> list[Line]:
    def items_of(frame: FrameResult) -> list[Item]:
        return plan[key_of(frame)] if key_of(frame) in chosen else []

    lines = []
    for hold, run in groupby(result["annex_2"]["frames"], key=itemgetter("hold")):
        frames = list(run)
        places = places_by(frames, lambda frame: (item.work for item in items_of(frame)))
        in_hold = [item for frame in frames for item in items_of(frame)]
        for index, work in enumerate(sorted(places, key=_rank), 1):
            items = [item for item in in_hold if item.work == work]
            quantities, where = total(item.quantities for item in items), frame_runs(places[work])
            lines.append(Line(f"{prefix}{hold}.{index}", hold, work, where, items, quantities))
    return lines


def _rank(work: Work) -> tuple[int, str, bool, str, float]:
    return _KINDS.index(work.kind), work.zone or "", work.part != "web", work.part, work.thickness_mm or 0

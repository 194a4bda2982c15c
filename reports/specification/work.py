"""This module turns a frame's open actions into work, using the smallest stock sizes that are enough."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from rules.display.side_frames import open_actions
from rules.engine import (
    Action,
    ActionKind,
    FrameResult,
    action_sentence,
    at_least,
    modulus_to_reach,
    part_in_words,
)
from rules.engine.side_frames import Remedies, built_flange, stock_size, targets
from surveys.records import FrameRepair, Part, Scantling, Zone

from . import wording
from .quantities import UNESTIMATED, PlateSize, Quantities, coated_strip, plate_of


@dataclass(frozen=True)
class Work:
    """This describes a piece of work without its frame, so that equal work on many frames can be grouped."""

    kind: ActionKind
    text: str
    zone: Zone | None = None
    part: Part = "web"
    thickness_mm: float | None = None
    #: Only a flange has a width.
    width_mm: float | None = None
    #: This is the size of the plate to order, or of the surface to coat.
    plate: PlateSize | None = None
    grade: str = ""
    note: str = ""

    @property
    def size(self) -> str:
        sizes = [*(self.plate or ()), *filter(None, [self.thickness_mm])]
        return f"{' × '.join(f'{each:,g}' for each in sizes)} mm" if sizes else ""


class WorkKey(NamedTuple):
    """This identifies a piece of work within its frame, by its kind, zone and part."""

    kind: str
    zone: Zone | None
    part: Part


@dataclass(frozen=True)
class FrameWork:
    frame: FrameResult
    work: Work
    quantities: Quantities
    #: A remark applies only to this frame, while `Work.note` applies to every frame with the same work.
    remark: str = ""

    @property
    def place(self) -> WorkKey:
        kind = self.work.kind
        return WorkKey("renewal" if kind == "reinforcement" else kind, self.work.zone, self.work.part)

    @property
    def repair(self) -> FrameRepair | None:
        """Return the repair that would record this work as done, or None for a reinforcement with no size."""
        work = self.work
        if work.kind == "reinforcement" and work.thickness_mm is None:
            return None
        entry = {
            "kind": self.place.kind,
            "zone": work.zone,
            "part": None if work.part == "web" else work.part,
        }
        sizes = {"thickness_mm": work.thickness_mm, "width_mm": work.width_mm}
        where = {"frame": self.frame["frame"], "side": self.frame["side"]}
        return FrameRepair.model_validate({**where, **entry, **sizes})


def frame_items(frame: FrameResult, remedies: Remedies) -> list[FrameWork]:
    """Return all the work on a frame except tripping brackets, which it shares with its neighbours."""
    scantling = remedies.scantling(frame)
    left = open_actions(frame)
    renewals = [_renewal(frame, scantling, action) for action in left if action["kind"] == "renewal"]
    items = {item.place: item for item in renewals}
    for action in left:
        if action["kind"] == "reinforcement":
            for flange in _reinforcing_flanges(frame, remedies, action, renewals):
                # A flange that has no size yet leaves a plain renewal of that flange standing.
                items[flange.place if flange.repair else flange.place._replace(kind="unsized")] = flange
    others = [_coating(frame, scantling, action) for action in left if action["kind"] == "coating"]
    for action in left:
        if action["kind"] == "defect":
            others.append(_defect(frame, action, WorkKey("renewal", action["zone"], action["part"]) in items))
    return [*items.values(), *others]


def _new_steel(frame: FrameResult, scantling: Scantling, work: Work) -> FrameWork:
    assert work.zone
    assert work.thickness_mm
    plate = plate_of(scantling, work.zone, work.part, work.width_mm or 0)
    steel = Quantities(steel_t=plate.tonnes(work.thickness_mm)) if plate else UNESTIMATED
    note = "" if plate else wording.NO_TANK_SIZE if work.part == "tank" else wording.NO_LENGTH
    grade = wording.grade(scantling, work.part, work.zone)
    return FrameWork(frame, replace(work, plate=plate, grade=grade, note=note), steel)


def _renewal(frame: FrameResult, scantling: Scantling, action: Action) -> FrameWork:
    zone, part = action["zone"], action["part"]
    thickness, width = (
        built_flange(scantling, zone) if part == "flange" else (action["min_thickness_mm"], None)
    )
    text = f"Renew {part_in_words(zone, part)}."
    return _new_steel(frame, scantling, Work("renewal", text, zone, part, stock_size(thickness), width))


def _reinforcing_flanges(
    frame: FrameResult, remedies: Remedies, action: Action, renewals: list[FrameWork]
) -> Iterator[FrameWork]:
    planned = [repair for item in renewals if (repair := item.repair)]
    fitted = {a["zone"] for a in frame["actions"] if a["kind"] == "renewal" and a["part"] == "flange"}
    for zone, target in targets(action).items():
        untouched = all(repair.zone != zone for repair in planned)
        if zone in fitted and untouched and at_least(remedies.modulus(frame, zone) or 0, target):
            continue
        work = Work("reinforcement", f"Reinforce zone {zone} with a new flange.", zone, "flange")
        remark = modulus_to_reach(zone, target)
        if size := remedies.flange_for(frame, zone, target, planned):
            work = replace(work, thickness_mm=size.thickness_mm, width_mm=size.width_mm)
            yield replace(_new_steel(frame, remedies.scantling(frame), work), remark=remark)
        else:
            yield FrameWork(frame, replace(work, note=f"{remark} {wording.NO_FLANGE_SIZE}"), UNESTIMATED)


def _coating(frame: FrameResult, scantling: Scantling, action: Action) -> FrameWork:
    strip = coated_strip(scantling, action["zone"])
    note = "" if strip else wording.NO_LENGTH
    work = Work("coating", action_sentence(action), action["zone"], plate=strip, note=note)
    area = Quantities(coating_m2=strip.square_metres) if strip else UNESTIMATED
    return FrameWork(frame, work, area)


def _defect(frame: FrameResult, action: Action, renewed: bool) -> FrameWork:
    note = wording.GOES_WITH_RENEWAL if renewed else wording.NO_DEFECT_SIZE
    work = Work("defect", action_sentence(action), action["zone"], action["part"], note=note)
    return FrameWork(frame, work, Quantities() if renewed else UNESTIMATED)

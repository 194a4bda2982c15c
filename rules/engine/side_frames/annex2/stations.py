"""All that annex 2 knows of a frame before any reading.

It is calculated once for each scantling of a hold (`Build`), then once for each frame (`Station`).
"""

from dataclasses import dataclass
from itertools import pairwise

from rules.engine.scope import assessed_frames, frames_abaft_bulkhead
from rules.engine.working import Working, under
from surveys.records import SIDES, BulkCarrier, ClassAllowance, Frame, Hold, RuleSet, Scantling, Side, Zone

from .bending import BendingCheck, bending_check_of
from .control import Control, control_indices, required_strength
from .criteria import Limits
from .forces import Span, beam_sea_force, head_sea_force, section_forces, span_of, still_water_force
from .headings import BENDING, LOADS, STRENGTH
from .limits import Webs, frame_limits, webs_of
from .pressures import Sea
from .strength import Resistance, Strength, needed_strength, resistance_of


@dataclass(slots=True)
class Build:
    """One scantling in one hold."""

    name: str
    hold: int
    scantling: Scantling
    allowance: ClassAllowance | None
    span: Span
    still_water_force: float
    beam_sea_force: float
    resistance: Resistance
    webs: Webs
    #: None where the lower bracket needs no bending check.
    bending: BendingCheck | None
    #: The limits that owe nothing to a frame's loads, without and with tripping brackets.
    plain_limits: dict[bool, dict[Zone, Limits]]


def build_of(
    name: str, hold: Hold, ship: BulkCarrier, sea: Sea, rule_set: RuleSet, log: Working | None = None
) -> Build:
    scantling = ship.scantlings[name]
    span = span_of(scantling, under(log, LOADS))
    return Build(
        name=name,
        hold=hold.number,
        scantling=scantling,
        allowance=ship.class_allowance_percent,
        span=span,
        still_water_force=still_water_force(sea, span, log),
        beam_sea_force=beam_sea_force(sea, span, log),
        resistance=resistance_of(scantling, hold.may_be_empty, under(log, STRENGTH)),
        webs=webs_of(scantling, ship.rule_length_m, hold.number == 1, rule_set, log),
        bending=bending_check_of(scantling, rule_set, under(log, BENDING)),
        plain_limits={},
    )


@dataclass(slots=True)
class Station:
    """One frame with its loads and the strength required of it."""

    frame: Frame
    build: Build
    p_fr_a: float
    p_fr_b: float
    required: Strength
    #: Whether the frame is marked as abaft the collision bulkhead, and stands where that can be true.
    abaft_bulkhead: bool
    #: The control frames abaft and ahead of it. None for a control frame.
    between: tuple[Control, Control] | None = None

    def interpolate(self, aft: Control, fore: Control, log: Working | None = None) -> None:
        self.required = required_strength(self.required, self.frame.x_m, aft, fore, log)
        self.between = (aft, fore)

    def limits(
        self, has_tripping_brackets: bool, shear_counts: bool, log: Working | None = None
    ) -> dict[Zone, Limits]:
        shared = {} if shear_counts or self.abaft_bulkhead else self.build.plain_limits
        if has_tripping_brackets not in shared:
            shared[has_tripping_brackets] = frame_limits(
                self.build.webs,
                self.required,
                abaft_bulkhead=self.abaft_bulkhead,
                has_tripping_brackets=has_tripping_brackets,
                shear_counts=shear_counts,
                log=log,
            )
        return shared[has_tripping_brackets]


def station_of(
    frame: Frame, build: Build, sea: Sea, abaft_bulkhead: bool, log: Working | None = None
) -> Station:
    """A frame calculated directly, as a control frame is."""
    p_1 = head_sea_force(sea, build.span, frame.x_m, under(log, LOADS))
    at_a, at_b = section_forces(build.span, build.still_water_force, p_1, build.beam_sea_force, log)
    required = needed_strength(build.resistance, at_a, at_b, under(log, STRENGTH))
    return Station(frame, build, at_a, at_b, required, abaft_bulkhead)


def hold_stations(hold: Hold, ship: BulkCarrier, sea: Sea, rule_set: RuleSet) -> dict[Side, list[Station]]:
    """Each side's frames from aft. The two sides share one calculation unless a repair made them differ."""
    frames = assessed_frames(hold)
    names = {side: [frame.scantling_on(side) for frame in frames] for side in SIDES}
    builds = {name: build_of(name, hold, ship, sea, rule_set) for name in {*names["P"], *names["S"]}}
    abaft = frames_abaft_bulkhead(hold)

    def one_side(side: Side) -> list[Station]:
        row = [
            station_of(frame, builds[name], sea, frame.number in abaft)
            for frame, name in zip(frames, names[side], strict=True)
        ]
        for first, last in pairwise(control_indices(names[side])):
            aft, fore = (Control(frames[i].number, frames[i].x_m, row[i].required) for i in (first, last))
            for station in row[first + 1 : last]:
                station.interpolate(aft, fore)
        return row

    port = one_side("P")
    return {"P": port, "S": port if names["S"] == names["P"] else one_side("S")}

"""This module calculates each frame's loads and required strength, which depend on no reading."""

from dataclasses import dataclass
from itertools import pairwise

from rules.engine.scope import assessed_frames, frames_abaft_bulkhead
from rules.engine.working import Working, under
from surveys.records import SIDES, BulkCarrier, ClassAllowance, Frame, Hold, RuleSet, Scantling, Side, Zone

from .bending import BendingCheck, bending_check_of
from .control import ControlFrame, control_indices, required_strength
from .criteria import WebLimits
from .forces import Span, beam_sea_force, head_sea_force, section_forces, span_of, still_water_force
from .headings import BENDING, LOADS, STRENGTH
from .limits import WebInputs, frame_limits, web_inputs
from .pressures import SeaCoefficients
from .strength import Resistance, Strength, needed_strength, resistance_of


@dataclass(slots=True)
class HoldScantling:
    """These values are shared by all the frames of one frame type in one hold."""

    name: str
    hold: int
    scantling: Scantling
    allowance: ClassAllowance | None
    span: Span
    still_water_force: float
    beam_sea_force: float
    resistance: Resistance
    webs: WebInputs
    #: This is None if the lower bracket needs no bending check.
    bending: BendingCheck | None
    #: This caches the limits that do not depend on a frame's loads, without and with tripping brackets.
    plain_limits: dict[bool, dict[Zone, WebLimits]]


def hold_scantling(
    name: str,
    hold: Hold,
    ship: BulkCarrier,
    sea: SeaCoefficients,
    rule_set: RuleSet,
    log: Working | None = None,
) -> HoldScantling:
    scantling = ship.scantlings[name]
    span = span_of(scantling, under(log, LOADS))
    return HoldScantling(
        name=name,
        hold=hold.number,
        scantling=scantling,
        allowance=ship.class_allowance_percent,
        span=span,
        still_water_force=still_water_force(sea, span, log),
        beam_sea_force=beam_sea_force(sea, span, log),
        resistance=resistance_of(scantling, hold.may_be_empty, under(log, STRENGTH)),
        webs=web_inputs(scantling, ship.rule_length_m, hold.number == 1, rule_set, log),
        bending=bending_check_of(scantling, rule_set, under(log, BENDING)),
        plain_limits={},
    )


@dataclass(slots=True)
class LoadedFrame:
    """This is one frame with the sea loads on it and its required strength."""

    frame: Frame
    build: HoldScantling
    p_fr_a: float
    p_fr_b: float
    required: Strength
    #: This is true if the frame counts as immediately abaft the collision bulkhead.
    abaft_bulkhead: bool
    #: These are the nearest control frames aft and forward. It is None for a control frame.
    between: tuple[ControlFrame, ControlFrame] | None = None

    def interpolate(self, aft: ControlFrame, fore: ControlFrame, log: Working | None = None) -> None:
        self.required = required_strength(self.required, self.frame.x_m, aft, fore, log)
        self.between = (aft, fore)

    def limits(
        self, has_tripping_brackets: bool, shear_counts: bool, log: Working | None = None
    ) -> dict[Zone, WebLimits]:
        known = {} if shear_counts or self.abaft_bulkhead else self.build.plain_limits
        if has_tripping_brackets not in known:
            known[has_tripping_brackets] = frame_limits(
                self.build.webs,
                self.required,
                abaft_bulkhead=self.abaft_bulkhead,
                has_tripping_brackets=has_tripping_brackets,
                shear_counts=shear_counts,
                log=log,
            )
        return known[has_tripping_brackets]


def loaded_frame(
    frame: Frame,
    build: HoldScantling,
    sea: SeaCoefficients,
    abaft_bulkhead: bool,
    log: Working | None = None,
) -> LoadedFrame:
    """Calculate the loads and the required strength of a frame directly, with no interpolation."""
    p_1 = head_sea_force(sea, build.span, frame.x_m, under(log, LOADS))
    at_a, at_b = section_forces(build.span, build.still_water_force, p_1, build.beam_sea_force, log)
    required = needed_strength(build.resistance, at_a, at_b, under(log, STRENGTH))
    return LoadedFrame(frame, build, at_a, at_b, required, abaft_bulkhead)


def loaded_frames(
    hold: Hold, ship: BulkCarrier, sea: SeaCoefficients, rule_set: RuleSet
) -> dict[Side, list[LoadedFrame]]:
    """Return each side's frames from aft. If the two sides are alike, they share one list."""
    frames = assessed_frames(hold)
    names = {side: [frame.scantling_on(side) for frame in frames] for side in SIDES}
    scantlings = {
        name: hold_scantling(name, hold, ship, sea, rule_set) for name in {*names["P"], *names["S"]}
    }
    abaft = frames_abaft_bulkhead(hold)

    def one_side(side: Side) -> list[LoadedFrame]:
        row = [
            loaded_frame(frame, scantlings[name], sea, frame.number in abaft)
            for frame, name in zip(frames, names[side], strict=True)
        ]
        for first, last in pairwise(control_indices(names[side])):
            aft, fore = (
                ControlFrame(frames[i].number, frames[i].x_m, row[i].required) for i in (first, last)
            )
            for loaded in row[first + 1 : last]:
                loaded.interpolate(aft, fore)
        return row

    port = one_side("P")
    return {"P": port, "S": port if names["S"] == names["P"] else one_side("S")}

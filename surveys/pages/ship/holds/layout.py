"""Derive the frames of each hold from its bulkheads and the frame spacing."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import itemgetter

from surveys.records import JsonObject

from ..runs import MAX_RUN, offset_by

MAX_SPACING_M = 5
#: Frames count as evenly spaced within this distance, because drawings round to the millimetre.
_EVEN_WITHIN_M = 0.0005


@dataclass(frozen=True)
class HoldLayout:
    """This describes a hold that has one side frame at every frame station between its two bulkheads."""

    aft_frame: int
    forward_frame: int
    spacing_m: float
    #: This is the aft bulkhead's position. It is None until it is derived from a neighbouring hold.
    aft_x_m: float | None = None

    @property
    def spaces(self) -> int:
        return abs(self.forward_frame - self.aft_frame)

    @property
    def forward_x_m(self) -> float | None:
        return None if self.aft_x_m is None else offset_by(self.aft_x_m, self.spacing_m, self.spaces)

    def positions(self) -> dict[str, float]:
        """Return the position of each side frame by its number, from aft to forward."""
        assert self.aft_x_m is not None
        step = 1 if self.forward_frame > self.aft_frame else -1
        return {
            str(self.aft_frame + step * index): offset_by(self.aft_x_m, self.spacing_m, index)
            for index in range(1, self.spaces)
        }


def with_positions(layouts: Mapping[int, HoldLayout]) -> dict[int, HoldLayout]:
    """Give a position to each hold that shares a bulkhead with a hold whose position is known.

    The keys are hold numbers, and hold 1 is the foremost.
    """
    placed = dict(layouts)
    neighbours = [
        (ahead, abaft)
        for ahead, abaft in pairwise(sorted(placed))
        if placed[ahead].aft_frame == placed[abaft].forward_frame
    ]
    for ahead, abaft in neighbours:
        hold, bulkhead_m = placed[abaft], placed[ahead].aft_x_m
        if hold.aft_x_m is None and bulkhead_m is not None:
            placed[abaft] = replace(hold, aft_x_m=offset_by(bulkhead_m, hold.spacing_m, -hold.spaces))
    for ahead, abaft in reversed(neighbours):
        if placed[ahead].aft_x_m is None:
            placed[ahead] = replace(placed[ahead], aft_x_m=placed[abaft].forward_x_m)
    return placed


def layout_of(hold: JsonObject) -> HoldLayout | None:
    """Return the layout that gives a stored hold's frames, or None if they are incomplete or irregular."""
    frames = sorted(
        (frame for frame in hold["frames"] if not frame.get("ice_intermediate")), key=itemgetter("x_m")
    )
    if len(frames) != hold["frame_count"] or len(frames) < 2:
        return None
    if not all(frame["number"].isdecimal() and len(frame["number"]) < 6 for frame in frames):
        return None
    first, second, last = (int(frame["number"]) for frame in (frames[0], frames[1], frames[-1]))
    step, spacing_m = 1 if second > first else -1, offset_by(frames[1]["x_m"], frames[0]["x_m"], -1)
    layout = HoldLayout(first - step, last + step, spacing_m, offset_by(frames[0]["x_m"], spacing_m, -1))
    if layout.spaces != len(frames) + 1 or layout.spaces > MAX_RUN or spacing_m > MAX_SPACING_M:
        return None
    is_regular = all(
        number == frame["number"] and abs(x_m - frame["x_m"]) <= _EVEN_WITHIN_M
        for (number, x_m), frame in zip(layout.positions().items(), frames, strict=True)
    )
    return layout if is_regular else None

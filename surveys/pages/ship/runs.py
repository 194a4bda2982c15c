"""Handle runs, which are frames or longitudinals that are numbered in sequence and evenly spaced."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from surveys.records import Frame, InvalidInput

MAX_RUN = 500
#: Two spacings count as equal within this distance, because drawings round to the millimetre.
_EVEN_WITHIN_M = 0.0015
_DIGITS = re.compile("([0-9]{1,9})")


def number_range(first: str, last: str) -> list[str]:
    """Return every name from `first` to `last`, such as 41 to 43, 43 to 41, or DL08 to DL10."""
    if last in ("", first):
        return [first]
    start, end = _DIGITS.split(first), _DIGITS.split(last)
    differing = [index for index, (a, b) in enumerate(zip(start, end, strict=False)) if a != b]
    if len(start) != len(end) or len(differing) != 1 or differing[0] % 2 == 0:
        message = "The first and the last must differ in one number only, as 41 and 70, or L1 and L12, do."
        raise InvalidInput.at("last", message=message)
    [at] = differing
    a, b = int(start[at]), int(end[at])
    if abs(b - a) >= MAX_RUN:
        raise InvalidInput.at("last", message=f"That makes {abs(b - a) + 1:,}. A run has at most {MAX_RUN}.")
    step, width = 1 if b >= a else -1, min(len(start[at]), len(end[at]))
    return ["".join([*start[:at], f"{n:0{width}}", *start[at + 1 :]]) for n in range(a, b + step, step)]


def offset_by(start: float, step: float, times: int = 1) -> float:
    """Return start + step × times in decimal arithmetic, so that 38.2 + 0.84 × 3 is exactly 40.72."""
    return float(Decimal(repr(start)) + times * Decimal(repr(step)))


@dataclass(frozen=True)
class FrameRun:
    frames: list[Frame]

    @property
    def first(self) -> Frame:
        return self.frames[0]

    @property
    def last(self) -> Frame:
        return self.frames[-1]

    @property
    def spacing_m(self) -> float | None:
        gaps = len(self.frames) - 1
        return round((self.last.x_m - self.first.x_m) / gaps, 4) if gaps else None

    def is_continued_by(self, frame: Frame) -> bool:
        if (frame.scantling, frame.ice_intermediate) != (self.last.scantling, self.last.ice_intermediate):
            return False
        if len(self.frames) > 1:
            spacing_m = self.frames[1].x_m - self.first.x_m
            if abs(frame.x_m - self.last.x_m - spacing_m) > _EVEN_WITHIN_M:
                return False
        latest = [each.number for each in self.frames[-2:]]
        try:
            return number_range(latest[0], frame.number) == [*latest, frame.number]
        except InvalidInput:
            return False


def runs_of(frames: Iterable[Frame]) -> list[FrameRun]:
    """Group frames into runs of one type and spacing, from aft to forward. Ice frames come last."""
    runs: list[FrameRun] = []
    for frame in sorted(frames, key=lambda frame: (frame.ice_intermediate, frame.x_m)):
        if runs and runs[-1].is_continued_by(frame):
            runs[-1].frames.append(frame)
        else:
            runs.append(FrameRun([frame]))
    return runs

"""This module lists the work that closes the open findings of the thickness report."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from rules.engine import FindingResult, Result
from rules.engine.side_frames import stock_size
from surveys.records import FrameLocation

from .quantities import PlateSize

#: A thickness form gives no plate sizes, so the steel estimate assumes a plate of 1 m² for each place.
ASSUMED_PLATE = PlateSize(1000, 1000)


@dataclass(frozen=True)
class FormWorkLine:
    #: The yard quotes against this number, such as T3.
    number: str
    where: str
    work: str
    #: This is None for the repair of a defect, whose extent the surveyor sets on board.
    thickness_mm: float | None

    @property
    def steel_t(self) -> float:
        return ASSUMED_PLATE.tonnes(self.thickness_mm) if self.thickness_mm else 0


class PlateOrder(NamedTuple):
    """This is the total of all the renewals that need plate of the same thickness."""

    thickness_mm: float
    places: int
    steel_t: float


@dataclass(frozen=True)
class FormWork:
    lines: list[FormWorkLine]

    @property
    def steel_t(self) -> float:
        return fsum(line.steel_t for line in self.lines)

    @property
    def by_thickness(self) -> list[PlateOrder]:
        sizes = Counter(line.thickness_mm for line in self.lines if line.thickness_mm)
        return [
            PlateOrder(mm, count, count * ASSUMED_PLATE.tonnes(mm)) for mm, count in sorted(sizes.items())
        ]


def form_work(result: Result, renewed_frames: Collection[FrameLocation]) -> FormWork:
    """Return one line of work for each place that has an open finding in the thickness report.

    The parts in `renewed_frames` are left out, because the work on the side frames already renews them.
    """
    places: dict[str, FindingResult] = {}
    for finding in result.get("findings", []):
        action, place = finding["action"], finding["place"]
        if finding["assessment"] != "thickness" or finding["state"] != "open" or not action:
            continue
        at = "zone" in place and FrameLocation(place["frame"], place["side"], place["zone"], place["part"])
        if at in renewed_frames:
            continue
        # Two findings at one place are one piece of work, and a renewal also removes a defect.
        if repr(place) not in places or action["kind"] == "renewal":
            places[repr(place)] = finding
    return FormWork([_line(number, finding) for number, finding in enumerate(places.values(), 1)])


def _line(number: int, finding: FindingResult) -> FormWorkLine:
    action = finding["action"]
    assert action
    thickness_mm = stock_size(action["min_thickness_mm"]) if action["kind"] == "renewal" else None
    return FormWorkLine(f"T{number}", finding["where"], finding["required"], thickness_mm)

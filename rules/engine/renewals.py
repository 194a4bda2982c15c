"""This module looks up recorded renewals, which can explain a reading that is thicker than as built."""

from collections.abc import Iterable

from surveys.records import FrameReading, FrameRepair, Repair, SectionReading, SectionRepair


class Renewals:
    """This finds the greatest thickness of new steel recorded at each place of the frames and sections."""

    def __init__(self, repairs: Iterable[Repair]) -> None:
        self._thickest: dict[tuple[object, ...], float] = {}
        for repair in repairs:
            if isinstance(repair, FrameRepair | SectionRepair) and repair.kind == "renewal":
                key = _key(repair)
                self._thickest[key] = max(repair.thickness_mm or 0, self._thickest.get(key, 0))

    def thickest_at(self, reading: FrameReading | SectionReading) -> float | None:
        return self._thickest.get(_key(reading)) if self._thickest else None


def _key(entry: FrameReading | FrameRepair | SectionReading | SectionRepair) -> tuple[object, ...]:
    if isinstance(entry, FrameReading | FrameRepair):
        return "frame", entry.frame, entry.side, entry.zone, entry.part
    return "section", entry.section, entry.member, entry.side, entry.part

"""This module lists the plates that each frame's web has had, and the readings of each plate."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from surveys.records import Campaign, FrameLocation, FrameReading, FrameRepair

#: A web that reads this much thicker than before is taken to be renewed, even with no record of that.
UNRECORDED_RENEWAL_MM = 1.0


class DatedThickness(NamedTuple):
    day: date
    mm: float


@dataclass
class PlateHistory:
    """This holds the readings of one web plate, from the day it was fitted until it was renewed."""

    origin: Literal["built", "renewed", "found_thicker"]
    #: This is the day on which the plate was fitted and its thickness then, or None if they are unknown.
    start: DatedThickness | None
    readings: list[DatedThickness] = field(default_factory=list)
    #: This is true if the plate has been blasted and coated since its last reading.
    recoated: bool = False

    @property
    def points(self) -> list[DatedThickness]:
        return [self.start, *self.readings] if self.start else self.readings


def plate_histories(
    as_built: Mapping[FrameLocation, float], delivered: date, campaigns: Iterable[Campaign]
) -> dict[FrameLocation, list[PlateHistory]]:
    """Return each web's plates, with the present plate last.

    `campaigns` must be in date order. Within a campaign, readings are taken before repairs.
    """
    plates = {place: [PlateHistory("built", DatedThickness(delivered, mm))] for place, mm in as_built.items()}
    for campaign in campaigns:
        assert campaign.completed
        for reading in campaign.readings:
            if isinstance(reading, FrameReading) and reading.place in plates and (mean := reading.mean_mm):
                _add_reading(plates[reading.place], DatedThickness(campaign.completed, mean))
        for repair in campaign.repairs:
            if isinstance(repair, FrameRepair) and repair.location in plates:
                _add_repair(plates[repair.location], repair, campaign.completed)
    return plates


def _add_reading(plates: list[PlateHistory], reading: DatedThickness) -> None:
    if reading.mm > plates[-1].points[-1].mm + UNRECORDED_RENEWAL_MM:
        plates.append(PlateHistory("found_thicker", None))
    plates[-1].readings.append(reading)
    plates[-1].recoated = False


def _add_repair(plates: list[PlateHistory], repair: FrameRepair, day: date) -> None:
    if repair.kind == "renewal" and repair.thickness_mm:
        plates.append(PlateHistory("renewed", DatedThickness(day, repair.thickness_mm)))
    elif repair.kind == "coating":
        plates[-1].recoated = True

"""This module finds the wastage rate of each row that several surveys gauged under the same labels."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from ..compare import above
from .readings import MarkedReading
from .survey import MarkedSurvey

YEAR_DAYS = 365.25
#: Readings must be at least this many years apart to give a rate.
LEAST_YEARS = 1
#: Steel that reads this much thicker than at the previous survey is taken to have been renewed.
RENEWED_MM = 1
LONGEST_FORECAST_YEARS = 30


class DatedReading(NamedTuple):
    day: date
    thickness_mm: float


class Trend(NamedTuple):
    reading: MarkedReading
    #: These are the thicknesses of the present plate in date order. The last is `reading`.
    gaugings: list[DatedReading]

    @property
    def years(self) -> float:
        return (self.gaugings[-1].day - self.gaugings[0].day).days / YEAR_DAYS

    @property
    def mm_a_year(self) -> float:
        return max(self.gaugings[0].thickness_mm - self.gaugings[-1].thickness_mm, 0) / self.years

    @property
    def reaches_limit(self) -> date | None:
        """Return the day on which the steel will reach its limit, or None if that is unknown or far off."""
        allowed, today = self.reading.allowed_loss_mm, self.gaugings[-1].day
        if allowed is None:
            return None
        spare_mm = allowed - self.reading.loss_mm
        if not above(spare_mm, 0):
            return today
        if spare_mm > self.mm_a_year * LONGEST_FORECAST_YEARS:
            return None
        return today + timedelta(days=spare_mm / self.mm_a_year * YEAR_DAYS)


def trends(survey: MarkedSurvey, day: date, earlier: list[tuple[date, MarkedSurvey]]) -> Iterator[Trend]:
    """Yield a trend for each reading that an earlier survey also gauged. `earlier` must be in date order."""
    for reading in survey.readings if earlier else ():
        if reading.renewal:
            continue
        gaugings: list[DatedReading] = []
        for then, other in earlier:
            if same := other.same_reading(reading, survey):
                fitted = same.renewal and [DatedReading(then, same.renewal.thickness_mm)]
                gaugings = fitted or _with(gaugings, DatedReading(then, same.mean_mm))
        trend = Trend(reading, _with(gaugings, DatedReading(day, reading.mean_mm)))
        if trend.years >= LEAST_YEARS:
            yield trend


def _with(gaugings: list[DatedReading], later: DatedReading) -> list[DatedReading]:
    is_new_plate = gaugings and above(later.thickness_mm, gaugings[-1].thickness_mm + RENEWED_MM)
    return [later] if is_new_plate else [*gaugings, later]

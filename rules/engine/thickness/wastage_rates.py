"""How fast the rows of a form have wasted, where they can be tied across surveys by their labels."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from ..compare import above
from .readings import MarkedReading
from .survey import MarkedSurvey

YEAR_DAYS = 365.25
#: Two readings closer together than this say nothing about a rate.
LEAST_YEARS = 1
#: Steel that is this much thicker than at the survey before has been renewed in between.
RENEWED_MM = 1
LONGEST_FORECAST_YEARS = 30


class DatedReading(NamedTuple):
    day: date
    thickness_mm: float


class Trend(NamedTuple):
    reading: MarkedReading
    #: The thicknesses of the present plate, the earliest first and this reading last.
    gaugings: list[DatedReading]

    @property
    def years(self) -> float:
        return (self.gaugings[-1].day - self.gaugings[0].day).days / YEAR_DAYS

    @property
    def mm_a_year(self) -> float:
        return max(self.gaugings[0].thickness_mm - self.gaugings[-1].thickness_mm, 0) / self.years

    @property
    def reaches_limit(self) -> date | None:
        """The day on which it reaches its limit at this rate, or None if that is unknown or far off."""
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
    """Yield a trend for each reading of a survey that an earlier one also gauged. `earlier` is in order."""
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

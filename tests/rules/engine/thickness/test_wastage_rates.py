"""A plate of 20 mm may lose 4 mm. Four calendar years have 1,461 days, which is exactly 4 × 365.25."""

from datetime import date

import pytest

from rules.engine.thickness import MarkedSurvey, trends
from tests.support.thickness import renewal, row

from .years import SHIP, survey


def trends_of(gaugings, **keys):
    """`gaugings` has a mean for each year, or a mean and the thickness of its renewal."""
    surveys = []
    for year, found in gaugings.items():
        mean, *renewed = found if isinstance(found, tuple) else [found]
        campaign = survey(row(mean, id="a", **keys), repairs=[renewal("a", each) for each in renewed])
        surveys.append((date(year, 1, 1), MarkedSurvey(SHIP, campaign)))
    *earlier, (day, last) = surveys
    return list(trends(last, day, earlier))


@pytest.mark.parametrize(
    ("gaugings", "rate", "year"),
    [
        ({2020: 19, 2024: 18}, 0.25, 2032),
        ({2016: 19, 2020: 18.9, 2024: 17}, 0.25, 2028),
        ({2016: 19, 2020: 20, 2024: 18}, 0.125, 2040),  # A reading 1 mm thicker is still the same plate.
        ({2012: 19, 2016: 17, 2020: 18.1, 2024: 17.4}, 0.175, 2032),
        ({2016: 19, 2020: (15, 20), 2024: 18}, 0.5, 2028),
        ({2020: 17, 2024: 16.5}, 0.125, 2028),
        ({2020: 18, 2024: 15}, 0.75, 2024),
        ({2020: 16, 2024: 16}, 0, 2024),
        ({2020: 18, 2024: 18.5}, 0, None),
        ({2020: 19.45, 2024: 19.05}, 0.1, None),  # It would take 30.5 years.
    ],
)
def test_the_rate_runs_from_the_first_thickness_of_the_present_plate(gaugings, rate, year):
    [trend] = trends_of(gaugings)
    assert trend.mm_a_year == pytest.approx(rate)
    if year:
        assert abs((trend.reaches_limit - date(year, 1, 1)).days) <= 1
    else:
        assert trend.reaches_limit is None


def test_a_row_with_no_limit_has_a_rate_but_no_date():
    [trend] = trends_of({2024: 19, 2025: 18}, allowance_mm=None)
    assert (trend.mm_a_year, trend.reaches_limit) == (pytest.approx(365.25 / 366), None)


@pytest.mark.parametrize("gaugings", [{2024: 18}, {2020: 17, 2024: 20}, {2020: 17, 2024: (15, 20)}])
def test_new_plate_has_no_rate(gaugings):
    assert trends_of(gaugings) == []

from datetime import date

import pytest

from rules.engine.dates import next_limit


@pytest.mark.parametrize("due_year", [1901, 2011, 2026, 2061])
def test_any_certificate_of_one_five_year_cycle_gives_the_same_limits(due_year):
    due = date(due_year, 12, 1)
    assert next_limit(due, date(2026, 11, 30)) == date(2026, 12, 1)
    assert next_limit(due, date(2026, 12, 1)) == date(2031, 12, 1)


@pytest.mark.parametrize(
    ("due", "after", "months_before", "limit"),
    [
        (date(2024, 2, 29), date(2024, 2, 29), 0, date(2029, 2, 28)),
        (date(2024, 2, 29), date(2040, 1, 1), 0, date(2044, 2, 29)),
        (date(2024, 2, 29), date(2025, 1, 1), 21, date(2027, 5, 29)),
        (date(2029, 11, 30), date(2026, 1, 1), 21, date(2028, 2, 29)),
    ],
)
def test_a_short_month_moves_only_the_limit_that_falls_in_it(due, after, months_before, limit):
    assert next_limit(due, after, months_before) == limit

from datetime import UTC, date, datetime

import pytest

from surveys.wording import NOTHING, day_text, number_text


@pytest.mark.parametrize(
    "value", [date(2026, 3, 5), datetime(2026, 3, 5, 23, tzinfo=UTC), "2026-03-05T23:00"]
)
def test_a_day_stays_on_one_line(value):
    assert day_text(value).split("\u00a0") == ["5", "Mar", "2026"]


@pytest.mark.parametrize(
    ("value", "places", "text"),
    [(-1234.5, None, "−1,234.5"), (2, 2, "2.00"), (0, None, "0"), ("7a", 1, "7a")],
)
def test_a_number_is_grouped_and_signed(value, places, text):
    assert number_text(value, places) == text


def test_what_is_absent_is_a_dash():
    assert day_text(None) == number_text(None) == NOTHING

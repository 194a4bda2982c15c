"""This module counts ships for each quarter of the next five years.

It counts the ships whose next assessment is due in the quarter, and those that become ten years old in it.
"""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Case, DateField, When
from django.db.models.functions import Cast, TruncQuarter

from rules.engine import add_months, anniversary

YEARS = 5


class Quarter(NamedTuple):
    first_day: date
    assessments: int
    turning_ten: int


def quarter_columns(day: date) -> dict[str, Case]:
    """Return the columns by which a queryset must group its ships for `add_up_quarters`."""
    ahead = (day, anniversary(day, YEARS))
    return {
        name: Case(When(**{f"{column}__range": ahead}, then=Cast(TruncQuarter(column), DateField())))
        for name, column in (("due_quarter", "assessment_due"), ("ten_quarter", "applies_from"))
    }


def add_up_quarters(groups: Iterable[Any], day: date) -> list[Quarter]:
    """Return for each quarter from `day` on how many ships are due for assessment or become ten years old.

    Each group is a queryset's row with the `quarter_columns`, and with its count as `matches`.
    """
    due: Counter[date] = Counter()
    ten: Counter[date] = Counter()
    for group in groups:
        due[group["due_quarter"]] += group["matches"]
        ten[group["ten_quarter"]] += group["matches"]
    first = date(day.year, day.month - (day.month - 1) % 3, 1)
    starts = (add_months(first, 3 * index) for index in range(4 * YEARS + 1))
    return [Quarter(start, due[start], ten[start]) for start in starts]

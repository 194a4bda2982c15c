"""How many of a fleet's dates fall in each quarter of the next five years."""

from collections import Counter
from datetime import date
from typing import NamedTuple

from django.db.models import Case, Count, DateField, QuerySet, When
from django.db.models.functions import Cast, TruncQuarter

from rules.engine.dates import add_months, anniversary
from surveys.models import Ship

YEARS = 5


class Quarter(NamedTuple):
    first_day: date
    assessments: int
    turning_ten: int


def quarters_of(ships: QuerySet[Ship], day: date) -> list[Quarter]:
    """Count the ships' due dates in each calendar quarter from this day on, in one query."""
    first = date(day.year, day.month - (day.month - 1) % 3, 1)
    ahead = (day, anniversary(day, YEARS))
    groups = ships.values_list(
        *(
            Case(When(**{f"{column}__range": ahead}, then=Cast(TruncQuarter(column), DateField())))
            for column in ("now__assessment_due", "now__applies_from")
        )
    )
    due: Counter[date] = Counter()
    ten: Counter[date] = Counter()
    for assessment, tenth_anniversary, count in groups.annotate(Count("pk")):
        due[assessment] += count
        ten[tenth_anniversary] += count
    starts = (add_months(first, 3 * index) for index in range(4 * YEARS + 1))
    return [Quarter(start, due[start], ten[start]) for start in starts]

"""This module finds the ships that a surveyor must attend to soon."""

from datetime import date, timedelta

from django.db.models import F, Q, QuerySet

from reports.fleet.selection import fleet_of
from surveys.models import Ship, User

DUE_WITHIN_DAYS = 90


def due_ships(user: User, day: date) -> QuerySet[Ship, int]:
    """Return the keys of the ships that need a follow-up or are due for a survey, the most urgent first."""
    due = Q(now__assessment_due__lte=day + timedelta(days=DUE_WITHIN_DAYS)) | Q(now__follow_up_needed=True)
    order = (F("now__follow_up_needed").desc(), F("now__assessment_due"), F("name"))
    return fleet_of(user, day).filter(due).order_by(*order).values_list("pk", flat=True)

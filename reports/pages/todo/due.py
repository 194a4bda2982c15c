"""This module finds the ships that a surveyor must attend to soon."""

from datetime import date, timedelta

from django.db.models import F, Q, QuerySet

from reports.fleet.selection import fleet_of
from reports.models import StatusPeriod
from surveys.models import User

DUE_WITHIN_DAYS = 90


def due_ships(user: User, day: date) -> QuerySet[StatusPeriod, int]:
    """Return the keys of the ships that need a follow-up or are due for a survey, the most urgent first."""
    due = Q(assessment_due__lte=day + timedelta(days=DUE_WITHIN_DAYS)) | Q(follow_up_needed=True)
    order = ("-follow_up_needed", F("assessment_due").asc(nulls_last=True), "name", "imo")
    return fleet_of(user, day).filter(due).order_by(*order).values_list("ship", flat=True)

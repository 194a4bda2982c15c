"""A fleet of any size in a few seconds, for measuring lists.

A few ships go through the real steps. The rest are copies of their particulars, campaigns, headlines,
reports and statuses with the dates shifted, and have no frames or readings.
"""

from copy import copy
from datetime import date, timedelta
from itertools import compress

from django.db import connection
from django.db.models import DateField

from reports.models import Report, StatusPeriod
from rules import jobs
from rules.models import Assessment
from surveys import clock

from .world import new_imo

#: A case, and the states of its campaigns.
PATTERNS = [
    ("bulk-11", ["accepted"]),
    ("bulk-04", ["accepted"]),
    ("tanker-07", ["accepted"]),
    ("bulk-07", []),
    ("bulk-01", ["accepted", "draft"]),
]


def build_fleet(world, size):
    """Give the world's owner `size` more ships."""
    patterns = []
    for case, states in PATTERNS:
        patterns.append(ship := world.ship(case, imo=new_imo()))
        for state in states:
            world.campaign(case, ship=ship, state=state)
    for index, pattern in enumerate(patterns):
        _multiply(pattern, len(range(index, size, len(patterns))) - 1)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")


def _multiply(pattern, count):
    shifts = [timedelta(days=index * 37 % 1461 - 365) for index in range(count)]
    imos = [new_imo() for _ in shifts]
    ships = _copies(pattern, shifts, imo=imos, name=[f"Example {imo[::-1]}" for imo in imos])
    keys = [ship.pk for ship in ships]
    campaigns = {None: [None] * count}
    is_signed = [number % 100 != 0 for number in range(1, count + 1)]  # One in a hundred has no report.
    for campaign in pattern.campaigns.in_force():
        copies = campaigns[campaign.pk] = [each.pk for each in _copies(campaign, shifts, ship_id=keys)]
        snapshot = copy(campaign.snapshot)
        snapshot.survey_text = snapshot.result_text = ""
        _copies(snapshot, shifts, campaign_id=copies)
        Report.objects.bulk_create(_report(pattern, campaign, pk) for pk in compress(copies, is_signed))
    for assessment in Assessment.objects.filter(campaign__ship=pattern):
        assessment.survey_text = assessment.result_text = ""
        some = shifts[: count // 4]  # One ship in twenty is under survey.
        drafts = _copies(assessment.campaign, some, ship_id=keys)
        _copies(assessment, some, campaign_id=[draft.pk for draft in drafts])
    for row in StatusPeriod.objects.filter(ship=pattern):
        particulars = {key: [getattr(ship, key) for ship in ships] for key in ("imo", "name")}
        is_unreported = [row.is_unreported and not each for each in is_signed]
        _copies(
            row,
            shifts,
            ship_id=keys,
            campaign_id=campaigns[row.campaign_id],
            is_unreported=is_unreported,
            **particulars,
        )


def _report(ship, campaign, campaign_id):
    return Report(
        campaign_id=campaign_id,
        society_id=ship.society_id,
        requested_by_id=campaign.snapshot.accepted_by_id,
        job_state=jobs.FINISHED,
        number=f"X-{campaign_id:05}",
        issued_at=clock.now(),
    )


def _copies(row, shifts, **columns):
    """One for each shift. `columns` gives each copy's own values."""
    days = {field.name: getattr(row, field.name) for field in row._meta.fields if type(field) is DateField}
    days = {name: day for name, day in days.items() if day not in (None, date.min, date.max)}
    copies = [copy(row) for _ in shifts]
    for index, (each, shift) in enumerate(zip(copies, shifts, strict=True)):
        vars(each).update({name: values[index] for name, values in columns.items()}, id=None)
        vars(each).update({name: day + shift for name, day in days.items()})
        each._state.fields_cache = {}
    return type(row).objects.bulk_create(copies, batch_size=500)

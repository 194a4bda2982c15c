"""Run as a module in a production stack, it gives the stack's owner a fleet."""

import sys

import django

import config.celery  # noqa: F401 - names the settings

django.setup()

from django.db import connection  # noqa: E402

from reports.models import StatusPeriod  # noqa: E402
from rules.models import ShipStatus, Snapshot  # noqa: E402
from surveys.models import Campaign, Frame, Hold, Reading, Scantling, Ship, User  # noqa: E402
from tests.support.fleet import build_fleet  # noqa: E402
from tests.support.world import World, new_imo  # noqa: E402


class StackWorld(World):
    def __init__(self):
        vars(self).update({user.username: user for user in User.objects.all()})


def capesizes(world, count):
    """One goes through the real steps. The rest are copies of all its rows."""
    campaign = world.campaign("capesize", state="accepted")
    for _ in range(count - 1):
        [ship] = _copy(Ship.objects.filter(pk=campaign.ship_id), imo=(imo := new_imo()))
        _copy(Scantling.objects.filter(ship=campaign.ship), ship_id=ship)
        for hold in campaign.ship.holds.all():
            [copy] = _copy(Hold.objects.filter(pk=hold.pk), ship_id=ship)
            _copy(Frame.objects.filter(hold=hold), ship_id=ship, hold_id=copy)
        [copy] = _copy(Campaign.objects.filter(pk=campaign.pk), ship_id=ship)
        _copy(Reading.objects.filter(campaign=campaign), campaign_id=copy)
        _copy(Snapshot.objects.filter(campaign=campaign), campaign_id=copy)
        _copy(ShipStatus.objects.filter(ship=campaign.ship), ship_id=ship)
        _copy(StatusPeriod.objects.filter(ship=campaign.ship), ship_id=ship, campaign_id=copy, imo=imo)


def _copy(rows, **changed):
    """Copy rows inside the database, and give the new keys."""
    table, quoted = rows.model._meta.db_table, connection.ops.quote_name
    kept = [quoted(field.column) for field in rows.model._meta.fields if field.column not in ("id", *changed)]
    keys, arguments = rows.values("pk").query.sql_with_params()
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} ({', '.join([*changed, *kept])}) "
            f"SELECT {', '.join(['%s'] * len(changed) + kept)} FROM {table} "
            f"WHERE id IN ({keys}) RETURNING id",
            [*changed.values(), *arguments],
        )
        return [key for (key,) in cursor.fetchall()]


{"listed": build_fleet, "capesizes": capesizes}[sys.argv[1]](StackWorld(), int(sys.argv[2]))
with connection.cursor() as cursor:  # PostgreSQL would do both by itself, in the middle of the measurement.
    cursor.execute("VACUUM ANALYZE")
    cursor.execute("CHECKPOINT")

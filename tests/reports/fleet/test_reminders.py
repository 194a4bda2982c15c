import smtplib
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from threading import Barrier
from unittest import mock

import pytest
from django.core import mail
from django.db import connection

from reports import tasks
from reports.fleet import reminders
from reports.models import Digest
from surveys import clock
from surveys.models import User
from surveys.services import ships
from tests.support.thickness import form, modern_ship, row, thickness_campaign
from tests.support.world import World, run_jobs

#: The end of bulk-11's assessment.
DUE = date(2028, 6, 20)


@pytest.fixture
def ship(world):
    return world.campaign("bulk-11", state="accepted").ship


def digests(days_before, to="owner"):
    """Run the task twice on a day, and give what one user got."""
    run_jobs()  # This delivers the notices that are waiting.
    mail.outbox.clear()
    with clock.pretend(DUE - timedelta(days=days_before)):
        for _ in range(2):
            tasks.remind()
            run_jobs()
    return [message.body for message in mail.outbox if message.to == [f"{to}@example.org"]]


def test_a_date_is_told_once_at_each_stage_and_then_the_change(ship):
    days = (181, 180, 179, 91, 90, 89, 31, 30, 29, 0, -1, -2)
    told = {day: bodies for day in days if (bodies := digests(day))}
    assert {day: len(bodies) for day, bodies in told.items()} == {180: 1, 90: 1, 30: 1, -1: 1}
    assert "2028, in 90 days. Assessment of the side structure due." in told[90][0]
    assert "now undetermined, was unrestricted" in told[-1][0]
    assert "FALLING DUE" not in told[-1][0]
    assert f"/ships/{ship.imo}/" in told[30][0]
    assert "turn this off in your profile: http" in told[30][0]


def test_turning_ten_is_told_before_and_on_the_day(world):
    world.ship("bulk-04", keel_laid="2017-01-01", delivered="2018-06-20")
    assert "Ten years old: SOLAS XII/14 applies" in digests(30)[0]
    assert "now unrestricted, was not yet applicable" in digests(0)[0]


def test_a_combination_carrier_outside_xii_14_is_told_of_its_hull_girder(world):
    world.ship("bulk-12", keel_laid="2017-01-01", delivered="2018-06-20", carries_high_density_cargo=False)
    assert "Ten years old: the evaluation of the hull girder applies" in digests(30)[0]


def test_only_the_ships_owner_and_society_are_told_if_they_wish(world, ship):
    User.objects.filter(username="owner_viewer").update(wants_reminders=False)
    User.objects.filter(username="owner_admin").update(is_active=False)
    User.objects.filter(username="surveyor_admin").update(email="")
    digests(100)
    assert sorted(to for message in mail.outbox for to in message.to) == [
        f"{name}@example.org" for name in ("owner", "surveyor", "surveyor_viewer")
    ]


def test_turning_reminders_off_stops_one_that_is_queued(ship):
    run_jobs()
    mail.outbox.clear()
    with clock.pretend(DUE):
        tasks.remind()
        User.objects.update(wants_reminders=False)
        mail.outbox.clear()
        run_jobs()
    assert mail.outbox == []


def test_missed_runs_lose_nothing(ship):
    assert digests(200) == []
    [late] = digests(-5)
    assert "now past" in late
    assert "now undetermined" in late


def test_a_failed_delivery_is_made_good(ship):
    with mock.patch("django.core.mail.EmailMessage.send", side_effect=smtplib.SMTPServerDisconnected):
        for _ in range(2):
            assert digests(90) == []
    assert len(digests(90)) == 1
    assert digests(89) == []


def test_a_newcomer_hears_of_each_near_date_once_and_of_nothing_past(world, ship):
    world.ship("bulk-01")
    [first] = digests(20)
    assert first.count("(IMO") == 1
    world.ship("bulk-03")
    assert digests(19) == []


def test_a_second_change_waits_for_the_next_day(world, ship):
    assert len(digests(90)) == 1
    ships.edit_ship(world.surveyor, ship, ship.record().as_json() | {"withstands_hold_flooding": False})
    assert digests(90) == []
    assert "now restricted, was unrestricted" in digests(89)[0]


def test_a_long_list_is_cut(world, ship, monkeypatch):
    monkeypatch.setattr(reminders, "MOST_LISTED", 1)
    world.ship("bulk-04", keel_laid="2017-01-01", delivered="2018-07-01")
    [body] = digests(30)
    assert body.count("(IMO") == 1
    assert "And 1 more" in body


def test_workers_that_race_send_it_once(transactional_db):
    World().campaign("bulk-11", state="accepted")
    mail.outbox.clear()
    start = Barrier(4)

    def work(_):
        start.wait()
        with clock.pretend(DUE):
            for _ in range(2):
                tasks.remind()
                for pk in Digest.objects.values_list("pk", flat=True):
                    tasks.send_digest(pk)
        connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert len(mail.outbox) == len({message.to[0] for message in mail.outbox}) == 6


def test_a_failing_thickness_report_and_its_suspect_areas_are_told(world):
    """The ship's intermediate survey is due on 1 March 2030, 21 months before its renewal survey."""
    ship, days_before = modern_ship(world), (DUE - date(2030, 3, 1)).days
    assert digests(days_before + 200) == []
    thickness_campaign(world, form(row(15), row(16.5, member="Web")), ship=ship, state="accepted")
    [body] = digests(days_before + 90)
    assert "Thickness: now not compliant, was not assessed." in body
    assert "2030, in 90 days. The next survey must gauge 1 suspect area." in body

"""A report is current only while nothing has overtaken it."""

from datetime import date, timedelta

import pytest

from reports.issuing.validity import report_validity
from reports.models import Report
from rules.services import acceptance
from surveys import clock
from surveys.services.ships import edit_ship
from tests import cases
from tests.support.reports import issued_report


@pytest.fixture(autouse=True)
def on_the_day_of_the_cases():
    with clock.pretend(date(2026, 12, 20)):
        yield


def status(report):
    return report_validity(Report.objects.get(pk=report.pk)).status


def report_on(world, case, **changes):
    return issued_report(world, world.campaign(case, state="accepted", **changes))


def test_it_expires_the_day_after_its_validity(world):
    last_day = date(2027, 1, 31)
    report = report_on(world, "bulk-11", valid_until=last_day.isoformat())
    for day, expected in ((last_day, "current"), (last_day + timedelta(1), "expired")):
        with clock.pretend(day):
            assert status(report) == expected


def test_not_yet_applicable_expires_when_the_ship_turns_ten(world):
    ship = world.ship("bulk-04", keel_laid="2016-01-10", delivered="2017-03-01")
    report = report_on(world, "bulk-04", ship=ship)
    for day, expected in ((date(2027, 2, 28), "current"), (date(2027, 3, 1), "expired")):
        with clock.pretend(day):
            assert status(report) == expected


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"withstands_hold_flooding": False}, "superseded"),
        ({"carries_high_density_cargo": False}, "superseded"),
        ({"block_coefficient": 0.79}, "superseded"),
        ({"flag": "IS"}, "superseded"),
        ({"name": "RENAMED"}, "current"),
    ],
)
def test_an_edit_of_what_it_rests_on_overtakes_it(world, edit, expected):
    report = report_on(world, "bulk-11")
    ship = report.campaign.ship
    assert status(report) == "current"
    edit_ship(world.surveyor, ship, ship.record().as_json() | edit)
    assert status(report) == expected


def test_a_later_campaign_overtakes_it_before_that_has_a_report(world):
    report = report_on(world, "bulk-11")
    later = world.campaign(
        "bulk-11", ship=report.campaign.ship, state="submitted", completed="2026-12-20", kind="intermediate"
    )
    assert status(report) == "current"
    acceptance.accept(world.surveyor, later, workmanship_confirmed=True)
    assert status(report) == "superseded"


@pytest.mark.parametrize(("sound", "expected"), [(True, "current"), (False, "superseded")])
def test_a_later_survey_overtakes_it_by_another_outcome_or_by_its_report(world, sound, expected):
    renewal = report_on(world, "tanker-07")
    assert cases.raw("tanker-07")["campaign"]["kind"] == "renewal"
    details = {"kind": "intermediate", "completed": "2026-12-20", "fillet_welds_sound": sound}
    later = world.campaign("tanker-07", ship=renewal.campaign.ship, state="accepted", **details)
    assert status(renewal) == expected
    assert status(issued_report(world, later)) == "current"
    renewal.refresh_from_db()
    assert (renewal.state, status(renewal)) == ("superseded", "superseded")

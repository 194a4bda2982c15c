"""Validity, SOLAS XII/14 and the bottom inspection."""

from datetime import date

import pytest

from rules.engine import solas_xii_14
from tests.rules.engine import sample
from tests.rules.engine.sample import AS_OF, hold, result, ship, ship_record


@pytest.mark.parametrize(
    ("kind", "completed", "own", "until"),
    [
        ("renewal", "2026-11-30", None, "2030-03-01"),
        ("renewal", "2026-09-01", None, "2030-03-01"),  # 42 months exactly
        ("renewal", "2026-08-31", None, "2029-11-30"),  # more: 39 months, to the month's last day
        ("intermediate", "2024-06-01", None, "2026-12-01"),
        ("intermediate", "2026-12-01", None, "2030-03-01"),
        ("occasional", "2025-02-28", None, "2025-03-01"),
        ("occasional", "2025-03-01", None, "2026-12-01"),
        ("occasional", "2015-06-01", None, "2016-12-01"),
        ("renewal", "2026-11-30", "2028-01-01", "2028-01-01"),
        ("renewal", "2026-11-30", "2031-01-01", "2030-03-01"),
        ("occasional", None, None, "2030-03-01"),
    ],
)
def test_validity_with_a_renewal_survey_due_on_1_december_2026(kind, completed, own, until):
    assert result(kind=kind, completed=completed, valid_until=own)["side_structure"]["valid_until"] == until


def double_side(width, keel_laid="2001-01-10", **changes):
    return {"keel_laid": keel_laid, "holds": [hold(1, double_side_width_mm=width)], **changes}


@pytest.mark.parametrize(
    ("changes", "side", "until", "outcome"),
    [
        ({"load_line_length_m": 149.99}, "not_compliant", None, "not_applicable"),
        ({"load_line_length_m": 150}, "not_compliant", None, "restricted"),
        ({"carries_high_density_cargo": False}, "not_compliant", None, "not_applicable"),
        (double_side(760, "1999-12-31"), "incomplete", None, "not_applicable"),
        (double_side(759, "1999-12-31"), "incomplete", None, "undetermined"),
        (double_side(999, "2000-01-01"), "incomplete", None, "undetermined"),
        (double_side(1000, "2000-01-01"), "incomplete", None, "not_applicable"),
        (double_side(999, "2007-01-01", delivered="2008-01-01"), "incomplete", None, "undetermined"),
        (double_side(2000, hold_count=2), "incomplete", None, "undetermined"),
        ({"delivered": "2016-12-21"}, "not_compliant", None, "not_yet_applicable"),
        ({"delivered": "2016-12-20"}, "not_compliant", None, "restricted"),
        ({"withstands_hold_flooding": False}, "compliant", None, "restricted"),
        ({"withstands_hold_flooding": None}, "not_compliant", None, "restricted"),
        ({"withstands_hold_flooding": None}, "compliant", None, "undetermined"),
        ({}, None, None, "undetermined"),
        ({}, "compliant", date(2026, 12, 19), "undetermined"),
        ({}, "not_compliant", date(2026, 12, 19), "restricted"),
        ({}, "compliant", AS_OF, "unrestricted"),
        ({}, "compliant", None, "unrestricted"),
    ],
)
def test_the_first_row_that_fits(changes, side, until, outcome):
    status = solas_xii_14(ship_record(**changes), side, until, AS_OF)
    assert status["outcome"] == outcome
    assert status["reasons"]
    assert "follow-up" not in " ".join(status["reasons"])


def test_a_ship_delivered_on_a_leap_day():
    assert (
        solas_xii_14(ship_record(delivered="2004-02-29"), None, None, AS_OF)["applies_from"] == "2014-02-28"
    )


@pytest.mark.parametrize(
    ("changes", "side", "outcome"),
    [
        ({}, "compliant", "undetermined"),
        ({}, "not_compliant", "restricted"),
        ({"delivered": "2020-01-01"}, "not_compliant", "undetermined"),
        (double_side(2000), "not_compliant", "undetermined"),
        ({"carries_high_density_cargo": False}, "compliant", "not_applicable"),
    ],
)
def test_an_edited_structure_clears_no_ship_until_its_follow_up(changes, side, outcome):
    status = solas_xii_14(ship_record(**changes), side, None, AS_OF, follow_up_needed=True)
    assert status["outcome"] == outcome
    assert any("follow-up" in reason for reason in status["reasons"]) == (outcome != "not_applicable")
    assert ("treated as restricted" in status["reasons"][-1]) == (outcome == "undetermined")


@pytest.mark.parametrize(
    ("kind", "delivered", "where", "required", "verdict"),
    [
        ("renewal", "2021-12-01", "afloat", True, "fail"),
        ("renewal", "2021-12-01", "dry_dock", True, "pass"),
        ("intermediate", "2011-12-01", "afloat", False, "pass"),
        ("intermediate", "2011-11-30", "afloat", True, "fail"),
        ("occasional", "2011-12-01", None, False, "unknown"),
    ],
)
def test_bottom_inspection(kind, delivered, where, required, verdict):
    data = ship(delivered=delivered)
    assessed = result(data, sample.gauged(data), kind=kind, bottom_inspection=where)
    assert assessed["bottom_inspection"] == {"dry_dock_required": required, "result": verdict}
    assert assessed["side_structure"]["outcome"] == "compliant"


@pytest.mark.parametrize(
    ("as_of", "words"),
    [
        (date(2011, 11, 30), "applies from 1 Dec 2011,"),
        (date(2030, 3, 1), "is valid until 1 Mar 2030."),
        (date(2030, 3, 2), "was valid until 1 Mar 2030."),
    ],
)
def test_reasons_write_their_dates_out(as_of, words):
    found = solas_xii_14(sample.ship_record(), "compliant", date(2030, 3, 1), as_of)
    assert words in " ".join(found["reasons"])

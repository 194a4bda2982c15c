"""The side structure from one survey alone, before the ship's history is applied."""

from datetime import date

import pytest

from rules.engine import frame_working
from rules.engine.side_frames import assess_side_frames, is_built_to_annex_1
from rules.engine.side_frames.side_structure import valid_until
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.sample import codes, gauged, ship, webs
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship


def alone(survey):
    return assess_side_frames(survey.ship, survey.campaign, cases.AS_OF)


@pytest.mark.parametrize("name", [*cases.names("bulk-*"), *cases.names("steel-*")])
def test_each_case(name):
    survey, expected = cases.survey(name), cases.expected(name)["side_structure"]
    assert alone(survey).side_structure.items() >= expected.items()
    assert is_built_to_annex_1(survey.ship) == (expected["basis"] == "annex_1")


def test_a_tanker_is_not_built_to_annex_1():
    assert not is_built_to_annex_1(cases.survey("tanker-01").ship)


@pytest.mark.parametrize("data", [ship(), annex_1_ship()])
def test_an_open_query_holds_it_until_it_is_confirmed(data):
    *readings, last = gauged(data)
    readings.append(last | {"points_mm": [last["points_mm"][0] + 3]})
    held = alone(sample.survey(data, readings))
    assert (held.side_structure["outcome"], held.annex_2["outcome"]) == ("incomplete", "incomplete")
    assert "1 unlikely figure is queried" in " ".join(held.side_structure["reasons"])

    confirmations = [{"query": held.queries[0]["id"], "reason": "An old insert."}]
    cleared = alone(sample.survey(data, readings, confirmations=confirmations)).side_structure
    assert cleared["outcome"] == "compliant"
    assert "queried" not in " ".join(cleared["reasons"])


@pytest.mark.parametrize(
    ("data", "readings", "reasons"),
    [
        (ship(), gauged(ship()), ["Every hold is gauged to the required extent, and no action is open."]),
        (ship(), webs(D=9), ["The frames of hold 2 have 1 open action.", "Data is missing for hold 1."]),
        (ship(hold_count=3), gauged(ship()), ["Data is missing for the ship as a whole."]),
        (
            ship(holds=[sample.hold(1, double_side_width_mm=1000)]),
            [],
            ["No hold of single-side skin is on record, so there is nothing to assess."],
        ),
    ],
)
def test_the_reasons_under_annex_2(data, readings, reasons):
    assert alone(sample.survey(data, readings)).side_structure["reasons"][1:] == reasons


@pytest.mark.parametrize(
    ("keys", "until"),
    [
        ({}, date(2030, 3, 1)),
        ({"completed": None}, date(2035, 3, 1)),
        ({"completed": "2026-09-01"}, date(2030, 3, 1)),  # The limit is exactly 42 months away.
        ({"completed": "2026-08-31"}, date(2029, 11, 30)),
        ({"valid_until": "2029-01-01"}, date(2029, 1, 1)),
        ({"valid_until": "2031-01-01"}, date(2030, 3, 1)),
    ],
)
def test_the_validity_counts_from_completion_and_can_be_brought_forward(keys, until):
    survey = sample.survey(**keys)
    assert valid_until(survey.ship, survey.campaign, date(2031, 12, 1)) == until


def test_what_is_missing_for_annex_1_and_for_a_weak_frame_is_named():
    unattested = alone(sample.survey(annex_1_ship(attestations={"2.1": True})))
    assert "attest to 2.2, 4.4, 4.5, 5.1 and 7.1" in unattested.missing[-1]["message"]
    assert "is not shown to be built" in unattested.side_structure["reasons"][0]
    assert "frame_not_gauged" in codes(alone(sample.survey(ship(sample.WEAK))).missing)


def test_a_frame_above_the_waterline_has_no_still_water_force():
    """Only beam seas press on it: 85.15 kN/m² at the waterline, and 5 kN/m² less for each metre above."""
    assessed = sample.frame(built={"lower_end_z_m": 13, "span_m": 4})
    assert assessed["loads"]["p_fr_a_kn"] == pytest.approx(0.8 * 4 * (85.15 - 5 * 3), rel=1e-4)


def test_a_frame_that_barely_reaches_the_water_has_a_small_still_water_force():
    survey = sample.survey(ship({"lower_end_z_m": 11.5, "span_m": 4}))
    steps = frame_working(survey, sample.AS_OF, "21", "P").parts["Pressures and forces"]
    force = next(step.value for step in steps if step.symbol == "P_s")
    assert force == pytest.approx(0.8 * 0.5 * (1.025 * 9.81 * 0.5) / 2)

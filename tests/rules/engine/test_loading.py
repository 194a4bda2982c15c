"""The sample ship has a deadweight of 40,000 t, and two holds of 10,000 t."""

import pytest

from rules.engine import check_loading
from surveys.records import InvalidInput, parse_loading
from tests import cases
from tests.rules.engine.sample import hold, ship_record

NEVER_EMPTY = [hold(1, 1, 170), hold(2, may_be_empty=False)]


def check(outcome="restricted", basis="annex_2", second=0, density=1780, total=36_000, ship=None, **more):
    record = ship_record(**ship or {})
    holds = [{"number": 1, "cargo_t": 10_000, "density_kg_m3": density}]
    holds += [{"number": 2, "cargo_t": second, "density_kg_m3": 900}] if second else []
    condition = parse_loading({"holds": holds, "other_weights_t": total - 10_000 - second, **more}, record)
    return check_loading(record, condition, outcome, basis)


@pytest.mark.parametrize(
    ("changes", "permitted", "lacking"),
    [
        ({}, False, [1000]),
        ({"outcome": "undetermined"}, False, [1000]),
        ({"basis": "annex_1"}, False, [1000]),
        ({"outcome": "undetermined", "basis": "annex_1"}, False, [1000]),
        ({"outcome": "unrestricted"}, True, []),
        ({"density": 1779.9}, True, []),
        ({"total": 35_999}, True, []),
        ({"total": 35_999, "deadweight_t": 39_000}, False, [1000]),
        ({"second": 999}, False, [1]),
        ({"second": 1000}, True, []),
        ({"outcome": "unrestricted", "ship": {"holds": NEVER_EMPTY}}, False, [1000]),
        ({"outcome": "unrestricted", "ship": {"holds": NEVER_EMPTY}, "total": 35_999}, True, []),
        ({"outcome": "unrestricted", "ship": {"holds": NEVER_EMPTY}, "basis": "annex_1"}, True, []),
        ({"outcome": "not_yet_applicable", "ship": {"holds": NEVER_EMPTY}}, True, []),
        ({"outcome": "not_applicable", "ship": {"holds": NEVER_EMPTY}}, True, []),
        (
            {"outcome": "not_applicable", "ship": {"carries_high_density_cargo": False}, "total": 10_000},
            False,
            [],
        ),
    ],
)
def test_at_and_beside_each_limit(changes, permitted, lacking):
    answer = check(**changes)
    assert answer["permitted"] == permitted
    assert answer["short_holds"] == [{"number": 2, "lacking_t": tonnes} for tonnes in lacking]
    assert answer["reasons"]
    assert all(f"Hold 2 lacks {tonnes:,.1f} t." in answer["reasons"] for tonnes in lacking)


def test_a_hold_that_the_record_lacks_cannot_be_shown_to_be_loaded():
    answer = check("undetermined", second=5000, ship={"hold_count": 3})
    assert not answer["permitted"]
    assert "lacks hold 3" in answer["reasons"][-1]


@pytest.mark.parametrize(("cargo", "permitted"), [(0, True), (0.5, False)])
def test_the_density_of_an_empty_hold_does_not_count(cargo, permitted):
    holds = [{"number": 1, "cargo_t": cargo, "density_kg_m3": 3000}, {"number": 2, "cargo_t": 0}]
    condition = parse_loading({"holds": holds, "other_weights_t": 40_000}, ship_record())
    assert check_loading(ship_record(), condition, "restricted", "annex_2")["permitted"] == permitted


def test_every_fault_of_a_condition_is_named():
    holds = [
        {"number": 1, "cargo_t": 5000, "density_kg_m3": 0},
        {"number": 1, "cargo_t": 5000},
        {"number": 3, "cargo_t": -1},
    ]
    with pytest.raises(InvalidInput) as refused:
        parse_loading({"holds": holds}, ship_record())
    assert {fault.pointer for fault in refused.value.faults} == {
        *("/holds/0/density_kg_m3", "/holds/1/density_kg_m3", "/holds/1/number"),
        *("/holds/2/number", "/holds/2/cargo_t", "/other_weights_t"),
    }


@pytest.mark.parametrize("data", [None, [], {"holds": 3}, {"holds": [None, "x"], "other_weights_t": 0}])
def test_what_is_no_condition_is_refused(data):
    with pytest.raises(InvalidInput):
        parse_loading(data, ship_record())


def test_a_tanker_has_no_loading_check():
    with pytest.raises(InvalidInput, match="oil tanker"):
        parse_loading({"holds": [], "other_weights_t": 0}, cases.survey("tanker-01").ship)


@pytest.mark.parametrize(
    ("changes", "warned_of"),
    [
        ({"second": 100}, None),
        ({"second": 99.9}, "thousands of tonnes"),
        ({"second": 0.5}, "thousands of tonnes"),
        ({"density": 100}, None),
        ({"density": 99.9}, "below 100 kg/m³"),
        ({"second": 10_000}, None),
        ({"second": 10_001}, "hold 2 is above"),
        ({"total": 40_000}, None),
        ({"total": 40_001}, "more than the deadweight"),
    ],
)
def test_a_permitted_condition_has_a_warning_for_an_unlikely_figure(changes, warned_of):
    answer = check("unrestricted", **changes)
    assert answer["permitted"]
    assert [warned_of in warning for warning in answer["warnings"]] == [True] * bool(warned_of)


def test_an_empty_hold_has_no_warning():
    condition = parse_loading({"holds": [{"number": 1, "cargo_t": 0}], "other_weights_t": 0}, ship_record())
    assert check_loading(ship_record(), condition, "restricted", "annex_2")["warnings"] == []

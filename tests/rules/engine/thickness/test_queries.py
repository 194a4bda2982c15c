"""The unlikely figures of a thickness report. The limits are those of docs/queries.md."""

import pytest

from tests.support.thickness import renewal, row

from .years import FAILED, FINDING, last_result, life, open_ids, outcome, survey, visit

WEB = row(member="Web")


def kinds(*campaigns):
    return [each["kind"] for each in last_result(*campaigns)["queries"]]


@pytest.mark.parametrize(
    ("given", "wanted"),
    [
        (row(12.99, allowance_mm=10), ["wide_limit"]),
        (row(12), []),  # It fails, so no pass rests on it.
        (row({"P": [19, 25.1]}), ["thick_reading"]),
        (row({"P": [*[17] * 19, 60.1]}), ["thick_reading"]),
        (row({"P": [*[17] * 19, 60]}), []),
    ],
)
def test_which_readings_are_queried(given, wanted):
    assert kinds(survey(given)) == wanted


@pytest.mark.parametrize(
    ("as_built", "fitted", "is_queried"),
    [(10, 40, False), (10, 40.1, True), (25, 50, False), (25, 50.1, True)],
)
def test_a_new_plate_is_queried_above_twice_as_built_and_40_mm(as_built, fitted, is_queried):
    wasted = row(as_built - 5, as_built_mm=as_built, id="a")
    wanted = ["thick_repair"] if is_queried else []
    assert kinds(survey(wasted, repairs=[renewal("a", fitted)])) == wanted
    assert kinds(survey(wasted), visit(open_ids(survey(wasted))[0], fitted)) == wanted


def test_a_wide_limit_is_queried_with_the_loss_that_it_allows():
    [query] = last_result(survey(row(12, renewal_mm=8, id="a")))["queries"]
    assert (query["place"], query["figures"]) == ({"row": "a", "side": "P"}, [12, 20, 12])


def test_a_confirmation_is_for_one_row_only():
    rows = row(23, id="a"), row(23, member="Web", id="b")
    first, _ = last_result(survey(*rows))["queries"]
    assert outcome(survey(*rows, confirmations=[{"query": first["id"], "reason": "Checked"}])) == "incomplete"


def renewed(thickness_mm, gauged=15):
    return survey(row(gauged, id="a"), repairs=[renewal("a", thickness_mm)])


@pytest.mark.parametrize(
    "campaigns",
    [
        [renewed(24, 23.8)],
        [FAILED, visit(FINDING, 24), survey(row(23.8))],
        [survey(WEB), survey(WEB), renewed(24), renewed(20), survey(row(23.8))],
    ],
)
def test_the_thickest_renewal_on_record_explains_a_thick_reading(campaigns):
    assert (kinds(*campaigns), outcome(*campaigns)) == ([], "compliant")


@pytest.mark.parametrize(("kind", "solas"), [("TM7", "undetermined"), ("TM4", "unrestricted")])
def test_a_query_on_form_tm7_holds_the_side_frames_too(kind, solas):
    result = last_result(survey(row(23, id="a"), of=kind))
    [finding] = result["findings"]
    assert (result["solas_xii_14"]["outcome"], result["thickness"]["outcome"]) == (solas, "incomplete")
    assert finding["place"].items() >= {"form": kind, "row": "a", "side": "P"}.items()


def test_withdrawing_a_queried_reading_takes_it_out():
    found = survey(row(12, allowance_mm=10))
    [kept] = life(found, withdrawn=open_ids(found, kind="query")).surveys
    assert not kept.campaign.forms[0].rows[0].gauged_mm


def test_withdrawing_a_queried_renewal_leaves_the_wasted_steel():
    found = renewed(100)
    assert outcome(found, withdrawn=open_ids(found)) == "not_compliant"


def test_withdrawing_a_queried_renewal_of_a_finding_opens_that_finding_alone():
    found = survey(row(15), row(15, member="Web"))
    plating, web = open_ids(found)
    repairs = [
        {"finding": name, "kind": "renewal", "thickness_mm": mm} for name, mm in ((plating, 100), (web, 20))
    ]
    later = survey(kind="occasional", repairs=repairs)
    assert open_ids(found, later, withdrawn=open_ids(found, later)) == [plating]


def test_withdrawing_a_reading_closes_its_other_query_but_not_that_of_another_row():
    found = survey(row({"P": [*[10] * 19, 61]}, allowance_mm=12), row(23, member="Web"))
    first, _, on_web = open_ids(found)
    assert open_ids(found, withdrawn=[first]) == [on_web]


def test_withdrawing_a_queried_renewal_of_one_row_leaves_that_of_another():
    found = survey(row(15, id="a"), row(15, member="Web", id="b"), repairs=[renewal("a", 100), renewal("b")])
    [kept] = life(found, withdrawn=open_ids(found)).surveys
    assert [each.row for each in kept.campaign.repairs] == ["b"]


def test_a_confirmed_query_is_listed_with_its_reason():
    [query] = last_result(survey(row(23)))["queries"]
    confirmed = survey(row(23), confirmations=[{"query": query["id"], "reason": "An old insert."}])
    assert [each["reason"] for each in last_result(confirmed)["queries"]] == ["An old insert."]


def test_an_areas_new_plate_is_measured_against_its_thickest_row():
    found = survey(row(16.5, item="1"), row(21.5, item="2", as_built_mm=25))
    assert kinds(found, visit(open_ids(found)[0], 50)) == []

"""The thresholds are those of IACS UR Z10.2, 1.2.11. Each expected mark is worked out in decimals."""

from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules import engine
from rules.engine.thickness import mark_of
from surveys import records
from tests import cases
from tests.support.thickness import expected, form, modern_survey, renewal, row

TODAY = date(2026, 12, 20)


def assessed(*forms, survey=None, **campaign):
    survey = survey or modern_survey()
    survey["campaign"] |= {"forms": list(forms), **campaign}
    return engine.assess(records.parse_survey_file(survey, TODAY), TODAY)


def mark(*forms, **campaign):
    [found] = [name for name, count in assessed(*forms, **campaign)["thickness"]["counts"].items() if count]
    return found


@pytest.mark.parametrize("name", ["official", "firm", "csr"])
def test_the_sample_reports_give_their_counts(name):
    case = expected(name)
    thickness = assessed(*case["forms"])["thickness"]
    assert thickness["counts"] == case["counts"]
    assert len(thickness["marked"]) == case["counts"]["substantial"] + case["counts"]["renew"]
    assert thickness["outcome"] == "not_compliant"


@pytest.mark.parametrize(
    ("given_row", "wanted"),
    [
        (row(22.4, as_built_mm=28, allowance_percent=20), "substantial"),
        (row(22.39, as_built_mm=28, allowance_percent=20), "renew"),
        (row(23.8, as_built_mm=28, allowance_percent=20), "acceptable"),
        (row(23.79, as_built_mm=28, allowance_percent=20), "substantial"),
        (row(15, allowance_percent=20, allowance_mm=1), "substantial"),
        (row(14.9, allowance_percent=20, allowance_mm=1), "renew"),
        (row({"C": [15.9, 16.2, 15.9]}), "substantial"),
        (row(16.1, renewal_mm=16.1), "substantial"),
        (row(16.09, renewal_mm=16.1), "renew"),
        (row(16.6, renewal_mm=16.1), "acceptable"),
        (row(16.59, renewal_mm=16.1), "substantial"),
        (row(20, allowance_mm=None), "not_assessed"),
        (row(19.9, allowance_mm=0), "renew"),
    ],
)
def test_marks_at_the_boundaries(given_row, wanted):
    assert mark(form(given_row)) == wanted


@given(st.integers(60, 400), st.integers(10, 30), st.integers(-2, 2), st.sampled_from([1, Fraction(3, 4)]))
def test_marks_agree_with_exact_fractions(tenths, percent, step, share):
    as_built = Fraction(tenths, 10)
    allowance = as_built * percent / 100
    loss = share * allowance + Fraction(step, 1000)
    wanted = "renew" if loss > allowance else "substantial" if loss > allowance * 3 / 4 else "acceptable"
    assert mark_of(float(as_built - loss), float(as_built), float(as_built) * percent / 100, None) == wanted


@pytest.mark.parametrize(
    ("keys", "fitted", "wanted"),
    [
        ({}, 20, "renewed"),
        ({}, 19.9, "renew"),
        ({"renewal_mm": 16, "voluntary_mm": 1}, 19, "renewed"),
        ({"renewal_mm": 16, "voluntary_mm": 1}, 18.9, "renew"),
        ({"renewal_mm": 21}, 20, "renew"),
        ({"allowance_mm": None}, 20, "renewed"),
    ],
)
def test_a_renewal_must_be_as_thick_as_built(keys, fitted, wanted):
    assert mark(form(row(15, id="a", **keys)), repairs=[renewal("a", fitted)]) == wanted


def test_a_thin_renewal_fails_steel_that_had_passed():
    assert mark(form(row(19.5, id="a")), repairs=[renewal("a", 18)]) == "renew"


@pytest.mark.parametrize(
    ("rows", "outcome"),
    [
        ([row(19), row(16.5)], "compliant"),
        ([row(19), row(19, allowance_mm=None)], "incomplete"),
        ([row(15), row(19, allowance_mm=None)], "not_compliant"),
    ],
)
def test_the_outcome_leaves_the_side_frames_alone(rows, outcome):
    result = assessed(form(*rows))
    assert (result["thickness"]["outcome"], result["solas_xii_14"]["outcome"]) == (outcome, "unrestricted")


def test_there_is_no_result_without_a_form():
    assert assessed()["thickness"] is None


@pytest.mark.parametrize(
    ("given_row", "finding", "side", "solas"),
    [
        (row(16), False, "compliant", "unrestricted"),
        (row(15.9), False, "not_compliant", "restricted"),
        (row(19, id="a"), True, "not_compliant", "restricted"),
        (row(15, allowance_mm=None), False, "compliant", "unrestricted"),
        (row(14.9, allowance_mm=None), False, "incomplete", "undetermined"),
    ],
)
def test_form_tm7_is_the_side_frames(given_row, finding, side, solas):
    review = {"findings": [{"row": "a", "side": "P", "defect": "buckling"}] if finding else []}
    result = assessed(form(given_row, kind="TM7"), thickness_review=review)
    assert (result["side_structure"]["outcome"], result["solas_xii_14"]["outcome"]) == (side, solas)


@pytest.mark.parametrize(
    ("given_row", "repairs", "kind"),
    [
        (row(12.9, allowance_mm=10), [], "wide_limit"),
        (row(12.9, renewal_mm=8), [], "wide_limit"),
        (row(13, allowance_mm=10), [], None),
        (row(22.1), [], "thick_reading"),
        (row(22), [], None),
        (row(10, as_built_mm=11.5, allowance_mm=1, id="a"), [renewal("a", 115)], "thick_repair"),
    ],
)
def test_an_unlikely_pass_is_incomplete_until_it_is_confirmed(given_row, repairs, kind):
    result = assessed(form(given_row), repairs=repairs)
    assert [query["kind"] for query in result["queries"]] == ([kind] if kind else [])
    assert result["thickness"]["outcome"] == ("incomplete" if kind else "compliant")
    confirmations = [{"query": query["id"], "reason": "Checked"} for query in result["queries"]]
    confirmed = assessed(form(given_row), repairs=repairs, confirmations=confirmations)
    assert confirmed["thickness"]["outcome"] == "compliant"


def test_a_confirmation_lapses_when_the_limit_changes():
    [query] = assessed(form(row(12, allowance_mm=10)))["queries"]
    confirmations = [{"query": query["id"], "reason": "Checked"}]
    result = assessed(form(row(12, allowance_mm=11)), confirmations=confirmations)
    assert result["thickness"]["outcome"] == "incomplete"


def test_a_frames_reading_with_a_limit_is_marked_and_the_others_are_not_counted():
    survey = cases.raw("bulk-01")
    reading = next(each for each in survey["campaign"]["readings"] if each.get("points_mm"))
    reading["renewal_mm"] = max(reading["points_mm"]) + 0.1
    result = assessed(survey=survey, repairs=[])
    assert sum(result["thickness"]["counts"].values()) == result["thickness"]["counts"]["renew"] == 1
    assert result["side_structure"]["outcome"] == "not_compliant"


@pytest.mark.parametrize(("share", "outcome"), [(0.75, None), (0.74, "incomplete")])
def test_a_sections_reading_with_no_limit_is_a_finding_past_a_quarter(share, outcome):
    survey = cases.raw("tanker-01")
    section = survey["ship"]["sections"][0]
    plate = next(each for each in section["plates"] if not each.get("centreline"))
    place = {"section": section["name"], "member": plate["id"], "side": "P", "part": "plate"}
    readings = [place | {"points_mm": [share * plate["thickness_mm"]]}]
    thickness = assessed(survey=survey, readings=readings, repairs=[])["thickness"]
    assert (thickness and thickness["outcome"]) == outcome
    assert not thickness or not any(thickness["counts"].values())


def test_neighbouring_marked_rows_of_one_member_make_one_area():
    rows = [
        row(16.5, item="1"),
        row(15, item="2"),
        row(16.2, item="3"),
        row(19),
        row(16.5),
        row(16.5, member="Web"),
    ]
    areas = assessed(form(*rows))["thickness"]["suspect_areas"]
    assert [(area["readings"], area["diminution_percent"], area["pattern"]) for area in areas] == [
        (2, pytest.approx(19), "C"),
        (1, 17.5, "C"),
        (1, 17.5, "C"),
    ]
    assert areas[0]["where"] == "TM4, No. 1 topside tank: Plating, item 1 to 3, port"


SECOND = ["sections", "wind_and_water_cargo_area", "wind_and_water_outside", "close_up_members"]
THIRD = ["sections", "deck_plates", *SECOND[1:]]


@pytest.mark.parametrize(
    ("is_tanker", "kind", "completed", "items", "sections"),
    [
        (False, "renewal", "2016-11-30", [], None),
        (False, "renewal", "2021-11-30", SECOND, 2),
        (False, "renewal", "2026-11-30", THIRD, 2),
        (False, "intermediate", "2019-11-30", [], None),
        (False, "intermediate", "2024-06-30", SECOND, 2),
        (False, "occasional", "2026-11-30", [], None),
        (True, "renewal", "2021-11-30", ["sections", "deck_plates", *SECOND[2:]], 1),
        (True, "renewal", "2026-11-30", THIRD, 2),
    ],
)
def test_the_extent_follows_table_ii(is_tanker, kind, completed, items, sections):
    survey = modern_survey()
    if is_tanker:
        particulars = {k: v for k, v in survey["ship"].items() if k in records.OilTanker.model_fields}
        survey["ship"] = particulars | {"type": "oil_tanker", "sections": []}
    extent = assessed(form(row()), survey=survey, kind=kind, completed=completed)["thickness"]["extent"]
    assert [item["item"] for item in extent] == ["suspect_areas", *items]
    assert next((item["required"] for item in extent if item["item"] == "sections"), None) == sections


def test_the_checklist_counts_sections_and_changes_no_outcome():
    survey = modern_survey()
    survey["ship"] |= {"keel_laid": "2005-01-01", "delivered": "2006-12-01"}
    forms = [form(row(), kind=k, frame=f) for k, f in [("TM2", "91~92"), ("TM3", "91"), ("TM2", "116")]]
    answers = [
        {"item": "sections", "confirmed": True},
        {"item": "deck_plates", "confirmed": True},
        {"item": "bottom_plates", "confirmed": False, "reason": "Renewed last year"},
    ]
    thickness = assessed(*forms, survey=survey, thickness_review={"extent": answers})["thickness"]
    extent = {item["item"]: item for item in thickness["extent"]}
    assert (extent["sections"]["required"], extent["sections"]["gauged"]) == (3, 2)
    statuses = [extent[answer["item"]]["status"] for answer in answers]
    assert (statuses, thickness["outcome"]) == (["open", "confirmed", "explained"], "compliant")


def test_a_ballast_tank_below_good_is_examined_every_year():
    grades = [("A", "good", True), ("B", "fair", True), ("C", "none", True), ("D", "poor", False)]
    coatings = [{"space": space, "condition": grade, "ballast": ballast} for space, grade, ballast in grades]
    found = assessed(form(row()), thickness_review={"coatings": coatings})["thickness"]["coatings"]
    assert [each["annual_examination"] for each in found] == [False, True, True, False]

"""Thickness findings and suspect areas through a ship's surveys."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.engine.assessments import THICKNESS
from rules.engine.history import derive, result_for_firm
from surveys.records.history import History, PastCampaign
from tests.support.thickness import renewal, row

from .years import (
    AREA,
    CORRODED,
    FAILED,
    FINDING,
    SHIP,
    TODAY,
    cracked,
    last_result,
    life,
    open_ids,
    outcome,
    survey,
    visit,
)


@pytest.mark.parametrize(
    ("later", "wanted"),
    [
        (survey(row(19, member="Web")), "not_compliant"),
        (survey(row(20)), "not_compliant"),
        (visit(FINDING, 19), "not_compliant"),
        (visit("unknown"), "not_compliant"),
        (visit(FINDING, None), "not_compliant"),
        (visit(FINDING, 100), "incomplete"),
        (survey(row(15, id="a"), row(15, id="b"), repairs=[renewal("a"), renewal("b")]), "not_compliant"),
        (survey(row(15, id="a"), space="No. 11 topside tank", repairs=[renewal("a")]), "not_compliant"),
        (survey(row({"S": [15]}, id="a"), repairs=[renewal("a", side="S")]), "not_compliant"),
        (survey(row(15, id="a", as_built_mm=16), repairs=[renewal("a", 16)]), "not_compliant"),
        (survey(row(15, id="a"), space="NO.1 TOPSIDE TANK", repairs=[renewal("a")]), "compliant"),
        (visit(FINDING), "compliant"),
    ],
)
def test_only_a_renewal_of_that_very_steel_closes_a_finding(later, wanted):
    assert outcome(FAILED, later) == wanted
    assert (last_result(FAILED, later)["thickness"] or {"outcome": "compliant"})["outcome"] == wanted


def test_a_repair_visit_needs_no_form_and_leaves_the_basis():
    result = last_result(FAILED, visit(FINDING))
    assert (result["thickness"], result["bases"]["thickness"]["campaign"]) == (None, 1)
    assert [(each["id"], each["closed"]["by"]) for each in result["findings"]] == [(FINDING, "later_work")]


@pytest.mark.parametrize("named", [0, 1])
def test_one_renewal_closes_the_findings_of_two_surveys_at_one_place(named):
    assert open_ids(FAILED, FAILED, visit(open_ids(FAILED, FAILED)[named])) == []


def test_the_side_structure_is_held_until_a_frame_on_tm7_is_renewed():
    failed = survey(row(15), of="TM7")
    laters = (survey(row()), visit(open_ids(failed)[0]))
    assert [last_result(failed, each)["solas_xii_14"]["outcome"] for each in laters] == [
        "restricted",
        "unrestricted",
    ]


def test_a_withdrawn_reading_counts_as_not_gauged():
    both = survey(row(15), row(member="Web"))
    assert outcome(both, withdrawn=open_ids(both)) == "compliant"
    assert outcome(FAILED, withdrawn=[FINDING]) == "incomplete"


def test_withdrawing_a_thin_renewal_leaves_the_wasted_steel():
    thin = survey(row(15, id="a"), row(member="Web"), repairs=[renewal("a", 18)])
    assert outcome(thin, withdrawn=open_ids(thin)) == "not_compliant"


def test_a_recorded_defect_is_closed_by_its_repair_alone():
    [crack] = open_ids(cracked())
    laters = (survey(row()), visit(crack, None), visit(crack))
    assert [outcome(cracked(), each) for each in laters] == ["not_compliant", "compliant", "compliant"]


@pytest.mark.parametrize(("first", "wanted"), [([renewal("a")], "not_compliant"), ([], "compliant")])
def test_a_defect_that_a_follow_up_adds_is_not_closed_by_a_repair_that_it_copied(first, wanted):
    original = PastCampaign(
        id=1, survey=1, campaign=survey(row(id="a"), repairs=first), ship=SHIP, in_force=False
    )
    follow_up = PastCampaign(id=2, survey=1, corrects=1, campaign=cracked(repairs=[renewal("a")]), ship=SHIP)
    assert derive(SHIP, History(campaigns=[original, follow_up]), TODAY).statuses[THICKNESS].outcome == wanted


def test_an_occasional_survey_does_not_hide_readings_with_no_limit():
    campaigns = survey(row(allowance_mm=None)), survey(row(member="Web"), kind="occasional")
    assert outcome(*campaigns) == last_result(*campaigns)["thickness"]["outcome"] == "incomplete"


def test_an_earlier_renewal_explains_a_thick_reading():
    thick = survey(row(23.8))
    assert last_result(survey(row(15, id="a"), repairs=[renewal("a", 24)]), thick)["queries"] == []
    assert len(last_result(survey(row()), thick)["queries"]) == 1


def matched(gauged):
    return survey(row(gauged, member="Web", id="a"), thickness_review={"ties": [{"row": "a", "area": AREA}]})


@pytest.mark.parametrize(
    ("later", "attended", "state"),
    [
        (survey(row(16.2)), True, "open"),
        (survey(row(19.5)), True, "open"),
        (survey(row(member="Web")), False, "open"),
        (survey(row(), row()), False, "open"),
        (matched(16.4), True, "open"),
        (survey(row(16, id="a"), repairs=[renewal("a")]), True, "repaired"),
    ],
)
def test_a_suspect_area_must_be_gauged_again_until_it_is_renewed(later, attended, state):
    result = last_result(CORRODED, later)["thickness"]
    assert [(each["id"], each["attended"], each["state"]) for each in result["suspect_areas"]] == [
        (AREA, attended, state)
    ]
    assert (result["outcome"], result["extent"][0]["status"]) == ("compliant", "met" if attended else "open")
    assert open_ids(CORRODED, later) == [AREA] * (state == "open")


def test_a_matched_area_is_followed_by_its_new_labels():
    result = last_result(CORRODED, matched(16.4), survey(row(16.1, member="Web")))
    [area] = result["thickness"]["suspect_areas"]
    assert (area["id"], area["mean_mm"], area["attended"]) == (AREA, 16.1, True)


def test_the_surveyors_match_counts_before_the_labels():
    review = {"ties": [{"row": "a", "area": AREA}]}
    later = survey(row(id="b"), row(member="Web", id="a"), repairs=[renewal("b")], thickness_review=review)
    assert open_ids(CORRODED, later) == [AREA]


def test_a_match_cannot_move_a_finding_to_other_steel():
    review = {"ties": [{"row": "a", "area": FINDING}]}
    later = survey(row(member="Web", id="a"), repairs=[renewal("a")], thickness_review=review)
    assert outcome(FAILED, later) == "not_compliant"


def test_an_area_stays_open_until_all_of_it_is_renewed():
    rows = [row(16.5, item=name, id=name) for name in "ab"]
    half, other_half = (survey(each, repairs=[renewal(each["id"])]) for each in rows)
    assert len(open_ids(survey(*rows), half)) == 1
    assert open_ids(survey(*rows), half, other_half) == []


def test_corroded_steel_that_is_renewed_at_once_is_no_suspect_area():
    assert open_ids(survey(row(16.5, id="a"), repairs=[renewal("a")])) == []


def test_an_area_is_listed_once_though_a_finding_stands_at_the_same_place():
    assert open_ids(CORRODED, cracked(gauged=16.4), CORRODED, kind="suspect_area") == [AREA]


def test_each_open_area_has_its_latest_reading_for_the_next_survey():
    last = survey(row(16.2), row(16.8, member="Web"), row(15, member="Bracket"))
    *_, judged = life(CORRODED, survey(row(15, member="Floor")), last).timeline.in_force(THICKNESS)
    areas = judged.judgement.result.area_places().values()
    assert [[each.reading.mean_mm for each in places] for places in areas] == [[16.2], [16.8]]


def test_a_firm_does_not_see_the_figures_of_an_area_that_it_has_not_gauged():
    shown = result_for_firm(last_result(CORRODED, survey(row(member="Web"))), 2, None)
    assert [each["mean_mm"] for each in shown["thickness"]["suspect_areas"]] == [None]


def test_an_area_closes_with_its_own_renewal_or_with_that_of_a_later_finding_there():
    assert open_ids(CORRODED, visit(AREA)) == []
    [finding] = open_ids(CORRODED, FAILED, kind="renew")
    assert open_ids(CORRODED, FAILED, visit(finding)) == []


GAUGINGS = st.lists(
    st.tuples(
        st.sampled_from("ABC"),
        st.sampled_from([15, 16.5, 19, 19]),
        st.sampled_from([None, None, None, 18, 20]),
    ),
    min_size=1,
    max_size=6,
)


def surveys_of(years):
    for gauged in years:
        rows = [row(mean, member=name, id=str(n)) for n, (name, mean, _) in enumerate(gauged)]
        yield survey(*rows, repairs=[renewal(str(n), new) for n, (_, _, new) in enumerate(gauged) if new])


@given(st.lists(GAUGINGS, min_size=2, max_size=4))
def test_the_outcome_follows_a_plain_list_of_what_failed_and_was_not_renewed(years):
    failing = set()
    for gauged in years:
        names = [name for name, _, _ in gauged]
        for name, mean, new in gauged:
            known_as = name if names.count(name) == 1 else object()
            if new == 20:
                failing.discard(known_as)
            elif new or mean == 15:
                failing.add(known_as)
    campaigns = list(surveys_of(years))
    result = last_result(*campaigns)
    assert (
        outcome(*campaigns) == result["thickness"]["outcome"] == ("not_compliant" if failing else "compliant")
    )
    assert {each["id"] for each in result["findings"] if each["state"] == "open"} == set(open_ids(*campaigns))


def test_an_area_that_is_renewed_too_thin_fails_until_it_is_renewed_again():
    thin = CORRODED, visit(AREA, 10)
    [plate] = open_ids(*thin, kind="renew")
    assert outcome(*thin) == last_result(*thin)["thickness"]["outcome"] == "not_compliant"
    assert outcome(*thin, visit(plate, 19)) == "not_compliant"
    assert open_ids(*thin, visit(plate, 19), visit(plate)) == open_ids(*thin, visit(AREA)) == []


def test_withdrawing_a_thin_plate_leaves_the_area_and_covers_no_other_plate():
    thin = CORRODED, visit(AREA, 10)
    withdrawn = open_ids(*thin, kind="renew")
    assert [each.item.kind for each in life(*thin, withdrawn=withdrawn).findings] == ["suspect_area", "renew"]
    assert open_ids(*thin, withdrawn=withdrawn) == [AREA]
    assert outcome(*thin, visit(AREA, 12), withdrawn=withdrawn) == "not_compliant"


def test_a_thin_plate_at_a_row_is_one_finding():
    later = survey(row(16.5, id="a"), repairs=[renewal("a", 18)])
    assert [each.item.outcome for each in life(CORRODED, later).findings] == [None, "not_compliant"]


def test_a_thin_plate_must_be_renewed_as_thick_as_the_thickest_row_of_its_area():
    found = survey(row(16.5, item="1"), row(18.5, item="2", as_built_mm=22))
    _, plate = life(found, visit(open_ids(found)[0], 20)).findings
    assert (plate.item.action["min_thickness_mm"], "22" in plate.item.required) == (22, True)


def test_the_renewal_of_a_finding_does_not_renew_the_rest_of_its_area():
    found = cracked(row(16.5, item="2"), gauged=16.5)
    assert len(open_ids(found, visit(open_ids(found, kind="row_defect")[0]))) == 1


def test_the_first_surveys_file_gives_its_findings_their_lasting_ids():
    assert [each["id"] for each in last_result(FAILED)["findings"]] == [FINDING]

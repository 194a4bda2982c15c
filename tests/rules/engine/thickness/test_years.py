"""Thickness findings and suspect areas through a ship's surveys."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules import engine
from rules.engine.assessments import THICKNESS
from rules.engine.history import derive, survey_file_with_history
from surveys import records
from surveys.records.history import CampaignLink, History, PastCampaign, Withdrawal
from tests.support.thickness import form, modern_survey, renewal, row

TODAY = date(2026, 12, 20)
SHIP = records.parse_ship(modern_survey()["ship"])


def survey(*rows, kind="renewal", space="No. 1 topside tank", of="TM4", **keys):
    forms = [form(*rows, kind=of, space=space)] if rows else []
    return records.parse_campaign(
        {"kind": kind, "forms": forms, "completed": "2026-01-01", **keys}, SHIP, TODAY
    )


def visit(finding, thickness_mm=20):
    repair = {
        "finding": finding,
        "kind": "renewal" if thickness_mm else "defect",
        "thickness_mm": thickness_mm,
    }
    return survey(kind="occasional", repairs=[repair])


def past(campaigns, withdrawn=()):
    stored = [PastCampaign(id=n, survey=n, campaign=each, ship=SHIP) for n, each in enumerate(campaigns, 1)]
    withdrawals = [
        Withdrawal(finding=each, reason="Wrong plate", by="A surveyor", on=TODAY) for each in withdrawn
    ]
    return History(campaigns=stored, withdrawals=withdrawals)


def life(*campaigns, withdrawn=()):
    return derive(SHIP, past(campaigns, withdrawn), TODAY)


def outcome(*campaigns, withdrawn=()):
    return life(*campaigns, withdrawn=withdrawn).statuses[THICKNESS].outcome


def open_ids(*campaigns, kind=None):
    return [
        each.id for each in life(*campaigns).findings if not each.closure and kind in (None, each.item.kind)
    ]


def last_result(*campaigns):
    """Assess the last survey from its own file, which has only an excerpt of the earlier ones."""
    *earlier, last = campaigns
    history = past(earlier).model_copy(
        update={"present": CampaignLink(id=len(campaigns), survey=len(campaigns))}
    )
    file = survey_file_with_history(derive(SHIP, history, TODAY), history, last, (), TODAY)
    return engine.assess(records.parse_survey_file(file.as_json(), TODAY), TODAY)


FAILED, CORRODED = survey(row(15)), survey(row(16.5))
[FINDING], [AREA] = open_ids(FAILED), open_ids(CORRODED)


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


def cracked(**keys):
    return survey(
        row(id="a"), thickness_review={"findings": [{"row": "a", "side": "P", "defect": "crack"}]}, **keys
    )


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


def tied(gauged):
    return survey(row(gauged, member="Web", id="a"), thickness_review={"ties": [{"row": "a", "area": AREA}]})


@pytest.mark.parametrize(
    ("later", "attended", "state"),
    [
        (survey(row(16.2)), True, "open"),
        (survey(row(19.5)), True, "open"),
        (survey(row(member="Web")), False, "open"),
        (survey(row(), row()), False, "open"),
        (tied(16.4), True, "open"),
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


def test_a_tied_area_is_followed_by_its_new_labels():
    [area] = last_result(CORRODED, tied(16.4), survey(row(16.1, member="Web")))["thickness"]["suspect_areas"]
    assert (area["id"], area["mean_mm"], area["attended"]) == (AREA, 16.1, True)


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

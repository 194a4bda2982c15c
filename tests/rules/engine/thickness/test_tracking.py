from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.engine.thickness import ThicknessHistory, ThicknessSurvey
from surveys import records
from tests.support.thickness import form, modern_survey, renewal, row

TODAY = date(2026, 12, 20)
SHIP = records.parse_ship(modern_survey()["ship"])


def survey(*rows, kind="renewal", space="No. 1 topside tank", **keys):
    forms = [form(*rows, space=space)] if rows else []
    return records.parse_campaign({"kind": kind, "forms": forms, **keys}, SHIP, TODAY)


def history(*campaigns, withdrawn=()):
    return ThicknessHistory(
        [ThicknessSurvey(str(n), SHIP, each) for n, each in enumerate(campaigns)], withdrawn
    )


def visit(finding, thickness_mm=20):
    return survey(
        kind="occasional", repairs=[{"finding": finding, "kind": "renewal", "thickness_mm": thickness_mm}]
    )


FAILED, CORRODED = survey(row(15)), survey(row(16.5))
FINDING, AREA = history(FAILED).findings[0]["id"], history(CORRODED).suspect_areas[0]["id"]


@pytest.mark.parametrize(
    ("later", "outcome"),
    [
        (survey(row(19, member="Web")), "not_compliant"),
        (survey(row(20)), "not_compliant"),
        (visit(FINDING, 19), "not_compliant"),
        (visit("renew-unknown"), "not_compliant"),
        (visit(FINDING, 200 / 2), "incomplete"),
        (survey(kind="occasional", repairs=[{"finding": FINDING, "kind": "defect"}]), "not_compliant"),
        (survey(row(15, id="a"), row(15, id="b"), repairs=[renewal("a"), renewal("b")]), "not_compliant"),
        (survey(row(15, id="a"), space="No. 11 topside tank", repairs=[renewal("a")]), "not_compliant"),
        (survey(row({"S": [15]}, id="a"), repairs=[renewal("a", side="S")]), "not_compliant"),
        (survey(row(15, id="a"), space="NO.1 TOPSIDE TANK", repairs=[renewal("a")]), "compliant"),
        (visit(FINDING), "compliant"),
    ],
)
def test_only_a_renewal_of_that_very_steel_closes_a_finding(later, outcome):
    assert history(FAILED, later).outcome == outcome


def test_a_repair_visit_leaves_the_basis_and_has_no_result_of_its_own():
    ship = history(FAILED, visit(FINDING))
    assert (ship.basis, ship.result("1", TODAY)) == ("0", None)
    assert [(each["state"], each["closed_in"]) for each in ship.findings] == [("repaired", "1")]
    assert ship.result("0", TODAY)["counts"]["renewed"] == 1


def test_one_renewal_closes_the_findings_of_two_surveys_at_one_place():
    assert history(FAILED, FAILED, visit(FINDING)).outcome == "compliant"


def test_a_withdrawn_reading_counts_as_not_gauged():
    ship = history(FAILED, withdrawn={FINDING})
    assert (ship.outcome, sum(ship.result("0", TODAY)["counts"].values())) == ("compliant", 0)


def test_a_recorded_defect_is_closed_by_its_repair():
    cracked = survey(
        row(id="a"), thickness_review={"findings": [{"row": "a", "side": "P", "defect": "crack"}]}
    )
    [finding] = history(cracked).open_findings
    repaired = survey(kind="occasional", repairs=[{"finding": finding["id"], "kind": "defect"}])
    assert [history(cracked, later).outcome for later in (survey(row()), repaired)] == [
        "not_compliant",
        "compliant",
    ]


def test_an_occasional_survey_does_not_hide_readings_with_no_limit():
    ship = history(survey(row(allowance_mm=None)), survey(row(member="Web"), kind="occasional"))
    assert (ship.outcome, ship.result("1", TODAY)["outcome"]) == ("incomplete", "incomplete")


def test_an_earlier_renewal_explains_a_thick_reading():
    renewed = survey(row(15, id="a"), repairs=[renewal("a", 24)])
    assert history(renewed, survey(row(23.8))).queries == []
    assert len(history(survey(row()), survey(row(23.8))).queries) == 1


@pytest.mark.parametrize(
    ("later", "attended", "state"),
    [
        (survey(row(16.2)), True, "open"),
        (survey(row(19.5)), True, "open"),
        (survey(row(member="Web")), False, "open"),
        (survey(row(), row()), False, "open"),
        (
            survey(row(member="Web", id="a"), thickness_review={"ties": [{"row": "a", "area": AREA}]}),
            True,
            "open",
        ),
        (survey(row(16, id="a"), repairs=[renewal("a")]), True, "repaired"),
    ],
)
def test_a_suspect_area_must_be_gauged_again_until_it_is_renewed(later, attended, state):
    result = history(CORRODED, later).result("1", TODAY)
    assert [(each["id"], each["attended"], each["state"]) for each in result["suspect_areas"]] == [
        (AREA, attended, state)
    ]
    assert (result["outcome"], result["extent"][0]["status"]) == ("compliant", "met" if attended else "open")


def test_a_tied_area_is_followed_by_its_new_labels():
    tied = survey(row(16.4, member="Web", id="a"), thickness_review={"ties": [{"row": "a", "area": AREA}]})
    [area] = history(CORRODED, tied, survey(row(16.1, member="Web"))).suspect_areas
    assert (area["id"], area["mean_mm"], area["last_gauged_in"]) == (AREA, 16.1, "2")


def test_a_repair_visit_can_renew_an_area():
    assert history(CORRODED, visit(AREA)).suspect_areas[0]["state"] == "repaired"


GAUGINGS = st.dictionaries(
    st.sampled_from("ABC"), st.tuples(st.sampled_from([15, 16.5, 19]), st.sampled_from([None, None, 18, 20]))
)


@given(st.lists(GAUGINGS.filter(bool), min_size=1, max_size=5))
def test_the_outcome_follows_a_plain_list_of_what_failed_and_was_not_renewed(life):
    failing, campaigns = set(), []
    for gauged in life:
        rows = [row(mean, member=name, id=name) for name, (mean, _) in gauged.items()]
        campaigns.append(
            survey(*rows, repairs=[renewal(name, new) for name, (_, new) in gauged.items() if new])
        )
        for name, (mean, new) in gauged.items():
            if new == 20:
                failing.discard(name)
            elif new or mean == 15:
                failing.add(name)
        assert history(*campaigns).outcome == ("not_compliant" if failing else "compliant")

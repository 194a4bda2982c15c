"""What closes a thickness finding, what a withdrawal takes away, and which survey is the basis."""

import pytest

from rules.engine.assessments import THICKNESS
from rules.engine.history import derive, finding_result
from surveys.records.history import History, PastCampaign
from tests.support.thickness import renewal, row

from .years import FAILED, FINDING, SHIP, TODAY, cracked, last_result, life, open_ids, outcome, survey, visit

GOOD, OPEN, BAD = "compliant", "incomplete", "not_compliant"
WELDED = {"row": "a", "side": "P", "kind": "defect"}
WEB = row(member="Web", id="w")
[CRACK] = open_ids(cracked())


def findings(*campaigns, withdrawn=()):
    found = map(finding_result, life(*campaigns, withdrawn=withdrawn).findings)
    return [each for each in found if each["state"] == "open"]


@pytest.mark.parametrize(
    ("found", "kind", "work", "cause"),
    [
        (FAILED, "renew", "renewal", "wasted past its limit"),
        (survey(row(id="a"), repairs=[renewal("a", 18)]), "renew", "renewal", "new plate is too thin"),
        (cracked(), "row_defect", "defect", "a crack"),
        (survey(row(14, allowance_mm=None), of="TM7"), "no_limit", "renewal", "more than 25 %"),
        (survey(row(14), of="TM7"), "renew", "renewal", "wasted past its limit"),
    ],
)
def test_a_finding_asks_for_steel_as_thick_as_built(found, kind, work, cause):
    [finding] = findings(found)
    assert (finding["kind"], finding["action"]) == (
        kind,
        {"kind": work, "done": False, "min_thickness_mm": 20},
    )
    assert cause in finding["required"]
    assert finding["where"].endswith("No. 1 topside tank: Plating, port")


@pytest.mark.parametrize(
    ("rows", "where"),
    [
        ([{"item": "1"}, {"item": "2"}], "Plating, item 1 to 2, port"),
        ([{"item": "1", "position": each} for each in ("forward", "aft")], "Plating, item 1, port"),
        ([{"item": "1"}, {}], "Plating, item 1, port"),
        ([{}, {"item": "2"}], "Plating, port"),
    ],
)
def test_a_suspect_area_names_its_rows_and_asks_for_no_work(rows, where):
    [area] = findings(survey(*(row(16.5, **each) for each in rows)))
    assert (area["where"], area["action"], area["outcome"]) == (
        f"TM4, No. 1 topside tank: {where}",
        None,
        None,
    )


@pytest.mark.parametrize(("kind", "gauged", "count"), [("TM7", 15, 0), ("TM7", 14.99, 1), ("TM4", 10, 0)])
def test_with_no_limit_only_a_frame_that_has_lost_over_a_quarter_is_a_finding(kind, gauged, count):
    assert len(open_ids(survey(row(gauged, allowance_mm=None), of=kind))) == count


@pytest.mark.parametrize(
    ("later", "wanted"),
    [
        ([survey(row(id="a"), repairs=[WELDED])], GOOD),
        ([survey(row(id="x"), row(member="Web", id="a"), repairs=[WELDED])], BAD),
        ([survey(row(member="Web", id="a"), repairs=[WELDED])], BAD),
        ([survey(row(member="Web", id="a"), repairs=[renewal("a")])], BAD),
        ([visit(CRACK, None, side="P")], GOOD),
        ([visit(CRACK, None, side="S")], BAD),
        ([visit(CRACK, 19)], BAD),
        ([visit(CRACK, 19), visit(CRACK, None)], BAD),
        ([visit(CRACK, 19), visit(CRACK)], GOOD),
    ],
)
def test_a_defect_is_closed_only_by_work_on_its_own_steel(later, wanted):
    assert outcome(cracked(), *later) == wanted


def test_a_plate_that_is_too_thin_does_not_close_a_defect():
    assert CRACK in open_ids(cracked(), visit(CRACK, 19))


def test_a_defect_that_is_repaired_at_once_is_no_finding():
    assert (open_ids(cracked(repairs=[WELDED])), outcome(cracked(repairs=[WELDED]))) == ([], GOOD)


def test_a_repaired_defect_stays_closed_while_the_survey_is_judged_again():
    found = cracked(row(15, member="Web"))
    later = survey(row(id="a"), repairs=[WELDED]), visit("unknown")
    assert [each["kind"] for each in findings(found, *later)] == ["renew"]


def test_a_renewal_that_names_one_finding_closes_all_at_that_reading():
    both = cracked(gauged=15)
    assert [open_ids(both, visit(each)) for each in open_ids(both)] == [[], []]


def test_of_two_renewals_of_one_place_the_thinner_counts():
    named = {"finding": FINDING, "kind": "renewal", "thickness_mm": 19}
    assert FINDING in open_ids(FAILED, survey(row(15, id="a"), repairs=[renewal("a"), named]))


def test_a_renewal_closes_nothing_where_two_earlier_rows_have_its_labels():
    assert outcome(survey(row(15), row(19)), survey(row(15, id="a"), repairs=[renewal("a")])) == BAD


@pytest.mark.parametrize(("thickness_mm", "wanted"), [(20, GOOD), (19, BAD), (None, OPEN)])
def test_a_thin_renewal_fails_a_frame_that_had_no_limit(thickness_mm, wanted):
    found = survey(row(14, allowance_mm=None), of="TM7")
    assert outcome(found, visit(open_ids(found)[0], thickness_mm)) == wanted


@pytest.mark.parametrize(("renewed", "wanted"), [("a", GOOD), ("w", OPEN)])
def test_a_reading_with_no_limit_is_settled_by_its_renewal(renewed, wanted):
    later = survey(row(id="a"), WEB, kind="occasional", repairs=[renewal(renewed)])
    assert outcome(survey(row(allowance_mm=None)), later) == wanted


def test_a_visits_own_reading_with_no_limit_keeps_its_result_incomplete():
    result = last_result(survey(row()), survey(row(allowance_mm=None), kind="occasional"))
    assert result["thickness"]["outcome"] == OPEN


@pytest.mark.parametrize(
    ("kinds", "basis"),
    [
        (["renewal", "intermediate"], 2),
        (["renewal", "occasional"], 1),
        (["occasional", "occasional"], 2),
        (["occasional", "renewal"], 2),
    ],
)
def test_the_basis_is_the_latest_periodic_report_or_else_the_latest(kinds, basis):
    history = life(*(survey(row(), kind=each) for each in kinds), survey())
    assert history.statuses[THICKNESS].basis.id == basis


def test_a_ship_with_no_report_has_no_thickness_outcome():
    history = life(survey())
    assert THICKNESS not in history.on_day(TODAY)
    assert history.statuses[THICKNESS].outcome == GOOD


def test_withdrawing_one_defect_leaves_the_others_and_the_reading():
    defects = [{"row": name, "side": "P", "defect": "crack"} for name in "aw"]
    found = survey(row(15, id="a"), WEB, thickness_review={"findings": defects}, repairs=[renewal("a", 18)])
    left = findings(found, withdrawn=open_ids(found, kind="row_defect")[:1])
    assert [(each["kind"], each["place"]["row"]) for each in left] == [("renew", "a"), ("row_defect", "w")]


def test_withdrawing_a_thin_renewal_leaves_the_other_repairs():
    found = cracked(row(15, member="Web", id="w"), repairs=[renewal("a", 18), WELDED, renewal("w")])
    assert outcome(found, withdrawn=open_ids(found)) == GOOD


def test_a_withdrawn_reading_is_not_counted_but_its_neighbours_are():
    found = survey(row({"P": [15], "S": [19]}), WEB)
    [kept] = life(found, withdrawn=open_ids(found)).surveys
    assert [list(each.gauged_mm) for each in kept.campaign.forms[0].rows] == [["S"], ["P"]]


def corrected(*campaigns, withdrawn=()):
    """Return the outcome of one survey, of which each campaign is the follow-up of the one before."""
    chain = [
        PastCampaign(
            id=n, survey=1, corrects=n - 1 or None, campaign=each, ship=SHIP, in_force=n == len(campaigns)
        )
        for n, each in enumerate(campaigns, 1)
    ]
    withdrawals = [
        {"finding": each, "reason": "Wrong plate", "by": "A surveyor", "on": TODAY} for each in withdrawn
    ]
    return derive(SHIP, History(campaigns=chain, withdrawals=withdrawals), TODAY).statuses[THICKNESS].outcome


REPAIRED, UNDAMAGED = cracked(repairs=[WELDED]), survey(row(id="a"), repairs=[WELDED])


@pytest.mark.parametrize(
    ("chain", "wanted"),
    [
        ([REPAIRED, REPAIRED], GOOD),
        ([cracked(), REPAIRED], GOOD),
        ([REPAIRED, cracked(defect="buckling", repairs=[WELDED])], BAD),
        ([UNDAMAGED, REPAIRED, REPAIRED], BAD),
    ],
)
def test_a_copied_repair_closes_only_the_defect_that_it_was_made_for(chain, wanted):
    assert corrected(*chain) == wanted


@pytest.mark.parametrize(
    ("changes", "wanted"), [({}, GOOD), ({"gauged": 18}, GOOD), ({"defect": "buckling"}, BAD)]
)
def test_a_withdrawn_defect_stays_withdrawn_until_a_follow_up_names_another(changes, wanted):
    assert corrected(cracked(), cracked(**changes), withdrawn=[CRACK]) == wanted


def test_withdrawing_a_suspect_area_takes_its_readings_and_not_their_renewal():
    found = survey(row(16.5, id="a"), WEB, repairs=[renewal("a", 18)])
    [kept] = life(found, withdrawn=open_ids(found, kind="suspect_area")).surveys
    assert (kept.campaign.forms[0].rows[0].gauged_mm, len(kept.campaign.repairs)) == ({}, 1)

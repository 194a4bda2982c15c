"""How a finding of the side frames opens and closes. Expected outcomes follow docs/history.md."""

import pytest

from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.sample import reading, renewal, repair, webs
from tests.support.api import ok, refused
from tests.support.lives import Life
from tests.support.world import run_jobs

from .bulk_carrier import (
    ALL,
    BRACKETS,
    CRACK,
    NEW_D,
    NEXT_RENEWAL,
    RENEWED,
    SHIP,
    THIN_D,
    UNRESTRICTED,
    WELDED,
    gauged,
)


@pytest.fixture
def life(world):
    return Life(world, SHIP)


@pytest.fixture
def passed(life):
    life.basis = life.survey("renewal", RENEWED, gauged("22"))
    assert life.status == UNRESTRICTED
    return life


@pytest.fixture
def failed(life):
    life.basis = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    assert life.outcome == "restricted"
    return life


@pytest.mark.parametrize("frames", [("22",), ALL], ids=["elsewhere", "thicker"])
def test_a_later_survey_alone_does_not_close_it(failed, frames):
    failed.survey("intermediate", "2026-11-01", gauged(*frames))
    assert failed.status == ("restricted", NEXT_RENEWAL)
    [finding] = failed.findings()
    assert finding["place"] == {"hold": 2, "frame": "21", "side": "P", "zone": "D", "part": "web"}
    assert finding["found"]["campaign"] == failed.basis


def test_a_repair_visit_closes_it_until_that_is_void(failed):
    [finding] = failed.findings()
    data = {"findings": [finding["id"]], "completed": "2025-01-10"}
    visit = failed.accept(ok(failed.api.post(f"{failed.address}repair-visit/", data), 201)["id"])
    assert failed.status == UNRESTRICTED
    assert failed.findings()[0]["closed"]["campaign"] == visit
    failed.void(visit)
    assert (failed.outcome, failed.findings()) == ("restricted", [finding])


@pytest.mark.parametrize(
    ("work", "completed"),
    [
        (renewal("D", 11.5), "2025-01-10"),
        (renewal("D", 12, side="S"), "2025-01-10"),
        (repair("defect", zone="D"), "2025-01-10"),
        (NEW_D, "2024-01-10"),
    ],
    ids=["too thin", "other side", "no renewal", "before the survey"],
)
def test_other_work_does_not_close_it(failed, work, completed):
    failed.survey("occasional", completed, repairs=[work])
    assert failed.outcome == "restricted"


def test_a_closing_repair_neither_visits_its_frame_nor_raises_the_extent(failed):
    failed.survey("intermediate", "2026-11-01", gauged("22"), [NEW_D])
    assert failed.status == ("unrestricted", NEXT_RENEWAL)


@pytest.mark.parametrize("work", [WELDED, renewal("B", 12)])
@pytest.mark.parametrize("frame", ["21", "22"], ids=["never gauged", "gauged"])
def test_a_crack_that_is_found_and_repaired_changes_nothing(passed, work, frame):
    passed.survey("occasional", "2025-01-10", [CRACK | {"frame": frame}], [work | {"frame": frame}])
    assert (passed.status, passed.findings()) == (UNRESTRICTED, [])


def test_a_crack_outlives_a_reading_that_does_not_mention_it(passed):
    passed.survey("occasional", "2025-01-10", [CRACK])
    passed.survey("intermediate", "2026-11-01", gauged(*ALL))
    assert passed.outcome == "restricted"
    passed.survey("occasional", "2026-11-02", repairs=[WELDED])
    assert passed.status == ("unrestricted", NEXT_RENEWAL)


def test_an_earlier_repair_does_not_close_a_later_crack_of_the_same_day(passed):
    passed.survey("occasional", "2025-01-10", [CRACK], [WELDED])
    passed.survey("occasional", "2025-01-10", [CRACK])
    assert passed.outcome == "restricted"


def test_later_wastage_raises_the_extent_and_later_readings_reach_it(passed):
    passed.survey("occasional", "2025-01-10", THIN_D, [NEW_D])
    assert passed.outcome == "undetermined"
    passed.survey("occasional", "2025-01-11", [*sample.gauged(SHIP, "23", "24"), *webs(side="S")])
    assert passed.status == UNRESTRICTED


def test_later_readings_supply_what_the_basis_lacks(life):
    life.survey("renewal", RENEWED, [each for each in gauged("21") if each != reading("C", 12)])
    assert life.outcome == "undetermined"
    life.survey("occasional", "2025-01-10", [reading("C", 12)])
    assert life.status == UNRESTRICTED


@pytest.mark.parametrize(("depth", "outcome"), [(10, "unrestricted"), (5, "restricted")])
def test_pitting_waits_for_its_depth(life, depth, outcome):
    life.survey("renewal", RENEWED, gauged(*ALL, but=[reading("C", 12, pitting_percent=20)]))
    life.survey("intermediate", "2026-11-01", gauged(*ALL))
    assert life.outcome == "undetermined"
    life.survey("occasional", "2026-11-02", [reading("C", pit_mm=depth)])
    assert life.outcome == outcome


def test_an_ungauged_part_of_a_visited_frame_takes_its_earlier_thickness_and_coating(life):
    coated = [repair("coating", zone=zone) for zone in "BCD"]
    life.survey("renewal", RENEWED, gauged(*ALL, but=[reading("C", 9.5)]), [*coated, BRACKETS])
    damage = life.survey("occasional", "2025-01-10", [CRACK], [WELDED])
    assert sample.frame_in(life.result(damage))["zones"]["C"]["t_m"] == 9.5
    assert life.status == UNRESTRICTED


def test_brackets_that_save_a_renewal_leave_the_coating_open(world):
    """With a depth of 620 mm the d/t limit is 9.54 mm, which tripping brackets set aside."""
    ship = SHIP | {
        "scantlings": SHIP["scantlings"]
        | {"F": sample.scantling(frame={"depth_mm": 620}, lower_bracket={"depth_mm": 930})}
    }
    life = Life(world, ship)
    life.survey("renewal", RENEWED, gauged(*ALL, but=[reading("D", 9.4)]))
    life.survey("intermediate", "2026-11-01", gauged("22"), [BRACKETS])
    assert {each["kind"] for each in life.findings("open")} == {"coating"}
    assert life.outcome == "restricted"


def test_an_occasional_survey_of_the_full_extent_is_the_basis_and_never_shortens_it(life):
    life.survey("intermediate", "2026-06-01", gauged())
    assert life.status == ("undetermined", NEXT_RENEWAL)
    full = life.survey("occasional", "2026-11-01", gauged("23"))
    assert (life.status, life.row()["solas_xii_14"]["campaign"]) == (("unrestricted", NEXT_RENEWAL), full)


@pytest.mark.parametrize(("readings", "outcome"), [([], "undetermined"), (gauged("23"), "unrestricted")])
def test_only_the_full_extent_renews_an_expired_basis(life, readings, outcome):
    life.survey("intermediate", "2022-05-01", gauged("22"))
    life.survey("occasional", "2026-11-01", readings)
    assert life.outcome == outcome


def test_a_surveyors_date_on_a_later_survey_brings_the_validity_forward(passed):
    passed.survey("occasional", "2025-01-10", valid_until="2026-12-01")
    passed.survey("occasional", "2025-01-11", valid_until="2030-01-01")
    assert passed.status == ("undetermined", "2026-12-01")


def test_a_withdrawn_reading_counts_as_not_gauged(failed):
    failed.withdraw(*failed.findings())
    assert failed.outcome == "undetermined"
    failed.follow_up(failed.basis)
    failed.renumber({"21": "20"})
    later = failed.survey("occasional", "2025-01-10", [reading("D", 12, frame="20")])
    assert failed.status == UNRESTRICTED
    assert failed.result(later)["findings"][0]["closed"]["reason"] == "The gauge was faulty."


def test_a_withdrawal_does_not_cover_another_reading(failed):
    failed.withdraw(*failed.findings())
    failed.follow_up(failed.basis, readings=gauged(*ALL, but=webs(D=8.4)))
    assert failed.outcome == "restricted"


def test_a_query_is_closed_by_a_confirmation_that_holds_for_later_surveys(life):
    thick = gauged("21", but=[reading("C", 15)])
    life.survey("renewal", RENEWED, thick)
    life.survey("intermediate", "2026-10-01", gauged("22"))
    assert life.outcome == "undetermined"
    visit = life.open("occasional", "2026-10-02")
    [query] = life.result(visit)["queries"]
    ok(
        life.api.patch(
            f"campaigns/{visit}/", {"confirmations": [{"query": query["id"], "reason": "A doubler"}]}
        )
    )
    life.accept(visit)
    assert life.outcome == "unrestricted"
    life.renumber({"21": "20"})
    life.follow_up(visit)
    life.survey(
        "intermediate", "2026-11-01", [each | {"frame": each["frame"].replace("21", "20")} for each in thick]
    )
    assert life.outcome == "unrestricted"


def test_an_earlier_renewal_explains_a_thick_reading(failed):
    visit = failed.survey("occasional", "2025-01-10", repairs=[renewal("D", 15)])
    failed.survey("intermediate", "2026-11-01", gauged("21", but=[reading("D", 14.8)]))
    assert failed.outcome == "unrestricted"
    failed.void(visit)
    assert {each["kind"] for each in failed.findings("open")} == {"renewal", "query"}


def test_a_typing_error_in_a_closing_repair_is_queried(failed):
    failed.survey("occasional", "2025-01-10", repairs=[renewal("D", 120)])
    assert failed.outcome == "undetermined"


def test_on_annex_1_only_damage_and_wastage_past_the_allowance_are_findings(world):
    case = cases.raw("bulk-04")
    life = Life(world, case["ship"] | {"class_allowance_percent": {"web": 25, "flange": 25, "shell": 25}})
    frame = case["ship"]["holds"][0]["frames"][0]
    built, at = case["ship"]["scantlings"][frame["scantling"]]["web_mm"]["C"], {"frame": frame["number"]}
    life.survey("renewal", RENEWED, [reading("C", 0.76 * built, pitting_percent=30, **at)])
    assert (life.status, life.findings()) == (("unrestricted", None), [])
    life.survey("occasional", "2025-01-10", [reading("C", 0.7 * built, **at)])
    life.survey("intermediate", "2026-11-01", [reading("C", built, **at)])
    assert life.outcome == "restricted"
    life.survey("occasional", "2026-11-02", repairs=[renewal("C", built, **at)])
    assert life.outcome == "unrestricted"


@pytest.mark.parametrize(("day", "outcome"), [("2025-03-04", "restricted"), ("2025-03-05", "unrestricted")])
def test_a_repair_dated_before_the_damage_survey_began_does_not_close_it(passed, day, outcome):
    passed.survey("occasional", "2025-03-10", [CRACK], started="2025-03-05")
    passed.survey("occasional", "2025-06-10", repairs=[WELDED | {"repaired_on": day}])
    assert passed.outcome == outcome


@pytest.mark.parametrize(("readings", "work"), [([CRACK], WELDED), (THIN_D, NEW_D)], ids=["crack", "wastage"])
def test_a_survey_is_not_accepted_on_its_own_repair_from_before_it_began(passed, readings, work):
    early = work | {"repaired_on": "2025-03-04"}
    draft = passed.open("occasional", "2025-03-10", readings, [early], started="2025-03-05")
    address, confirmed = f"campaigns/{draft}/", {"workmanship_confirmed": True}
    ok(passed.api.post(f"{address}submit/"))
    run_jobs()
    [error] = refused(passed.api.post(f"{address}accept/", confirmed), 409)
    assert "dated before the survey began" in error["message"]
    ok(passed.api.patch(address, {"started": "2025-03-04"}))
    run_jobs()
    ok(passed.api.post(f"{address}accept/", confirmed))


def test_a_visit_may_record_a_repair_from_before_it_began_for_an_earlier_finding(passed):
    passed.survey("occasional", "2025-03-10", [CRACK])
    early = WELDED | {"repaired_on": "2025-04-01"}
    passed.survey("occasional", "2025-06-10", repairs=[early], started="2025-06-09")
    assert passed.status == UNRESTRICTED


def test_withdrawing_a_thin_renewal_opens_the_crack_that_it_had_closed(passed):
    passed.survey("occasional", "2025-01-10", [CRACK])
    passed.survey("occasional", "2025-03-10", repairs=[renewal("B", 9)])
    passed.withdraw(*passed.findings("open"))
    assert [each["kind"] for each in passed.findings("open")] == ["defect"]
    passed.survey("occasional", "2025-06-10", repairs=[renewal("B", 12)])
    assert passed.status == UNRESTRICTED


def test_an_occasional_survey_of_the_usual_extent_does_not_lift_a_raised_one(passed):
    passed.survey("occasional", "2025-01-10", THIN_D, [NEW_D])
    passed.survey("occasional", "2025-03-10", gauged("23"))
    assert passed.outcome == "undetermined"
    passed.survey("occasional", "2025-06-10", gauged("21", "24"))
    assert passed.status == UNRESTRICTED

"""Defects and thin new plates, when the reading or the finding at their place changes.

A finding closes only by later work, by a correction of its own survey, or by its own withdrawal.
A row is 20 mm thick and may lose 4 mm, so its renewal must be 20 mm thick.
"""

import pytest

from tests.rules.engine import sample
from tests.rules.engine.history import frames
from tests.rules.engine.history.life import Life
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship
from tests.support.thickness import form, modern_survey, renewal, row

GOOD, OPEN, BAD = "compliant", "incomplete", "not_compliant"
WEB = row(member="Web", id="w")
CRACK = {"thickness_review": {"findings": [{"row": "a", "side": "P", "defect": "crack"}]}}
#: These readings give a finding, a suspect area and a query.
WITHDRAWN = [(15, "renew"), (16.5, "suspect_area"), (25, "query")]


def begun(gauged, row_keys=None, **keys):
    life = Life(modern_survey()["ship"], "thickness")
    life.survey("renewal", "2026-01-01", forms=[form(row(gauged, id="a", **(row_keys or {})), WEB)], **keys)
    return life


def first(life, kind=None):
    return next(
        each for each in life.open if each["assessment"] == "thickness" and kind in (None, each["kind"])
    )


def visit(life, finding, thickness_mm, day="2027-03-01", **keys):
    kind = "renewal" if thickness_mm else "defect"
    repair = {"finding": finding["id"], "kind": kind, "thickness_mm": thickness_mm, **keys}
    return life.survey("occasional", day, repairs=[repair])


@pytest.mark.parametrize(("gauged", "kind"), WITHDRAWN)
@pytest.mark.parametrize("is_welded", [True, False])
def test_a_crack_outlasts_the_withdrawal_of_its_reading(gauged, kind, is_welded):
    life = begun(gauged, **CRACK)
    life.withdraw(first(life, kind))
    assert (life.outcome, [each["kind"] for each in life.open]) == (BAD, ["row_defect"])
    visit(life, first(life), None) if is_welded else life.withdraw(first(life))
    assert life.outcome == GOOD


@pytest.mark.parametrize(("gauged", "kind"), WITHDRAWN[1:])
@pytest.mark.parametrize("is_renewed", [True, False])
def test_a_thin_plate_outlasts_the_withdrawal_of_its_reading(gauged, kind, is_renewed):
    life = begun(gauged, repairs=[renewal("a", 12)])
    life.withdraw(first(life, kind))
    assert life.outcome == BAD
    visit(life, first(life), 20) if is_renewed else life.withdraw(first(life))
    assert life.outcome == GOOD


@pytest.mark.parametrize(
    ("damage", "left"),
    [({"defect": "crack"}, "defect"), ({"pit_mm": 4}, "renewal"), ({"pitting_percent": 20}, "pit_depth")],
)
def test_a_frames_damage_outlasts_the_withdrawal_of_its_reading(damage, left):
    life = Life(sample.ship(), "side_structure")
    life.survey("renewal", "2026-11-30", readings=[sample.reading("D", 10.9, allowance_mm=1, **damage)])
    life.withdraw(first(life))
    assert [each["kind"] for each in life.open] == [left]


@pytest.mark.parametrize("gauged", [15, 16.5])
@pytest.mark.parametrize(("fitted", "wanted"), [(19.9, BAD), (20, GOOD)])
@pytest.mark.parametrize("corrected_by", [0.1, 3, None], ids=["still marked", "acceptable", "withdrawn"])
def test_a_later_plate_is_judged_whatever_becomes_of_its_finding(gauged, fitted, wanted, corrected_by):
    life = begun(gauged)
    visit(life, finding := first(life), fitted)
    if corrected_by:
        life.follow_up(1, forms=[form(row(gauged + corrected_by, id="a"), WEB)])
    else:
        life.withdraw(finding)
    assert life.outcome == wanted
    life.survey("intermediate", "2029-01-01", forms=[form(WEB)])
    assert life.result["thickness"]["outcome"] == wanted


@pytest.mark.parametrize("changes", [{"as_built_mm": 22}, {"member": "Floor"}])
def test_a_renewal_does_not_close_what_a_follow_up_makes_other_steel(changes):
    life = begun(15)
    visit(life, first(life), 20)
    life.follow_up(1, forms=[form(row(15, id="a", **changes), WEB)])
    assert life.outcome == BAD


@pytest.mark.parametrize(("fitted", "wanted"), [(10, OPEN), (20, GOOD)])
def test_a_void_asks_for_a_follow_up_of_the_visit_that_fitted_a_thin_plate(fitted, wanted):
    life = begun(15)
    visit(life, first(life), fitted)
    life.void(1)
    assert life.outcome == wanted


@pytest.mark.parametrize(("fitted", "wanted"), [(10, BAD), (20, GOOD), (100, OPEN)])
def test_a_plate_for_a_closed_finding_is_judged_too(fitted, wanted):
    life = begun(19, **CRACK)
    visit(life, crack := first(life), None)
    life.survey("intermediate", "2028-01-01", forms=[form(WEB)])
    visit(life, crack, fitted, "2028-06-01")
    assert life.outcome == wanted


@pytest.mark.parametrize(("fitted", "wanted"), [(16, BAD), (20, GOOD)])
def test_a_plate_must_be_as_thick_as_its_area_was_built(fitted, wanted):
    life = begun(16.5)
    again = [form(row(16, id="b", as_built_mm=16))]
    life.survey("occasional", "2027-01-01", forms=again, repairs=[renewal("b", fitted)])
    assert life.outcome == wanted


@pytest.mark.parametrize(("fitted", "wanted"), [(15.9, BAD), (16, GOOD)])
def test_a_voluntary_addition_does_not_allow_a_plate_below_the_limit(fitted, wanted):
    assert begun(15, {"voluntary_mm": 8}, repairs=[renewal("a", fitted)]).outcome == wanted


@pytest.mark.parametrize(
    ("zone", "grade", "wanted"), [("D", "A", BAD), ("D", "AH32", GOOD), ("A", "A", GOOD)]
)
def test_weaker_steel_does_not_close_a_frames_finding(zone, grade, wanted):
    life = Life(sample.ship({"yield_mpa": 315, "lower_bracket": {"yield_mpa": 235}}), "thickness")
    life.survey("renewal", "2026-11-30", readings=[sample.reading(zone, 11.9, allowance_mm=0.05)])
    visit(life, first(life), 13.5, grade=grade)
    assert life.outcome == wanted


def corroded_frame(zone):
    """Begin the life of a ship in 315 N/mm² steel, with a suspect area on one web of frame 21."""
    life = Life(frames.ship({"yield_mpa": 315}), "side_structure")
    corroded = {"mean": sample.AS_BUILT[zone] - 0.8, "allowance_mm": 1}
    life.survey("renewal", frames.FIRST, readings=frames.whole(**{zone: corroded}))
    return life


@pytest.mark.parametrize("corrected_by", [None, "withdrawal", "renewal"])
def test_weaker_steel_at_a_frames_suspect_area_fails_until_it_is_renewed(corrected_by):
    life = corroded_frame("D")
    visit(life, first(life), 13, grade="A")
    assert "315 N/mm² steel" in first(life, "renew")["required"]
    if corrected_by == "withdrawal":
        life.withdraw(first(life, "suspect_area"))
    elif corrected_by == "renewal":
        visit(life, first(life, "renew"), 13, "2027-04-01", grade="AH32")
        assert life.open == []
    assert life.outcome == (GOOD if corrected_by == "renewal" else BAD)


@pytest.mark.parametrize(("fitted", "wanted"), [(13, BAD), (13.5, GOOD)])
def test_a_web_that_names_a_finding_must_be_as_thick_as_annex_2_requires(fitted, wanted):
    """Zone A was built 13 mm thick, and 1.2 t_COAT is 13.5 mm."""
    life = corroded_frame("A")
    visit(life, first(life), fitted)
    assert life.outcome == wanted


def test_on_annex_1_a_web_that_names_a_finding_need_only_be_as_built():
    """This bracket is so deep that annex 2 would ask for more, but that annex is only advice here."""
    life = Life(annex_1_ship({"lower_bracket": {"depth_mm": 1500}}), "side_structure")
    corroded = sample.reading("A", 16.2, frame="11", allowance_mm=1)
    life.survey("renewal", frames.FIRST, readings=[corroded])
    visit(life, first(life), 17)
    assert (life.outcome, life.open) == (GOOD, [])


def test_a_renewal_from_before_a_survey_does_not_settle_its_reading_with_no_limit():
    life = begun(10, {"allowance_mm": None})
    old = renewal("a") | {"repaired_on": "2020-01-01"}
    life.survey("occasional", "2027-03-01", forms=[form(row(20, id="a"))], repairs=[old])
    assert life.outcome == OPEN


@pytest.mark.parametrize(("before", "after"), [(16.5, 15.5), (19, 14.9)], ids=["suspect area", "over 25 %"])
def test_wasted_steel_with_no_limit_in_an_occasional_survey_cannot_pass(before, after):
    life = begun(before)
    life.survey("occasional", "2027-01-01", forms=[form(row(after, allowance_mm=None))])
    assert life.outcome == OPEN
    life.survey("occasional", "2027-02-01", forms=[form(row(after, id="b"))], repairs=[renewal("b")])
    assert life.outcome == GOOD


def test_a_crack_outlasts_two_withdrawals():
    life = Life(modern_survey()["ship"], "thickness")
    life.survey("renewal", "2026-01-01", forms=[form(row(15, id="a"), row(15, member="Floor"), WEB)], **CRACK)
    life.withdraw(first(life, "renew"))
    life.withdraw(first(life, "renew"))
    assert (life.outcome, [each["kind"] for each in life.open]) == (BAD, ["row_defect"])


def test_a_thin_plates_finding_keeps_the_thickness_that_its_area_was_built_with():
    life = begun(16.5)
    life.survey(
        "occasional", "2027-01-01", forms=[form(row(16, id="b", as_built_mm=16))], repairs=[renewal("b", 16)]
    )
    visit(life, plate := first(life, "renew"), 17)
    assert plate["id"] in [each["id"] for each in life.open]


@pytest.mark.parametrize(("renewed", "left"), [("Floor", "Plating"), ("Plating", "Floor")])
def test_a_thin_plate_is_not_confused_with_other_steel_that_has_the_same_row_id(renewed, left):
    life = begun(16.5)
    thin = {"finding": first(life)["id"], "kind": "renewal", "thickness_mm": 10}
    life.survey("occasional", "2027-01-01", forms=[form(row(15, id="a", member="Floor"))], repairs=[thin])
    failing = {each["place"]["member"]: each for each in life.open if each["kind"] == "renew"}
    visit(life, failing[renewed], 20)
    assert [each["place"]["member"] for each in life.open if each["kind"] == "renew"] == [left]


def test_a_plate_for_other_steel_with_the_same_row_id_is_judged_by_its_own_row():
    life, floor = begun(16.5), row(7, id="a", member="Floor", as_built_mm=12)
    life.survey("occasional", "2027-01-01", forms=[form(floor)], repairs=[renewal("a", 12)])
    assert life.outcome == GOOD


def test_a_thin_plate_on_one_side_of_an_area_is_a_finding_of_that_side():
    life = begun({"P": [16.5], "S": [16.5]})
    visit(life, first(life), 10, side="S")
    assert [each["place"]["side"] for each in life.open if each["kind"] == "renew"] == ["S"]


def test_a_repair_must_name_a_crack_and_not_the_area_around_it():
    life = begun(16.5, **CRACK)
    visit(life, first(life, "suspect_area"), 20)
    assert [each["kind"] for each in life.open] == ["row_defect"]


def test_a_renewal_that_names_a_query_does_not_settle_it():
    life = begun(25)
    visit(life, first(life), 20)
    assert life.outcome == OPEN


def test_a_later_file_still_lists_a_withdrawn_plate_of_a_closed_finding():
    life = begun(19, **CRACK)
    visit(life, crack := first(life), None)
    life.survey("intermediate", "2028-01-01", forms=[form(WEB)])
    visit(life, crack, 10, "2028-06-01")
    life.withdraw(plate := first(life))
    life.survey("intermediate", "2029-01-01", forms=[form(WEB)])
    assert plate["id"] in [each["id"] for each in life.result["findings"]]


@pytest.mark.parametrize(
    "reading",
    [sample.reading("A", 17.9, "shell"), sample.reading("D", 16.9, frame="11")],
    ids=["shell", "mild frame"],
)
def test_mild_steel_renews_the_shell_and_a_frame_that_was_built_of_it(reading):
    life = Life(sample.ship({"yield_mpa": 315}), "thickness")
    life.survey("renewal", "2026-11-30", readings=[reading | {"allowance_mm": 0.05}])
    visit(life, first(life), 18, grade="A")
    assert life.outcome == GOOD


def test_withdrawing_a_plate_that_is_too_thin_for_its_area_leaves_the_area_open():
    life, again = begun(16.5), [form(row(16, id="b", as_built_mm=16))]
    life.survey("occasional", "2027-01-01", forms=again, repairs=[renewal("b", 16)])
    life.withdraw(first(life, "renew"))
    assert life.history.surveys[1].campaign.repairs == ()
    assert [each["kind"] for each in life.open] == ["suspect_area"]


def test_annex_2_decides_a_webs_thickness_when_the_visit_also_renews_a_row():
    """Zone A was built 13 mm thick, and 1.2 t_COAT is 13.5 mm."""
    life = Life(frames.ship(), "side_structure")
    readings = frames.whole(A={"mean": 12.2, "allowance_mm": 1})
    life.survey("renewal", frames.FIRST, readings=readings, forms=[form(row(16.5))])
    sizes = {each["id"]: 13 if "zone" in each["place"] else 20 for each in life.open}
    repairs = [{"finding": key, "kind": "renewal", "thickness_mm": mm} for key, mm in sizes.items()]
    life.survey("occasional", "2027-03-01", repairs=repairs)
    assert (sorted(sizes.values()), life.outcome) == ([13, 20], BAD)


def test_of_two_renewals_of_one_web_the_weak_one_keeps_its_suspect_area_open():
    life = corroded_frame("D")
    weak = {"finding": first(life)["id"], "kind": "renewal", "thickness_mm": 14, "grade": "A"}
    life.survey("occasional", "2027-03-01", repairs=[weak, sample.renewal("D", 13) | {"grade": "AH32"}])
    assert "suspect_area" in [each["kind"] for each in life.open]

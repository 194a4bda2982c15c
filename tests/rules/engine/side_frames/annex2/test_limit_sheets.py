import pytest

from rules.engine import assess, limit_sheets, zone_finding
from rules.engine.side_frames.modulus import Profile, section_modulus
from tests import cases
from tests.rules.engine import sample

ALLOWANCE = {"class_allowance_percent": {"flange": 25, "shell": 50}}


def hold_2(campaign=None, **changes):
    return limit_sheets(sample.survey(sample.ship(**changes), **(campaign or {})), sample.AS_OF)[2]


def test_limits_with_and_without_shear():
    zone = hold_2(built={"spacing_m": 1.6})["frames"][0]["zones"]["B"]
    assert zone == {
        "t_ab": 12,
        "t_coat": 9.75,
        "t_ren": 9.75,
        "t_ren_without_shear": 9,
        "governs": "t_ren_s",
        "t_new": 12,
    }


@pytest.mark.parametrize("name", [*cases.names("bulk-*"), "capesize"])
def test_a_typed_mean_gets_the_finding_that_the_assessment_gives_it(name):
    survey = cases.survey(name)
    coatings = {each.place: each.coating for each in survey.campaign.readings if hasattr(each, "coating")}
    rows = [row for sheet in limit_sheets(survey, cases.AS_OF) for row in sheet["frames"]]
    for row, frame in zip(rows, assess(survey, cases.AS_OF)["annex_2"]["frames"], strict=True):
        for zone, assessed in frame["zones"].items():
            coating = coatings.get(("frame", frame["frame"], frame["side"], zone, "web"))
            assert zone_finding(row["zones"][zone], assessed["t_m"], coating) == assessed["finding"]


def test_pre_calculation_takes_webs_at_t_ren_and_plating_at_the_class_limits():
    bending = hold_2(built=sample.SHORT, **ALLOWANCE)["frames"][0]["bending"]
    assert bending["z_a"] == pytest.approx(section_modulus(Profile(800, 9, 783, 9.75, 90, 150, 12)))
    assert bending["z_b"] == pytest.approx(section_modulus(Profile(800, 9, 520, 9, 90, 150, 15)))
    assert bending["passes"] is True
    assert hold_2(built=sample.WEAK, **ALLOWANCE)["frames"][0]["bending"]["passes"] is False
    assert hold_2(built=sample.SHORT)["frames"][0]["bending"]["passes"] is None
    assert hold_2(sample.S31, built=sample.NO_FLANGE, **ALLOWANCE)["frames"][0]["bending"]["passes"] is False


@pytest.mark.parametrize(
    ("delivered", "built", "frames", "must"),
    [("2001-12-01", {}, 4, True), ("2016-12-01", {}, 1, False), ("2016-12-01", sample.WEAK, 1, True)],
)
def test_which_frames_must_be_gauged(delivered, built, frames, must):
    sheet = hold_2(delivered=delivered, built=built)
    assert (sheet["hold"], sheet["side"], sheet["extent"]["required_frames"]) == (2, "P", frames)
    assert [row["must_gauge"] for row in sheet["frames"]] == [must] * 4


@pytest.mark.parametrize(("delivered", "expected"), [("2011-12-01", {2}), ("2016-12-01", set())])
def test_the_holds_that_may_be_the_second_in_full_at_survey_3(delivered, expected):
    sheets = limit_sheets(sample.survey(sample.ship(delivered=delivered)), sample.AS_OF)
    assert {sheet["hold"] for sheet in sheets if sheet["may_be_second_full_hold"]} == expected


def test_the_first_middle_and_last_frames_are_marked_as_control_frames():
    assert [row["control"] for row in hold_2()["frames"]] == [True, False, True, True]


@pytest.mark.parametrize(
    ("section", "built"), [("z_a", sample.WEAK), ("z_b", sample.SHORT | {"frame": {"depth_mm": 300}})]
)
@pytest.mark.parametrize(("margin", "passes"), [(1, True), (0.9999, False)])
def test_pre_calculation_passes_with_each_section_at_its_requirement(section, built, margin, passes):
    """The yield stress sets the requirement. Webs this thick have a t_REN that does not depend on it."""
    built = built | {"web_mm": {"A": 16, "B": 14}, "material_factor": 1}
    bending = hold_2(built=built, **ALLOWANCE)["frames"][0]["bending"]
    steel = {"yield_mpa": 235 * margin * bending[f"{section}_required"] / bending[section]}
    assert hold_2(built=built | steel, **ALLOWANCE)["frames"][0]["bending"]["passes"] is passes


def test_a_tanker_has_no_sheets():
    assert limit_sheets(cases.survey("tanker-01"), cases.AS_OF) == []

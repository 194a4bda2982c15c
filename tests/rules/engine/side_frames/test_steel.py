"""Material factors, a bracket's own steel, the grades of renewals, and class allowances under annex 2."""

import pytest

from rules.engine import action_sentence, frame_working
from rules.engine.side_frames.annex2.pitting import least_mean
from rules.engine.steel import yield_of_grade
from surveys.records import ClassAllowance, InvalidInput
from tests.rules.engine import sample
from tests.rules.engine.sample import P_FR_A, actions, codes, frame, reading, renewal, webs

MIXED = {"yield_mpa": 355, "lower_bracket": {"yield_mpa": 315}}


@pytest.mark.parametrize(
    ("steel", "stated", "k", "warned"),
    [
        (315, 1.0, 0.78, True),
        (315, 0.78, 0.78, False),
        (315, 0.7, 0.7, False),
        (390, 0.68, 0.68, False),
        (390, 0.8, 0.8, True),
    ],
)
def test_a_material_factor_is_never_more_favourable_than_the_regulations(steel, stated, k, warned):
    result = sample.result(sample.ship({"yield_mpa": steel, "material_factor": stated}))
    assert sample.frame_in(result)["zones"]["C"]["t_ren_dt"] == pytest.approx(520 / (65 * k**0.5))
    assert codes(result["warnings"]) == ["material_factor_too_great"] * warned


def test_a_lower_bracket_uses_its_own_steel_for_its_depth_ratio_and_its_modulus():
    assessed = frame(built=sample.merged(MIXED, sample.SHORT))
    assert assessed["zones"]["A"]["t_ren_dt"] == pytest.approx(783 / (87 * 0.78**0.5))
    assert assessed["zones"]["B"]["t_ren_dt"] == pytest.approx(520 / (65 * 0.72**0.5))
    assert assessed["bending"]["z_a_required"] == pytest.approx(1000 * P_FR_A * 8 / (10 * 0.9 * 315))
    assert assessed["bending"]["z_b_required"] == pytest.approx(1000 * P_FR_A * 8 / (19 * 0.9 * 355))


def test_the_calculation_shows_the_shear_of_each_steel():
    working = frame_working(sample.survey(sample.ship(MIXED)), sample.AS_OF, "21", "P")
    steps = {step.symbol: step.value for step in working.parts["Required strength"]}
    assert steps["t_REN,Sa"] == pytest.approx(600 * P_FR_A / (783 * 0.4 * 315))
    assert steps["t_REN,Sb"] == pytest.approx(600 * 0.75 * P_FR_A / (520 * 0.4 * 355))


def test_a_brackets_own_steel_must_be_one_that_the_regulation_lists():
    with pytest.raises(InvalidInput, match="235, 315 or 355"):
        sample.ship_record(built={"lower_bracket": {"yield_mpa": 390}})


@pytest.mark.parametrize(
    ("grades", "expected"),
    [
        (["A", "b", " D ", "E", "F", "Grade A"], 235),
        (["AH32", "dh-32"], 315),
        (["AH 36", "NV E36"], 355),
        (["FH40"], 390),
        ([None, "", "C", "AB", "S355", "yard stock"], None),
    ],
)
def test_the_yield_stress_of_a_grade(grades, expected):
    assert {yield_of_grade(grade) for grade in grades} == {expected}


@pytest.mark.parametrize(
    ("zone", "part", "grade", "done"),
    [
        ("D", "web", "AH36", True),
        ("D", "web", "AH32", False),
        ("D", "web", "yard stock", True),
        ("D", "web", None, True),
        ("B", "flange", "AH32", False),
        ("A", "flange", "AH32", True),
        ("A", "web", "AH32", True),
        ("A", "web", "A", False),
        ("A", "shell", "A", True),
    ],
)
def test_a_web_or_flange_is_not_renewed_in_weaker_steel(zone, part, grade, done):
    [action] = actions(frame(webs(), [renewal(zone, 20, part, grade=grade)], built=MIXED), "renewal")
    assert action["done"] == done


def test_the_action_names_the_steel():
    [action] = actions(frame(webs(D=5), built=MIXED), "renewal")
    assert action_sentence(action).endswith("in 355 N/mm² steel (such as grade AH36).")


@pytest.mark.parametrize(
    ("part", "mean", "renewed"),
    [
        ("flange", 14.4, False),
        ("flange", 14.39, True),
        ("shell", 14.4, False),
        ("shell", 14.39, True),
        ("tank", 14.1, False),
        ("web", 12, False),
    ],
)
def test_a_flange_or_shell_past_its_class_allowance_is_renewed(part, mean, renewed):
    allowance = {"flange": 10, "shell": 20, "web": 1}
    assessed = frame([reading("A", mean, part)], class_allowance_percent=allowance)
    assert [each["part"] for each in actions(assessed, "renewal")] == [part] * renewed


def test_a_bracket_with_no_flange_gets_the_bending_check_whatever_its_size():
    assert frame()["bending"] is None
    assessed = frame(webs(), built=sample.NO_FLANGE)
    assert assessed["bending"]["z_a"] is None
    assert (assessed["status"], assessed["actions"]) == ("incomplete", [])


@pytest.mark.parametrize(
    ("part", "allowance", "least"),
    [("flange", None, 15), ("flange", 10, 18), ("flange", 40, 15), ("shell", 10, 18), ("tank", 10, 14)],
)
def test_the_least_mean_is_the_stricter_of_the_limit_for_pits_and_the_allowance(part, allowance, least):
    given = allowance and ClassAllowance(flange=allowance, shell=allowance)
    assert least_mean(part, 20, given) == pytest.approx(least)

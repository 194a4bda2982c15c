"""Annex 1. Each limit is worked from the regulation for the scantling below."""

import pytest

from rules.engine import ATTESTATIONS, CHECKS
from rules.engine.side_frames.modulus import Profile, section_modulus
from tests.rules.engine import sample

BRACKET = {"length_m": 1, "depth_mm": 780, "flange_width_mm": 150, "flange_mm": 20, "flange_radius_mm": 900}
SOUND = {
    "web_mm": {"A": 17, "B": 15, "C": 15, "D": 15},
    "lower_bracket": BRACKET,
    "upper_bracket": BRACKET,
    "design": {
        "required_midspan_modulus_cm3": 1500,
        "weld_throat_a_mm": 8,
        "weld_throat_b_mm": 7,
        "corrosion_addition_mm": 2,
    },
}
ATTESTED = dict.fromkeys(ATTESTATIONS, True)


def ship(built=None, number=1, **changes):
    usual = {"holds": [sample.hold(number, 1)], "hold_count": number, "attestations": ATTESTED}
    return sample.ship(sample.merged(SOUND, built or {}), **usual | changes)


def annex_1(*args, **changes):
    return sample.result(ship(*args, **changes))["annex_1"]


def results(*args, **changes):
    return {check["check"]: check["result"] for check in annex_1(*args, **changes)["checks"]}


def setting(path, value):
    key, _, rest = path.partition(".")
    return {key: setting(rest, value) if rest else value}


def half_modulus(web):
    return section_modulus(Profile(800, 18, 780, web, 90, 150, 20)) / 2


@pytest.mark.parametrize(
    ("check", "path", "limit", "worse", "built"),
    [
        ("3/web", "web_mm.B", 14.95, -1, {}),
        ("3/web", "web_mm.C", 14.95, -1, {}),
        ("4.1/lower", "web_mm.A", 16.95, -1, {}),
        ("4.1/lower", "web_mm.A", 18, -1, {"web_mm": {"C": 18}}),
        ("4.1/upper", "web_mm.D", 15, -1, {}),
        ("4.1/upper", "web_mm.D", 14.95, -1, {"web_mm": {"C": 14}}),
        ("4.2/lower", "design.required_midspan_modulus_cm3", half_modulus(17), 1, {}),
        ("4.2/upper", "design.required_midspan_modulus_cm3", half_modulus(15), 1, {}),
        ("4.3/lower_length", "lower_bracket.length_m", 1, -1, {}),
        ("4.3/upper_length", "upper_bracket.overall_length_m", 1, -1, {"upper_bracket": {"length_m": 0.5}}),
        ("4.3/lower_depth", "lower_bracket.depth_mm", 780, -1, {}),
        ("4.3/upper_depth", "upper_bracket.depth_mm", 780, -1, {}),
        ("5.2/lower", "lower_bracket.flange_radius_mm", 450, -1, {}),
        ("5.2/upper", "upper_bracket.flange_radius_mm", 450, -1, {}),
        ("5.4/web", "frame.depth_mm", 900, 1, {}),
        ("5.4/web", "frame.depth_mm", 600, 1, {"symmetric": False, "material_factor": 0.64}),
        ("5.4/flange", "frame.flange_width_mm", 360, 1, {}),
        ("5.4/flange", "frame.flange_width_mm", 144, 1, {"symmetric": False, "material_factor": 0.64}),
        ("7.2/a", "design.weld_throat_a_mm", 7.48, -1, {}),
        ("7.2/b", "design.weld_throat_b_mm", 6, -1, {}),
        ("8/shell", "shell_mm", 200**0.5 + 2, -1, {}),
    ],
)
def test_at_and_on_both_sides_of_each_limit(check, path, limit, worse, built):
    values = (limit - 0.001 * worse, limit, limit + 0.001 * worse)
    verdicts = [results(sample.merged(built, setting(path, value)))[check] for value in values]
    assert verdicts == ["pass", "pass", "fail"]


def plating(flange, bracket_flange, tank):
    brackets = {end: {"flange_mm": bracket_flange} for end in ("lower_bracket", "upper_bracket")}
    return {"shell_mm": 10, "frame": {"flange_mm": flange}, "tank_plating_mm": tank, **brackets}


@pytest.mark.parametrize(
    ("end", "to_shell", "to_others", "built"),
    [
        ("a", 0.44 * 10, 0.44 * 17, plating(9, 20, {"A": 9, "D": 9})),
        ("a", 0.44 * 10, 0.44 * 12, plating(12, 9, {"A": 9, "D": 9})),
        ("a", 0.44 * 10, 0.44 * 16, plating(9, 9, {"A": 16, "D": 9})),
        ("a", 0.44 * 10, 0.44 * 15, plating(9, 9, {"A": 9, "D": 16})),
        ("a", 0.44 * 10, 0.44 * 17, plating(9, 9, None)),
        ("b", 0.40 * 10, 0.40 * 15, plating(20, 9, None)),
        ("b", 0.40 * 10, 0.40 * 12, plating(12, 20, None)),
    ],
)
def test_a_throat_passes_only_if_it_would_do_for_every_joint_of_the_web(end, to_shell, to_others, built):
    def verdict(throat):
        return results(sample.merged(built, setting(f"design.weld_throat_{end}_mm", throat)))[f"7.2/{end}"]

    throats = (to_shell - 0.001, to_shell, to_others - 0.001, to_others)
    assert [verdict(throat) for throat in throats] == ["fail", "unknown", "unknown", "pass"]


def test_a_throat_that_does_for_the_shell_alone_leaves_annex_1_to_an_approval():
    built = {"web_mm": {"A": 20}, "shell_mm": 17}  # 8 mm lies between 0.44 × 17 and 0.44 × 20.
    assessed = sample.result(ship(built))
    assert assessed["annex_1"]["outcome"] == "incomplete"
    assert "welds to its flange or tank plating" in assessed["missing"][-1]["message"]
    assert annex_1(built, annex_1_approval="Class letter 1")["outcome"] == "compliant"


def test_the_200_m_cap_is_for_the_web_and_not_the_shell():
    required = {check["check"]: check["required"] for check in annex_1(number=2, rule_length_m=256)["checks"]}
    assert (required["3/web"], required["8/shell"]) == (13, 16)


@pytest.mark.parametrize("built", [{"symmetric": False}, {"integral_brackets": False}])
@pytest.mark.parametrize(
    ("length", "steel", "verdict"), [(189.9, 235, "pass"), (190, 235, "fail"), (180, 315, "fail")]
)
def test_only_short_ships_of_mild_steel_may_have_other_sections(built, length, steel, verdict):
    assert results({**built, "yield_mpa": steel}, rule_length_m=length)["5.3/section"] == verdict


@pytest.mark.parametrize(("fitted", "verdict"), [(True, "pass"), (False, "fail"), (None, "unknown")])
def test_asymmetric_frames_of_hold_1_need_tripping_brackets(fitted, verdict):
    built = {"symmetric": False, "design": {"midspan_tripping_brackets": fitted}}
    assert results(built)["6/tripping"] == verdict
    assert "6/tripping" not in results(built, number=2)
    assert results(built).keys() == CHECKS.keys()


def test_the_flange_radius_is_for_integral_brackets_with_a_flange():
    assert CHECKS.keys() - results({"integral_brackets": False}) == {"5.2/lower", "5.2/upper", "6/tripping"}
    assert CHECKS.keys() - results(sample.NO_FLANGE) == {"5.2/lower", "6/tripping"}


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("upper_bracket", "its upper bracket"),
        ("lower_bracket.flange_radius_mm", "lower bracket's flange radius"),
        ("upper_bracket.flange_radius_mm", "upper bracket's flange radius"),
        ("design.required_midspan_modulus_cm3", "modulus required at midspan"),
        ("design.weld_throat_a_mm", "throat at the ends"),
        ("design.weld_throat_b_mm", "throat at midspan"),
        ("design.corrosion_addition_mm", "corrosion addition"),
    ],
)
def test_an_absent_input_is_named_and_never_passes(path, words):
    assessed = sample.result(ship(setting(path, None)))
    assert assessed["annex_1"]["outcome"] == "incomplete"
    assert words in assessed["missing"][-1]["message"]


@pytest.mark.parametrize(
    ("changes", "alone", "approved"),
    [
        ({}, "compliant", "compliant"),
        ({"attestations": {**ATTESTED, "7.1": False}}, "not_compliant", "not_compliant"),
        ({"attestations": {**ATTESTED, "7.1": None}}, "incomplete", "compliant"),
        ({"hold_count": 2}, "incomplete", "compliant"),
        ({"holds": [sample.hold(1, 1, frame_count=2)]}, "incomplete", "compliant"),
        (
            {"holds": [sample.hold(1, 1), sample.hold(2, 1, frame_count=2)], "hold_count": 2},
            "incomplete",
            "compliant",
        ),
        ({"holds": [sample.hold(1, 0)]}, "incomplete", "compliant"),
        ({"holds": [sample.hold(1, 1, double_side_width_mm=2000)]}, "incomplete", "compliant"),
    ],
)
def test_an_approval_covers_what_is_unknown_but_no_failure(changes, alone, approved):
    assert annex_1(**changes)["outcome"] == alone
    assert annex_1(**changes, annex_1_approval="Class letter 1")["outcome"] == approved


def test_a_modified_frame_is_judged_as_it_was_built():
    holds = [sample.hold(1, 1, frame={"modified": {"P": "H", "S": "H"}})]
    assert {check["scantling"] for check in annex_1(holds=holds)["checks"]} == {None, "F"}


@pytest.mark.parametrize(("steel", "result"), [(None, "pass"), (235, "pass"), (315, "fail")])
def test_the_exception_of_5_3_needs_mild_steel_in_the_bracket_too(steel, result):
    built = {"symmetric": False, "lower_bracket": {"yield_mpa": steel}}
    assert results(built, rule_length_m=189)["5.3/section"] == result


def test_a_failed_check_sends_the_ship_to_annex_2():
    side = sample.result(ship(attestations={**ATTESTED, "7.1": False}))["side_structure"]
    assert side["reasons"][0] == "The ship is not built to annex 1, so it is assessed under annex 2."

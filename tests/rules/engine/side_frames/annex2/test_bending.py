"""Annex 2, 2.1.3 and 3.4."""

import pytest

from rules.engine.side_frames.modulus import Profile, section_modulus
from tests.rules.engine import sample
from tests.rules.engine.sample import (
    NO_FLANGE,
    S31,
    SHORT,
    WEAK,
    actions,
    frame,
    plating,
    reading,
    renewal,
    webs,
)

Z_A = 1000 * sample.P_FR_A * 8 / (10 * 211.5)


def modulus(depth, web, width, flange, shell=18):
    return pytest.approx(section_modulus(Profile(800, shell, depth, web, 90, width, flange)))


@pytest.mark.parametrize(
    ("bracket", "applies"),
    [
        ({"length_m": 1, "depth_mm": 780}, False),
        ({"length_m": 0.999}, True),
        ({"length_m": 0.8, "overall_length_m": 1}, False),
        ({"depth_mm": 779.9}, True),
        ({"panel_depth_mm": 500}, False),
    ],
)
def test_the_check_is_for_short_or_shallow_brackets(bracket, applies):
    assert (frame(built={"lower_bracket": bracket})["bending"] is not None) == applies


def test_each_section_takes_its_own_zones_means():
    means = [("A", 15, "flange"), ("A", 17, "shell"), ("B", 19, "flange"), ("B", 16, "shell")]
    assessed = frame([*webs(A=12.5, B=11), *(reading(*each) for each in means)], built=SHORT)
    assert assessed["status"] == "satisfactory"
    assert assessed["bending"] == {
        "z_a_required": pytest.approx(Z_A),
        "z_b_required": pytest.approx(Z_A * 10 / 19),
        "z_a": modulus(783, 12.5, 150, 15, 17),
        "z_b": modulus(520, 11, 150, 19, 16),
    }


def test_a_section_with_an_unknown_part_is_missing_data():
    assessed = frame([*webs(), *plating(flange_a=None)], built=SHORT)
    assert (assessed["bending"]["z_a"], assessed["status"]) == (None, "incomplete")
    assert [gap["message"] for gap in assessed["missing"]] == [
        "The bending check needs the flange of zone A gauged."
    ]


@pytest.mark.parametrize(("gauged", "flange"), [(None, (200, 25)), (15, (150, 15))])
def test_a_renewed_part_enters_as_renewed_only_if_it_was_not_gauged(gauged, flange):
    assessed = frame([*webs(), *plating(gauged)], [renewal("A", 25, "flange", width_mm=200)], built=SHORT)
    assert assessed["bending"]["z_a"] == modulus(783, 13, *flange)


def test_a_bracket_built_with_no_flange_has_none_in_z_a():
    built = sample.merged(NO_FLANGE, SHORT)
    assessed = frame([*webs(), *plating(None)], [renewal("A", 25, "flange", width_mm=200)], built=built)
    assert assessed["bending"]["z_a"] == modulus(783, 13, 0, 0)


@pytest.mark.parametrize(("margin", "reinforced"), [(1.0001, False), (1, False), (0.9999, True)])
def test_a_section_exactly_at_its_requirement_passes(margin, reinforced):
    """The requirement is inversely proportional to the yield stress, which sets it to the modulus."""
    bending = frame([*webs(), *plating()], built=WEAK)["bending"]
    steel = {"yield_mpa": 235 * margin * bending["z_a_required"] / bending["z_a"], "material_factor": 1}
    assert bool(frame([*webs(), *plating()], built=WEAK | steel)["actions"]) == reinforced


@pytest.mark.parametrize(
    ("flanges", "done"),
    [
        ({}, False),
        ({"A": (250, 30)}, False),
        ({"A": (150, 28), "B": (150, 20)}, False),  # above Z_a, but short of 1.2 Z_a
        ({"A": (250, 30), "B": (150, 20)}, True),
        ({"A": (250, 30), "B": (20, 2)}, False),  # section b) had passed, and now falls short
    ],
)
def test_reinforcement_renews_both_flanges_and_reaches_1_2_times_both_moduli(flanges, done):
    repairs = [renewal(zone, t, "flange", width_mm=width) for zone, (width, t) in flanges.items()]
    (action,) = actions(frame([*webs(), *plating()], repairs, built=WEAK), "reinforcement")
    assert (action["min_z_a"], action["min_z_b"]) == pytest.approx((1.2 * Z_A, 1.2 * Z_A * 10 / 22))
    assert action["done"] == done


@pytest.mark.parametrize(("margin", "done"), [(1, True), (0.9999, False)])
def test_a_reinforcement_may_reach_exactly_1_2_times_the_requirement(margin, done):
    readings = [*webs(), *plating()]
    target = 1.2 * frame(readings, built=WEAK)["bending"]["z_a_required"]
    reached = section_modulus(Profile(800, 18, 400, 13, 90, 150, 28))
    steel = {"yield_mpa": 235 * margin * target / reached, "material_factor": 1}
    repairs = [renewal("A", 28, "flange", width_mm=150), renewal("B", 20, "flange")]
    (action,) = actions(frame(readings, repairs, built=WEAK | steel), "reinforcement")
    assert action["done"] == done


@pytest.mark.parametrize(("section", "built"), [("z_a", WEAK), ("z_b", SHORT | {"frame": {"depth_mm": 300}})])
@pytest.mark.parametrize(("margin", "status"), [(1, "not_gauged"), (0.9999, "incomplete")])
def test_a_frame_must_be_visited_if_either_section_is_too_weak_as_built(section, built, margin, status):
    bending = frame([*webs(), *plating()], built=built)["bending"]
    steel = {
        "yield_mpa": 235 * margin * bending[f"{section}_required"] / bending[section],
        "material_factor": 1,
    }
    assert frame(built=built | steel)["status"] == status


def test_reinforcement_is_not_done_while_a_section_is_unknown():
    repairs = [renewal(zone, 30, "flange", width_mm=250) for zone in "AB"]
    assert frame([*webs(), *plating()[:3]], repairs, built=WEAK)["status"] == "open"


def test_s31_reinforces_every_bracket_that_has_no_flange():
    readings = [*webs(), *plating(None)]
    repairs = [renewal("A", 16, "flange", width_mm=150), renewal("B", 20, "flange")]
    assert frame(readings, built=NO_FLANGE)["status"] == "satisfactory"
    assert frame(readings, campaign=S31, built=NO_FLANGE)["status"] == "open"
    assert frame(readings, repairs, S31, built=NO_FLANGE)["status"] == "satisfactory"


def test_the_modulus_is_to_the_farther_face_whichever_that_is():
    upright, upside_down = Profile(300, 8, 300, 10, 90, 400, 40), Profile(400, 40, 300, 10, 90, 300, 8)
    assert section_modulus(upright) == pytest.approx(section_modulus(upside_down))

"""Annex 2, 3. The expected values are model-calculated from the regulation's formulas."""

import pytest

from rules.engine.side_frames.annex2 import forces, pressures
from rules.engine.side_frames.annex2.control import control_indices
from rules.engine.side_frames.annex2.strength import moment_coefficients, needed_strength, resistance_of
from surveys.records import Scantling
from tests.rules.engine import sample


def sea(**changes):
    return pressures.sea_coefficients(sample.ship_record(**changes))


def scantling(**changes):
    return Scantling.model_validate(sample.scantling(**changes))


@pytest.mark.parametrize(
    ("length", "c"), [(90, 7.706811), (200, 9.75), (299, 10.749), (300, 10.75), (350, 10.75)]
)
def test_wave_coefficient(length, c):
    assert pressures.wave_coefficient(length) == pytest.approx(c)


@pytest.mark.parametrize(("given", "used"), [(0.59, 0.6), (0.6, 0.6), (0.61, 0.61)])
def test_block_coefficient_is_at_least_0_6(given, used):
    assert sea(block_coefficient=given).c_b == used


@pytest.mark.parametrize(
    ("changes", "c_r"),
    [
        ({}, 1.25 - 0.025 * 6.25),
        ({"bilge_keel": False}, 1.2 * 1.09375),
        ({"mass_distribution": "even"}, 1.25 - 0.025 * 9.75),
        ({"mass_distribution": "even", "roll_radius_m": 8}, 1.05),
        ({"gm_m": None}, 1.25 - 0.3125 / 3**0.5),
    ],
)
def test_roll_coefficient(changes, c_r):
    assert sea(**changes).c_r == pytest.approx(c_r)


@pytest.mark.parametrize(
    ("x_m", "k_s"), [(0, 1.727968), (20, 1.263984), (40, 0.8), (120, 0.8), (160, 1.63125), (200, 2.4625)]
)
def test_k_s_along_the_length(x_m, k_s):
    assert pressures.p_11(sea(), x_m) == pytest.approx(3 * k_s * 9.75 + 7.8)


@pytest.mark.parametrize(
    ("z", "still", "head", "beam"),
    [(6, 60.3315, 61.3125, 70.06959), (12, 0, 72.1125, 85.14959), (14, 0, 57.1125, 75.14959), (30, 0, 0, 0)],
)
def test_pressures_below_at_and_above_the_waterline(z, still, head, beam):
    assert pressures.still_water_pressure(sea(), z, "L") == pytest.approx(still)
    assert pressures.head_sea_pressure(sea(), 31.2, z, "L") == pytest.approx(head)
    assert pressures.beam_sea_pressure(sea(), z, "L") == pytest.approx(beam)


@pytest.mark.parametrize(
    ("z_lower", "head_m2"), [(3, 8 * (9 + 1) / 2), (4, 8 * 8 / 2), (6, 6 * 6 / 2), (12, 0), (13, 0)]
)
def test_still_water_force(z_lower, head_m2):
    span = forces.span_of(scantling(lower_end_z_m=z_lower))
    assert forces.still_water_force(sea(), span) == pytest.approx(0.8 * 1.025 * 9.81 * head_m2)


def test_beam_seas_govern_amidships_and_head_seas_forward():
    result = sample.result()
    assert sample.frame_in(result)["loads"] == pytest.approx({"p_fr_a_kn": 609.497, "p_fr_b_kn": 457.12275})
    # At x = 170, k_s = 1.8390625: p_1 rises by 1.5 × 3 × 9.75 × 1.0390625 over the whole span.
    assert sample.frame_in(result, "11")["loads"]["p_fr_a_kn"] == pytest.approx(
        144.7956 + 378.96 + 6.4 * 45.588867
    )


@pytest.mark.parametrize(
    ("h_b", "empty", "other"),
    [(0.5, 17, 20), (0.64, 17, 20), (0.72, 18, 21), (0.8, 19, 22), (0.9, 20.5, 24), (1, 22, 26), (2, 22, 26)],
)
def test_table_2(h_b, empty, other):
    built = scantling(lower_bracket={"length_m": h_b})
    assert moment_coefficients(built, True) == pytest.approx((10, empty))
    assert moment_coefficients(built, False) == pytest.approx((12, other))


def test_needed_strength_takes_net_depth_and_angle_and_p_fr_a_for_both_moduli():
    member = resistance_of(scantling(web_angle_deg=30, frame={"net_depth_mm": 500}), may_be_empty=True)
    assert needed_strength(member, 600, 450) == pytest.approx(
        (360_000 / (783 * 47), 270_000 / (500 * 47), 4_800_000 / 2115, 4_800_000 / (22 * 211.5))
    )


@pytest.mark.parametrize(
    ("names", "indices"),
    [("", []), ("a", [0]), ("aa", [0, 1]), ("aaaaaa", [0, 3, 5]), ("aaabbbbaaa", [0, 1, 5, 8, 9])],
)
def test_control_frames(names, indices):
    assert control_indices(names) == indices


@pytest.mark.parametrize(("aft", "fore", "factor"), [(1.6, 0.8, 1.25), (0.4, 0.8, 1)])
def test_a_frame_takes_the_greater_of_its_own_and_the_interpolated_value(aft, fore, factor):
    """Frame 22 is three quarters of the way from control frame 21, of another spacing, to 23."""
    data = sample.ship({**sample.SHORT, "spacing_m": fore})
    data["scantlings"]["G"] = sample.scantling(**sample.SHORT, spacing_m=aft)
    data["holds"][1]["frames"][0] |= {"x_m": 98, "modified": {"P": "G"}}
    result = sample.result(data)
    port, starboard = (sample.frame_in(result, "22", side) for side in "PS")
    own = 1000 * sample.P_FR_A * 8 / (10 * 211.5)

    assert not port["control"]
    assert port["bending"]["z_a_required"] == pytest.approx(factor * own)
    assert port["loads"]["p_fr_a_kn"] == pytest.approx(sample.P_FR_A)
    assert starboard["bending"]["z_a_required"] == pytest.approx(own)


def test_no_wave_pressure_below_the_waterline_is_negative():
    """10 + 16.9 − 1.2 × 30 in head seas; C_r = 1.25 − 0.05 × 50 / 0.4 = −5 in beam seas."""
    assert pressures.head_sea_pressure(sea(draught_m=30, depth_m=35), 10, 0, "L") == 0
    assert pressures.beam_sea_pressure(sea(roll_radius_m=50, gm_m=0.16), 0, "L") == 0

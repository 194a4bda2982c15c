"""Annex 2, 2.1: the limits of a zone, and its finding."""

import pytest

from tests.rules.engine import sample
from tests.rules.engine.sample import S31, frame, repair, webs

DEEP = {"frame": {"depth_mm": 650}, "lower_bracket": {"depth_mm": 980, "panel_depth_mm": 783}}
T_REN_SB = 600 * 0.75 * sample.P_FR_A / (520 * 94)
ABAFT = {"abaft_collision_bulkhead": True}


def column(assessed, key):
    return [assessed["zones"][zone][key] for zone in "ABCD"]


def test_the_sample_frame():
    assessed = frame()
    assert column(assessed, "t_s12") == [15, 13, 13, 13]
    assert column(assessed, "t_coat") == [11.25, 9.75, 9.75, 9.75]
    assert column(assessed, "t_ren") == [9.75, 9, 9, 9]
    assert column(assessed, "governs") == ["t_ab"] * 4


def test_brackets_are_held_to_the_web_of_zone_c():
    assert column(frame(built={"web_mm": {"C": 16}}), "t_s12") == [16, 13, 13, 16]


@pytest.mark.parametrize(
    ("length", "hold_1", "other", "t_w_min"),
    [
        (90, (3, 2), (2.5, 2), 9.7),
        (100, (3, 2), (2.5, 2), 10),
        (125, (3.25, 2.5), (2.75, 2), 10.75),
        (150, (3.5, 3), (3, 2), 11.5),
        (175, (3.75, 3), (3, 2), 12.25),
        (200, (4, 3), (3, 2), 13),
        (250, (4, 3), (3, 2), 13),
    ],
)
def test_table_1_and_the_least_web(length, hold_1, other, t_w_min):
    result = sample.result(
        sample.ship(rule_length_m=length, holds=[sample.hold(1, 1, 80), sample.hold(2, 1, 50)])
    )
    for number, (lower, span), factor in (("11", hold_1, 1.15), ("21", other, 1)):
        assessed = sample.frame_in(result, number)
        assert column(assessed, "t_c") == pytest.approx([lower, span, span, span])
        assert assessed["zones"]["B"]["t_s12"] == pytest.approx(factor * t_w_min)


def test_a_thin_build_is_governed_by_the_coating_limit():
    zone = frame(built={"web_mm": {"B": 10}, "frame": {"depth_mm": 400}})["zones"]["B"]
    assert (zone["t_ren"], zone["governs"]) == (7.75, "t_coat")


@pytest.mark.parametrize(
    ("built", "expected"),
    [
        ({}, [9, 8, 8, 8]),
        ({"symmetric": False}, [783 / 73, *[520 / 55] * 3]),
        ({"yield_mpa": 315}, [t / 0.78**0.5 for t in (9, 8, 8, 8)]),
        ({"yield_mpa": 355}, [t / 0.72**0.5 for t in (9, 8, 8, 8)]),
        ({"material_factor": 0.64}, [11.25, 10, 10, 10]),
        ({"frame": {"net_depth_mm": 400}}, [9, 8, 8, 8]),
        (DEEP, [10, 10, 10, 10]),
        ({**DEEP, "integral_brackets": False}, [9, 10, 10, 10]),
    ],
)
def test_depth_to_thickness(built, expected):
    assert column(frame(built=built), "t_ren_dt") == pytest.approx(expected)


def test_s31_has_no_depth_criterion_in_the_upper_zones():
    assert column(frame(campaign=S31), "t_ren_dt") == [9, 8, None, None]


@pytest.mark.parametrize(
    ("listed", "fitted_mm", "braced"),
    [("P", None, True), ("S", None, False), ("", 13, True), ("", 12.99, False)],
)
def test_tripping_brackets_drop_the_frames_value_but_not_the_brackets(listed, fitted_mm, braced):
    repairs = [repair("tripping_brackets", thickness_mm=fitted_mm)] if fitted_mm else []
    built = {**DEEP, "web_mm": {"C": 13}, "design": {"midspan_tripping_brackets": True}}
    assessed = frame(repairs=repairs, built=built, frame={"tripping_brackets": list(listed)})
    assert column(assessed, "t_ren_dt") == ([9, None, None, None] if braced else [10] * 4)


@pytest.mark.parametrize(
    ("means", "counts"),
    [
        ({"A": 11.26, "B": 9.76}, False),
        ({"A": 11.25}, True),
        ({"B": 9.75}, True),
        ({"C": 9.5, "D": 9.5}, False),
    ],
)
def test_shear_counts_for_both_lower_zones_when_either_is_at_t_coat(means, counts):
    t_ren_s = pytest.approx(T_REN_SB) if counts else None
    assert column(frame(webs(**means)), "t_ren_s") == [t_ren_s, t_ren_s, None, None]


def test_shear_is_capped_at_each_zones_own_t_coat():
    assessed = frame(webs(B=9.75), built={"spacing_m": 1.6})
    assert column(assessed, "t_ren")[:2] == pytest.approx([2 * T_REN_SB, 9.75])
    assert column(assessed, "governs")[:2] == ["t_ren_s", "t_ren_s"]
    assert assessed["zones"]["B"]["finding"] == "renew"


def foremost(built=None, campaign=None, marked=ABAFT):
    """The only frame of hold 1, where t_COAT is 12.7125 in zone A and 11.2125 in zone B."""
    data = sample.ship(built, holds=[sample.hold(1, 1, frame=marked)])
    return sample.frame_in(sample.result(data, **(campaign or {})), "11")


@pytest.mark.parametrize(("t_ab", "relieved"), [(18.5, False), (18.500625, False), (18.501, True)])
def test_relief_abaft_the_collision_bulkhead_needs_more_than_1_65_t_ren_s(t_ab, relieved):
    """Zone B's t_REN,S is at its cap of 11.2125, and the plain d/t limit is 780 / 65 = 12."""
    built = {"spacing_m": 3, "frame": {"depth_mm": 780}, "web_mm": {"B": t_ab}}
    expected = (144 * 11.2125) ** (1 / 3) if relieved else 12
    assert column(foremost(built), "t_ren_dt") == pytest.approx([expected] * 4)
    assert column(foremost(built, marked=None), "t_ren_dt") == [12] * 4


@pytest.mark.parametrize(("number", "relieved"), [(1, [False, True, True, True]), (2, [False] * 4)])
def test_only_the_three_foremost_frames_of_hold_1_are_relieved(number, relieved):
    held = sample.hold(number, frame=ABAFT)
    held["frames"].append({"number": "ice", "x_m": 103.5, "scantling": "F", "ice_intermediate": True})
    assessed = sample.result(sample.ship(holds=[held], hold_count=2))
    port = [each for each in assessed["annex_2"]["frames"] if each["side"] == "P"]
    assert [each["zones"]["B"]["t_ren_dt"] < 8 for each in port] == relieved
    [warning] = assessed["warnings"]
    assert warning["code"] == "not_abaft_collision_bulkhead"
    assert ("frame 11." if number == 1 else "frames 21, 22, 23 and 24.") in warning["message"]


def test_relief_never_raises_the_limit():
    assert foremost({"spacing_m": 2.4, "web_mm": {"B": 20}})["zones"]["B"]["t_ren_dt"] == 8


def test_only_s31_relieves_the_bracket():
    assert foremost()["zones"]["A"]["t_ren_dt"] == 9
    assert foremost(campaign=S31)["zones"]["A"]["t_ren_dt"] == pytest.approx((81 * T_REN_SB) ** (1 / 3))


@pytest.mark.parametrize(
    ("built", "plain"),
    [
        ({"web_mm": {"A": 9.2}}, 9),  # 1.65 × 5.611 is 9.26, which zone B's 12 mm exceeds
        # t_REN,S is at its cap in both zones, and 20 mm exceeds only 1.65 times B's.
        ({"spacing_m": 2.4, "web_mm": {"A": 20}, "lower_bracket": {"depth_mm": 1218}}, 14),
    ],
)
def test_the_brackets_relief_is_judged_by_zone_a(built, plain):
    assert foremost(built, S31)["zones"]["A"]["t_ren_dt"] == plain


@pytest.mark.parametrize(
    ("mean", "finding"),
    [(None, "not_gauged"), (8.99, "renew"), (9, "renew"), (9.01, "coat"), (9.75, "coat"), (9.76, "ok")],
)
def test_finding(mean, finding):
    assert frame(webs(C=mean))["zones"]["C"]["finding"] == finding


def test_a_mean_that_floats_put_just_above_the_limit_is_at_it():
    zone = frame(webs(C={"points_mm": [9.3, 9.3, 9.3]}), built={"web_mm": {"C": 12.4}})["zones"]["C"]
    assert zone["finding"] == "renew"


@pytest.mark.parametrize(
    ("mean", "coating", "finding"), [(9.5, "as_new", "ok"), (9.49, "as_new", "coat"), (9.5, "good", "coat")]
)
def test_measures_are_waived_with_no_diminution_and_coating_as_new(mean, coating, finding):
    assessed = frame(webs(C={"mean": mean, "coating": coating}), built={"web_mm": {"C": 9.5}})
    assert assessed["zones"]["C"]["finding"] == finding

"""Appendix 2 and MSC.108(73). Expected values are the formulas' own, written out with their numbers."""

import pytest

from rules.engine.hull_girder import section_working
from rules.engine.hull_girder.limits import material_factor, wave_coefficient
from tests.rules.engine.hull_girder import box
from tests.rules.engine.hull_girder.box import assess_one, section

C_N = 10.75 - 1.5**1.5
Z_MC = 0.9 * C_N * 150**2 * 20 * 1.5 * 0.72
MOMENTS = {"hogging": 600_000, "sagging": 100_000}


@pytest.mark.parametrize(
    ("length", "c_n"),
    [
        (100, 10.75 - 8**0.5),
        (200, 9.75),
        (299, 10.749),
        (300, 10.75),
        (300.5, 10.75),
        (325, 10.75),
        (350, 10.75),
        (350.5, 10.75 - 300**-1.5),
        (387.5, 10.625),
        (500, 9.75),
    ],
)
def test_wave_coefficient(length, c_n):
    assert wave_coefficient(length) == pytest.approx(c_n)


@pytest.mark.parametrize(
    ("mpa", "k"), [(235, 1), (314, 1), (315, 0.78), (354, 0.78), (355, 0.72), (390, 0.72)]
)
def test_material_factor(mpa, k):
    assert material_factor("deck", mpa) == k


@pytest.mark.parametrize(("given", "used"), [(0.59, 0.6), (0.6, 0.6), (0.61, 0.61)])
def test_z_mc_has_a_least_block_coefficient_and_each_flange_its_own_steel(given, used):
    tanker = box.ship(section(yield_mpa={"deck": 315, "bottom": 235}), block_coefficient=given)
    mild = 0.9 * C_N * 150**2 * 20 * (used + 0.7)
    assert box.assess(tanker)["sections"][0]["z_mc_cm3"] == pytest.approx(
        {"deck": 0.78 * mild, "bottom": mild}
    )


def test_a_required_modulus_comes_before_msc_108_and_never_undercuts_z_mc():
    found = assess_one(section(required_cm3={"deck": 4e6, "bottom": 3e6}, still_water_knm=MOMENTS))
    assert found["z_limit_cm3"] == pytest.approx({"deck": 4e6, "bottom": Z_MC})
    assert found["limit_source"] == {"deck": "required", "bottom": "z_mc"}


@pytest.mark.parametrize(
    ("position", "m"), [(0.299, None), (0.3, 0.75), (0.4, 1), (0.65, 1), (0.7, 0.3 / 0.35), (0.701, None)]
)
def test_msc_108_along_the_length(position, m):
    found = assess_one(section(x_m=150 * position, still_water_knm=MOMENTS))
    if m is None:
        assert found["z_limit_cm3"] == {"deck": None, "bottom": None}
    else:
        moment = 600_000 + 0.19 * m * C_N * 150**2 * 20 * 0.8
        assert found["z_limit_cm3"]["deck"] == pytest.approx(max(Z_MC, 0.9 * 1000 * moment * 0.72 / 175))


def test_sagging_can_govern():
    found = assess_one(section(still_water_knm={"hogging": 0, "sagging": 600_000}))
    moment = 600_000 + 0.11 * C_N * 150**2 * 20 * 1.5
    assert found["z_limit_cm3"]["bottom"] == pytest.approx(0.9 * 1000 * moment * 0.72 / 175)
    assert found["limit_source"]["bottom"] == "s11"


@pytest.mark.parametrize(("keel", "route", "table"), [("2002-06-30", None, 3), ("2002-07-01", "msc108", 2)])
def test_the_date_of_construction_chooses_the_route_and_the_table(keel, route, table):
    tanker = box.ship(section(still_water_knm=MOMENTS), keel_laid=keel)
    result = box.assess(tanker, {"DK": 17})
    assert (result["sections"][0]["limit_route"], result["report_table"]) == (route, table)
    assert box.assess(tanker)["report_table"] == 1


def test_the_wave_moments_agree_with_a_published_calculation():
    """Table 3.6.1 of report 2003/00406 at nippon.zaidan.info. Its C_b is not legible, so 0.85 is assumed."""
    amidships = section(x_m=140, still_water_knm={"hogging": 0, "sagging": 0})
    tanker = box.ship(amidships, rule_length_m=280, breadth_m=47, block_coefficient=0.85)
    steps = {
        step.symbol: step.value for step in section_working(tanker, None, "Fr 60").working.parts["Limits"]
    }
    assert (steps["M_hog"], steps["M_sag"]) == pytest.approx((6_346_214, 6_699_872), rel=4e-4)


@pytest.mark.parametrize(
    ("positions", "counted"),
    [((70, 74.5), 2), ((70, 74.49), 1), ((70, 70.8, 71.6), 1), ((70, 73, 76), 2), ((35, 38, 42), 1)],
)
def test_sections_less_than_0_03_l_apart_count_as_one(positions, counted):
    result = box.assess(box.ship(*(section(f"At {x_m}", x_m) for x_m in positions)))
    assert result["sections_gauged"] == counted
    assert result["outcome"] == ("compliant" if counted == 2 else "incomplete")
    assert len(result["warnings"]) == len(positions) - counted

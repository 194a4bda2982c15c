"""Appendix 1, 2 to 4, on the box: a metre of plate on both sides is 400 cm², and 1.2 m of breadth is free."""

import pytest

from tests.rules.engine.hull_girder.box import assess_one, plate, section


def openings(*sizes):
    return {"openings": [{"breadth_m": breadth, "length_m": length} for breadth, length in sizes]}


@pytest.mark.parametrize("flange", ["deck", "bottom"])
@pytest.mark.parametrize(
    ("sizes", "deducted_m"),
    [
        ([(0.5, 2.49)], 0),
        ([(0.5, 2.5)], 0),
        ([(0.5, 2.51)], 0.5),
        ([(0.2, 1), (0.39, 1)], 0),
        ([(0.2, 1), (0.4, 1)], 0),
        ([(0.2, 1), (0.41, 1)], 0.61),
        ([(2, 1), (0.48, 1)], 2),  # 0.06 × (20 − 4) = 0.96 m is free
        ([(2, 1), (0.49, 1)], 2.49),
    ],
)
def test_plate_openings(flange, sizes, deducted_m):
    found = assess_one(section(**{flange: openings(*sizes)}))
    for state in ("as_built", "actual"):
        assert found[state][f"{flange}_area_cm2"] == pytest.approx(4000 - 400 * deducted_m)


@pytest.mark.parametrize(
    ("breadth_m", "girder", "deducted"),
    [
        (1.19, False, False),
        (1.2, False, False),
        (1.21, False, True),
        (0.99, True, False),
        (1, True, False),
        (1.01, True, True),
    ],
)
def test_openings_outside_the_flanges(breadth_m, girder, deducted):
    four_metres = plate("G", "other", [5, 3], [5, 7], girder=girder, **openings((breadth_m, 1)))
    found = assess_one(section(extra=[four_metres]))["as_built"]["inertia_m4"]
    own = 2 * 0.02 * 4**3 / 12 * (1 - deducted * breadth_m / 4)
    assert found - assess_one(section())["as_built"]["inertia_m4"] == pytest.approx(own)


@pytest.mark.parametrize(
    ("web_mm", "kind", "height_mm", "deducted"),
    [
        (400, "hole", 99, False),
        (400, "hole", 100, False),
        (400, "hole", 101, True),
        (400, "scallop", 74, False),
        (400, "scallop", 75, False),
        (400, "scallop", 76, True),
        (200, "scallop", 50, False),
        (200, "scallop", 51, True),
        (400, "scallop_welding", 5, True),
    ],
)
def test_web_openings_leave_the_flange_whole(web_mm, kind, height_mm, deducted):
    tee = {"id": "DL", "group": "deck", "at_m": [5, 10], "direction_deg": 270, "web_height_mm": web_mm}
    tee |= {"web_mm": 10, "flange_width_mm": 100, "flange_mm": 10}
    tee["web_opening"] = {"kind": kind, "height_mm": height_mm}
    found = assess_one(section(longitudinals=[tee]))["as_built"]["deck_area_cm2"]
    assert found == pytest.approx(4000 + 20 + 0.2 * (web_mm - deducted * height_mm))

"""Section properties against a textbook, finite elements and the box."""

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre.library import rectangular_section

from rules.engine.hull_girder import assess_hull_girder, section_working
from rules.engine.hull_girder.moduli import area_of
from tests.rules.engine.hull_girder import box
from tests.rules.engine.hull_girder.box import assess_one, plate, section


def test_the_published_section():
    """Ship Stability for Masters and Mates, p. 369."""
    plates = [
        plate("deck", "deck", [0, 6], [5, 6], 15),
        plate("tween deck", "other", [0, 4], [5, 4], 15),
        plate("tank top", "other", [0, 1], [5, 1], 15),
        plate("bottom", "bottom", [0, 0], [5, 0], 15),
        plate("side", "other", [5, 0], [5, 6], 15),
        plate("girder", "other", [2, 0], [2, 1], 15),
    ]
    tanker = box.ship(section(plates=plates, deck_at_side_m=6), breadth_m=10)
    worked = section_working(tanker, None, "Fr 60")

    assert worked.as_built.area_cm2 / 1e4 == pytest.approx(0.81)
    assert 3 - worked.result["as_built"]["neutral_axis_m"] == pytest.approx(0.28, abs=0.005)
    assert worked.result["as_built"]["inertia_m4"] == pytest.approx(4.12, abs=0.005)


def test_sloping_plates_and_flanged_longitudinals_against_finite_elements():
    """The shapes are drawn here from the dimensions. Plates stand apart, since overlaps are not deducted."""

    def bar(y, z, degrees, start, length, thickness):
        shape = rectangular_section(d=thickness, b=length).shift_section(start, -thickness / 2)
        return shape.rotate_section(degrees, rot_point=(0, 0)).shift_section(y, z)

    def tee(id, group, at, degrees):
        sizes = {"web_height_mm": 600, "web_mm": 40, "flange_width_mm": 300, "flange_mm": 60}
        return {"id": id, "group": group, "at_m": at, "direction_deg": degrees, **sizes}

    plates = [
        plate("DK", "deck", [0.2, 4.7], [2.6, 4.0], 90),  # 7-24-25
        plate("BT", "bottom", [0.2, 0], [1.7, 0], 100),
        plate("HP", "other", [1.9, 0.1], [2.8, 1.3], 80),  # 3-4-5
    ]
    tees = [
        tee("DL", "deck", [1, 4.2], 255),
        tee("BL", "bottom", [1, 0.1], 90),
        tee("SL", "other", [3, 2], 160),
    ]
    shapes = [
        bar(0.2, 4.7, -16.260204708, 0, 2.5, 0.09),
        bar(0.2, 0, 0, 0, 1.5, 0.1),
        bar(1.9, 0.1, 53.130102354, 0, 1.5, 0.08),
    ]
    for each in tees:
        at = (*each["at_m"], each["direction_deg"])
        shapes += [bar(*at, 0, 0.6, 0.04), bar(*at, 0.6, 0.06, 0.3)]
    area = moment = second = 0
    for shape in shapes:
        analysis = Section(shape.create_mesh(0))
        analysis.calculate_geometric_properties()
        area += 2 * analysis.get_area()
        moment += 2 * analysis.get_q()[0]
        second += 2 * analysis.get_ig()[0]
    axis = moment / area
    inertia = second - area * axis**2

    found = assess_one(section(plates=plates, longitudinals=tees, deck_at_side_m=4))["actual"]
    assert found["neutral_axis_m"] == pytest.approx(axis, rel=1e-8)
    assert found["inertia_m4"] == pytest.approx(inertia, rel=1e-8)
    assert found["z_deck_cm3"] == pytest.approx(1e6 * inertia / (4 - axis), rel=1e-8)
    assert found["z_bottom_cm3"] == pytest.approx(1e6 * inertia / axis, rel=1e-8)


@pytest.mark.parametrize(("top_m", "trunk_governs"), [(10.1, False), (12, True)])
def test_a_trunk_sets_the_deck_lever_only_where_it_is_the_greater(top_m, trunk_governs):
    found = assess_one(section(extra=[plate("TR", "deck", [0, top_m], [4, top_m], trunk=True)]))["actual"]
    axis = found["neutral_axis_m"]
    lever = (top_m - axis) * (0.9 + 0.2 * 4 / 20) if trunk_governs else 10 - axis
    assert found["z_deck_cm3"] == pytest.approx(1e6 * found["inertia_m4"] / lever)


def test_an_added_member_counts_in_the_actual_section_only_and_needs_a_reading():
    strapped = section(extra=[plate("ST", "deck", [4, 12], [5, 12], added=True, trunk=True)])
    found = assess_one(strapped)
    assert found["as_built"] == assess_one(section())["as_built"]
    assert found["diminution_percent"]["deck"] == pytest.approx(-10)
    assert assess_one(strapped, {"ST": None})["outcome"] == "incomplete"


def test_a_centreline_member_stands_once():
    found = assess_one(section(extra=[plate("CG", "deck", [0, 9], [0, 10], centreline=True)]))
    assert found["as_built"]["deck_area_cm2"] == pytest.approx(4200)


@pytest.mark.parametrize("deck_at_side_m", [3, 5])
def test_an_axis_at_or_above_the_deck_gives_no_modulus_and_no_pass(deck_at_side_m):
    given = section(deck_at_side_m=deck_at_side_m, required_cm3={"deck": 1e5, "bottom": 1e5})
    result = box.assess(box.ship(given), {"DK": 17, "BT": 17})
    assert result["sections"][0]["actual"]["z_deck_cm3"] is None
    assert result["sections"][0]["outcome"] == "incomplete"
    assert "geometry" in [gap["code"] for gap in result["missing"]]


def test_a_section_flat_on_the_baseline_is_no_division_by_zero():
    plates = [plate("DK", "deck", [0, 0], [5, 0]), plate("BT", "bottom", [5, 0], [10, 0])]
    result = assess_hull_girder(box.ship(section(plates=plates)), None, box.DAY)
    assert result["sections"][0]["as_built"]["z_bottom_cm3"] is None


def test_an_axis_just_above_the_baseline_has_its_moduli():
    """Deck and sides have 0.04 m² each, at 10 m and 5 m. The bottom has 3 m²."""
    thin = {"thickness_mm": 2}
    found = assess_one(section(deck=thin, side=thin, bottom={"thickness_mm": 150}))["actual"]
    assert (area_of(found, "deck"), area_of(found, "bottom")) == pytest.approx((400, 30_000))
    assert found["z_bottom_cm3"] == pytest.approx(1e6 * found["inertia_m4"] / (0.6 / 3.08))

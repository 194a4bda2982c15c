"""A section's outcome, the area to restore, and the warnings."""

import pytest

from tests.rules.engine.hull_girder import box
from tests.rules.engine.hull_girder.box import assess_one, plate, renewals, section

LOW_LIMITS = {"deck": 1e6, "bottom": 1e6}
#: Deck and bottom at 17 mm, sides at 20 mm.
WORN = {"DK": 17, "BT": 17}
Z_WORN = 1e6 * (2 * 0.34 * (25 + 0.017**2 / 12) + 0.04 * 1000 / 12) / 5


def verdict(found):
    return found["outcome"], found["basis"]


@pytest.mark.parametrize("member", ["DK", "BT"])
@pytest.mark.parametrize(
    ("mm", "basis"), [(18.01, "flange_area"), (18, "flange_area"), (17.99, "section_modulus")]
)
def test_ten_per_cent_is_allowed(member, mm, basis):
    assert assess_one(section(), {member: mm})["basis"] == basis


def test_ten_per_cent_is_decided_as_decimals_would():
    for tenths in range(101, 131):
        found = assess_one(section(deck={"thickness_mm": tenths / 10}), {"DK": tenths * 9 / 100})
        assert verdict(found) == ("compliant", "flange_area")


@pytest.mark.parametrize("flange", ["deck", "bottom"])
@pytest.mark.parametrize(("over", "outcome"), [(-1, "compliant"), (0, "compliant"), (1, "not_compliant")])
def test_a_modulus_may_equal_its_limit(flange, over, outcome):
    found = assess_one(section(required_cm3=LOW_LIMITS | {flange: Z_WORN + over}), WORN)
    assert verdict(found) == (outcome, "section_modulus")


@pytest.mark.parametrize(("over", "outcome"), [(-1, "incomplete"), (0, "incomplete"), (1, "not_compliant")])
def test_without_a_limit_z_mc_can_fail_a_section_but_not_pass_it(over, outcome):
    c_b = (Z_WORN + over) / (0.9 * (10.75 - 1.5**1.5) * 150**2 * 20 * 0.72) - 0.7
    assert box.assess(box.ship(section(), block_coefficient=c_b), WORN)["sections"][0]["outcome"] == outcome


@pytest.mark.parametrize(
    ("gauged", "expected", "lacking"),
    [
        ({"DK": None, "BT": None, "SS": None}, ("not_gauged", None), None),
        ({"BT": None}, ("incomplete", None), "BT port plate, BT starboard plate"),
        ({"SS": None}, ("compliant", "flange_area"), None),
        ({"SS": None, "DK": 17}, ("incomplete", "section_modulus"), "SS port plate, SS starboard plate"),
    ],
)
def test_missing_readings_are_named_where_they_are_needed(gauged, expected, lacking):
    result = box.assess(box.ship(section(required_cm3=LOW_LIMITS)), gauged)
    assert verdict(result["sections"][0]) == expected
    gaps = [gap["message"] for gap in result["missing"] if gap["section"]]
    assert [lacking in gap for gap in gaps] == ([True] if lacking else [])


def test_a_renewal_takes_the_place_of_the_reading_on_its_own_side():
    found = assess_one(section(), {"DK": 17}, repairs=renewals("DK", 20, "P"))
    assert found["diminution_percent"]["deck"] == pytest.approx(7.5)
    port, starboard = found["strips"][:2]
    assert (port["gauged_mm"], port["actual_mm"], port["source"]) == (17, 20, "renewed")
    assert starboard["diminution_percent"] == pytest.approx(15)


def test_the_fewest_members_that_restore_a_flange():
    split = section(deck={"to_m": [8, 10]}, extra=[plate("DK2", "deck", [8, 10], [10, 10])])
    gauged = {"DK": 18.5, "DK2": 12}  # 2 × 120 + 2 × 160 cm² lost, of which 400 are allowed
    found = assess_one(split, gauged)
    assert found["restore"] == {
        "deck": {
            "area_cm2": pytest.approx(160),
            "members": [{"member": "DK2", "side": "P", "parts": ["plate"], "gain_cm2": pytest.approx(160)}],
        },
        "bottom": None,
    }
    assert verdict(assess_one(split, gauged, repairs=renewals("DK2", 20, "P"))) == (
        "compliant",
        "flange_area",
    )


@pytest.mark.parametrize(
    ("given", "gauged", "repairs", "codes"),
    [
        (section(), {"DK": 21}, [], []),
        (section(), {"DK": 21.1}, [], ["above_as_built"]),
        (section(), {"DK": 22}, renewals("DK", 22), []),
        (section(), {"DK": None}, renewals("DK", 19), ["renewed_ungauged", "renewed_thin"]),
        (section(required_cm3={"deck": 5e6, "bottom": 1e6}), {}, [], ["modulus_below_limit"]),
        (section(required_cm3=LOW_LIMITS), WORN, [], ["criteria_text"]),
        (section(), {}, [each | {"grade": "AH36"} for each in renewals("DK", 20)], []),
        (section(), {}, [each | {"grade": "AH32"} for each in renewals("DK", 20)], ["renewed_weaker"]),
        (section(), {}, [each | {"grade": "A"} for each in renewals("SS", 20)], []),
        (section(x_m=30), {}, [], ["outside_midbody"]),
        (section(deck_at_side_m=8.5), {}, [], ["deck_line"]),
    ],
)
def test_warnings(given, gauged, repairs, codes):
    assert [
        each["code"] for each in box.assess(box.ship(given), gauged, repairs=repairs)["warnings"]
    ] == codes


@pytest.mark.parametrize(("point", "warned"), [(15, False), (14.9, True)])
def test_a_stray_point_is_a_warning(point, warned):
    reading = {"section": "Fr 60", "member": "DK", "side": "P", "part": "plate", "points_mm": [20, 20, point]}
    assert bool(box.assess(readings=[reading])["warnings"]) == warned


def test_a_figure_just_past_its_limit_is_written_past_it():
    """A deck of 17.9992 mm has lost 10.004 % of 20 mm."""
    assert "lost 10.004 % of its area" in assess_one(section(), {"DK": 17.9992})["reasons"][0]
    limit = Z_WORN + 0.1
    reason = assess_one(section(required_cm3={"deck": limit, "bottom": 1e6}), WORN)["reasons"][-1]
    assert reason == f"The deck modulus, {Z_WORN:,.1f} cm³, is below its limit of {limit:,.1f} cm³."


@pytest.mark.parametrize(("gauged", "members"), [(16, 1), (15.995, 2)])
def test_the_members_to_renew_restore_the_whole_area(gauged, members):
    """At 16 mm the deck lacks 400 cm², which is just what one side's renewal gives back."""
    assert len(assess_one(section(), {"DK": gauged})["restore"]["deck"]["members"]) == members

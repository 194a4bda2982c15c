"""What holds for any readings."""

from random import Random

from hypothesis import given
from hypothesis import strategies as st

from rules.engine.hull_girder import assess_hull_girder
from surveys.records import parse_survey_file
from tests import cases
from tests.rules.engine.hull_girder import box

#: The side is split at 3 m and 7 m, to have steel near the axis and on each side of it.
HEIGHTS = {"DK": 10, "BT": 0, "SS": 1.5, "S2": 4, "S3": 6, "S4": 8.5}
SIDE = [
    box.plate(id, "other", [10, z0], [10, z1]) for id, z0, z1 in [("S2", 3, 5), ("S3", 5, 7), ("S4", 7, 10)]
]
SECTION = box.section(side={"to_m": [10, 3]}, extra=SIDE, required_cm3={"deck": 4e6, "bottom": 4e6})
thicknesses = st.fixed_dictionaries(dict.fromkeys(HEIGHTS, st.floats(15, 20)))
members = st.sampled_from(sorted(HEIGHTS))


@given(st.sampled_from(cases.names("tanker-*")), st.integers(0, 1000).map(Random))
def test_the_order_of_the_input_changes_nothing(name, random):
    raw = cases.raw(name)
    lists = [raw["ship"]["sections"], *(raw.get("campaign", {}).get(key) for key in ("readings", "repairs"))]
    lists += [section.get(key) for section in raw["ship"]["sections"] for key in ("plates", "longitudinals")]
    for entries in filter(None, lists):
        random.shuffle(entries)
    results = [
        assess_hull_girder(survey.ship, survey.campaign, cases.AS_OF)
        for survey in (cases.survey(name), parse_survey_file(raw, cases.AS_OF))
    ]
    assert results[0] == results[1]


@given(thicknesses, members)
def test_removing_a_needed_reading_never_passes(gauged, member):
    before, after = box.assess_one(SECTION, gauged), box.assess_one(SECTION, gauged | {member: None})
    needed = member in ("DK", "BT") or before["basis"] == "section_modulus"
    assert after["outcome"] == ("incomplete" if needed else before["outcome"])


@given(thicknesses, members, st.floats(0.5, 0.999))
def test_thinner_steel_lowers_areas_inertia_and_the_modulus_on_its_side_of_the_axis(gauged, member, share):
    before = box.assess_one(SECTION, gauged)
    after = box.assess_one(SECTION, gauged | {member: gauged[member] * share})
    modulus = "z_deck_cm3" if HEIGHTS[member] > before["actual"]["neutral_axis_m"] else "z_bottom_cm3"
    for key in ("deck_area_cm2", "bottom_area_cm2", "inertia_m4", modulus):
        assert after["actual"][key] <= before["actual"][key]
    assert after["basis"] != "flange_area" or before["basis"] == "flange_area"


@given(thicknesses, st.floats(0.8, 0.999))
def test_even_wastage_never_turns_a_failure_into_a_pass(gauged, share):
    after = box.assess_one(SECTION, {member: mm * share for member, mm in gauged.items()})
    assert after["outcome"] != "compliant" or box.assess_one(SECTION, gauged)["outcome"] == "compliant"


def test_thinner_steel_just_below_the_axis_raises_the_deck_modulus():
    """The axis rises by more than the inertia falls. That is beam theory, so the engine keeps it."""
    before, after = (box.assess_one(SECTION, {"S2": mm})["actual"] for mm in (20, 10))
    assert after["z_deck_cm3"] > before["z_deck_cm3"]
    assert after["z_bottom_cm3"] < before["z_bottom_cm3"]

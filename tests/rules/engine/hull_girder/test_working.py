"""The working and the calculation sheets say what the result says."""

import pytest

from rules.engine.hull_girder import assess_hull_girder, section_working
from tests import cases
from tests.rules.engine.hull_girder import box

PYTHON = str.maketrans({"×": "*", "−": "-", "²": "**2", "^": "**"})


@pytest.mark.parametrize("name", [*cases.names("tanker-*"), "bulk-12"])
def test_each_step_can_be_followed_with_a_calculator(name):
    survey = cases.survey(name)
    for section in assess_hull_girder(survey.ship, survey.campaign, cases.AS_OF)["sections"]:
        worked = section_working(survey.ship, survey.campaign, section["section"])
        assert worked.result == section
        steps = [step for part in worked.working.parts.values() for step in part]
        assert {section["as_built"]["inertia_m4"], *section["z_mc_cm3"].values()} <= {s.value for s in steps}
        for step in (step for step in steps if step.template):
            # Inputs are printed to five digits, which a difference of two areas feels the most.
            slack = {"%": 0.01, "cm²": 1}.get(step.unit, 0)
            assert eval(step.numbers.translate(PYTHON)) == pytest.approx(step.value, rel=5e-4, abs=slack), (
                step
            )


def test_the_sheet_of_the_box():
    tanker = box.ship(box.section(side={"openings": [{"breadth_m": 2, "length_m": 3}]}))
    sheet = section_working(tanker, box.campaign(tanker, {"SS": 15, "BT": None}), "Fr 60").actual
    side = sheet.rows[-1]

    assert [strip.where for strip in sheet.unknown] == ["BT port plate", "BT starboard plate"]
    assert (side.strip.where, side.source, side.thickness_mm) == ("SS starboard plate", "gauged", 15)
    assert (side.deduction, side.area_cm2, side.lever_m) == pytest.approx((0.2, 1200, 5))
    assert (side.first_moment_cm2_m, side.second_moment_cm2_m2) == pytest.approx((6000, 30_000))
    assert side.own_inertia_cm2_m2 == pytest.approx(10_000)

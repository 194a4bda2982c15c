"""The working can be followed with a calculator, and says what the result says."""

import json
import math
import re
from pathlib import Path

import pytest

from rules.engine import FrameWorkings, action_sentence, assess, frame_working
from surveys.records import parse_survey_file
from tests import cases
from tests.rules.engine import sample

PYTHON = str.maketrans({"×": "*", "−": "-", "²": "**2", "^": "**", "√": "sqrt", "∛": "cbrt", "°": "*pi/180"})
MANUAL = Path(__file__).parents[5] / "docs" / "side-frames.md"


def steps_of(working):
    return [step for part in working.parts.values() for step in part]


def figures(frame):
    yield from frame["loads"].values()
    yield from (frame["bending"] or {}).values()
    for zone in frame["zones"].values():
        yield from (value for key, value in zone.items() if key.startswith("t_"))
    for action in frame["actions"]:
        yield from (action.get(key) for key in ("min_thickness_mm", "min_z_a", "min_z_b"))


@pytest.mark.parametrize("name", [*cases.names("bulk-*"), *cases.names("steel-*")])
def test_every_figure_has_a_step_that_a_calculator_reproduces(name):
    survey = cases.survey(name)
    workings = FrameWorkings(survey)
    sums = {}
    for frame in assess(survey, cases.AS_OF)["annex_2"]["frames"]:
        working = workings.of(frame["frame"], frame["side"])
        steps = steps_of(working)
        assert set(figures(frame)) - {None} <= {step.value for step in steps}
        for zone, limits in frame["zones"].items():
            assert [step.value for step in working.parts[f"Zone {zone}"] if step.governs] == [limits["t_ren"]]
        sums |= {step.numbers: step for step in steps if step.template}
    for numbers, step in sums.items():
        # Inputs are printed to five digits, which a small difference of two pressures feels the most.
        slack = 0.01 if step.unit == "kN/m²" else 1e-6
        assert eval(numbers.translate(PYTHON), vars(math).copy()) == pytest.approx(
            step.value, rel=1e-3, abs=slack
        )


def test_a_frame_that_is_not_assessed_has_no_working():
    for survey in (sample.survey(), cases.survey("tanker-01")):
        with pytest.raises(KeyError):
            frame_working(survey, sample.AS_OF, "99", "P")


def test_the_manuals_worked_example():
    example = MANUAL.read_text().partition("## A worked example")[2]
    survey = parse_survey_file(json.loads(re.search(r"```json(.*?)```", example, re.S)[1]), sample.AS_OF)
    values = {}
    for step in steps_of(frame_working(survey, sample.AS_OF, "100", "P")):
        values.setdefault(step.symbol, step.value)
    frame = sample.frame_in(assess(survey, sample.AS_OF), "100")
    rows = [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in example.splitlines()]

    steps = [row for row in rows if len(row) == 3 and row[0] in values]
    assert len(steps) == example.count("\n| `")
    for symbol, numbers, shown in steps:
        printed = pytest.approx(float(shown.split()[0]), rel=1e-3)
        assert values[symbol] == printed
        assert eval(numbers.translate(PYTHON), vars(math).copy()) == printed
    zones = {row[0]: row[1:] for row in rows if row and row[0] in frame["zones"]}
    keys = ("t_m", "t_s12", "t_coat", "t_c", "t_ab", "t_ren_dt", "t_ren_s", "t_ren")
    for zone, limits in frame["zones"].items():
        shown = ["none" if limits[key] is None else f"{limits[key]:.2f}" for key in keys]
        assert zones[zone] == [*shown, limits["finding"]]
    assert re.findall(r"^- (.*)", example, re.M) == [action_sentence(action) for action in frame["actions"]]
    assert f"`{frame['status']}`" in example

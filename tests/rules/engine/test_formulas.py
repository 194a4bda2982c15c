"""Every formula that the engine can print gives the value that is printed beside it."""

import math
import pkgutil
from importlib import import_module

import pytest

import rules.engine
from rules.engine import FrameWorkings, assess
from rules.engine.formula import Formula
from rules.engine.hull_girder import section_working
from surveys.records import survey_file
from tests import cases
from tests.rules.engine.hull_girder import box

PYTHON = str.maketrans({"×": "*", "−": "-", "²": "**2", "^": "**", "√": "sqrt", "∛": "cbrt", "°": "*pi/180"})
#: Their formulas are made from a table whose entries are printed with five digits.
FROM_ROUNDED_ENTRIES = {"k_s"}


def steps_of(survey):
    frames = FrameWorkings(survey)
    results = assess(survey, cases.AS_OF).get("annex_2", {"frames": []})["frames"]
    workings = [frames.of(each["frame"], each["side"]) for each in results]
    workings += (section_working(survey.ship, survey.campaign, s.name).working for s in survey.ship.sections)
    return (step for working in workings for part in working.parts.values() for step in part)


def calculated(step):
    text = step.template
    for symbol, value in step.inputs.items():
        text = text.replace(f"{{{symbol}}}", f"({value!r})")
    return eval(text.translate(PYTHON), vars(math).copy())


def defined_equations():
    for module in pkgutil.walk_packages(rules.engine.__path__, "rules.engine."):
        values = vars(import_module(module.name)).values()
        yield from (each.equation for each in values if isinstance(each, Formula) and "{" in each.equation)


def test_every_printed_formula_gives_its_printed_value(monkeypatch):
    used, write = set(), Formula.write

    def noting_write(formula, log, *values, **options):
        used.update([formula.equation] if log else [])
        write(formula, log, *values, **options)

    monkeypatch.setattr(Formula, "write", noting_write)
    surveys = [
        cases.survey(name) for kind in ("bulk", "steel", "tanker") for name in cases.names(f"{kind}-*")
    ]
    surveys.append(survey_file(box.ship(rule_length_m=400)))
    steps = {
        (s.template, *s.inputs.values(), s.value): s for each in surveys for s in steps_of(each) if s.template
    }
    for step in steps.values():
        tolerance = 1e-4 if step.symbol in FROM_ROUNDED_ENTRIES else 1e-9
        assert calculated(step) == pytest.approx(step.value, rel=tolerance, abs=1e-9), step
    assert set(defined_equations()) - used == set()

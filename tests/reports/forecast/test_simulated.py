"""Predicting the last campaign of simulated histories."""

from functools import cache
from pathlib import Path

import pytest

from tests.reports.forecast.simulation import WORLDS, errors, table_row

measured = cache(errors)
MANUAL = Path(__file__).parents[3] / "docs" / "planning.md"


@pytest.mark.parametrize("world", WORLDS, ids=lambda world: world.name)
def test_it_beats_the_guess_of_no_further_wastage_by_what_the_manual_says(world):
    assert measured(world).mm < measured(world).guess_mm
    assert table_row(world, measured(world)) in MANUAL.read_text(encoding="utf-8")


@pytest.mark.parametrize("world", WORLDS[:4], ids=lambda world: world.name)
def test_the_range_holds_the_truth_while_the_assumptions_hold(world):
    found = measured(world)
    assert found.in_range > 0.85
    assert found.steel_in_range > 0.85
    assert found.steel_t < found.guess_steel_t

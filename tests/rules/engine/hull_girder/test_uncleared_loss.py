"""A flange that is only partly gauged has lost too much if it has even with its other strips as built."""

import pytest

from tests.rules.engine.hull_girder import box

HALVES = {"deck": {"to_m": [5, 10]}, "extra": [box.plate("DK2", "deck", [5, 10], [10, 10])]}
HOLED = {"breadth_m": 2.5, "length_m": 3}


@pytest.mark.parametrize(("mean", "is_uncleared"), [(16, False), (15.99, True), (19, False)])
def test_half_of_a_deck_is_gauged(mean, is_uncleared):
    assert box.assess_one(box.section(**HALVES), {"DK": mean, "DK2": None})["uncleared_loss"] == is_uncleared


@pytest.mark.parametrize(("mean", "is_uncleared"), [(17, False), (16.9, True)])
def test_a_strip_that_is_not_gauged_keeps_its_openings(mean, is_uncleared):
    extra = [box.plate("DK2", "deck", [5, 10], [10, 10], openings=[HOLED])]
    section = box.section(**HALVES | {"extra": extra})
    assert box.assess_one(section, {"DK": mean, "DK2": None})["uncleared_loss"] == is_uncleared


def test_a_strap_that_is_not_gauged_counts_as_it_was_fitted():
    section = box.section(extra=[box.plate("ST", "deck", [0, 10], [5, 10], added=True)])
    assert not box.assess_one(section, {"DK": 17, "ST": None})["uncleared_loss"]

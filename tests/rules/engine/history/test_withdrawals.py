"""A withdrawal takes away the values that show one finding of the side frames, and no others."""

import pytest

from tests.rules.engine.sample import AS_BUILT, NO_FLANGE, S31, reading, renewal, repair, webs
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship

from .frames import BAD, BRACKETS, OPEN, begun, kinds, ship, weak_life


def withdraw(life, kind, zone=None):
    """Withdraw the first such finding, and return what is left of the survey."""
    life.withdraw(
        next(each for each in life.open if (each["kind"], each["place"].get("zone")) == (kind, zone))
    )
    return life.history.surveys[0].campaign


@pytest.mark.parametrize(
    ("found", "zone", "left"),
    [({"C": 9, "D": 9}, "B", "ABD"), ({"A": 9}, "B", "BCD"), ({"B": 9}, "A", "ACD")],
)
def test_withdrawing_an_adjoining_renewal_takes_the_reading_that_called_for_it(found, zone, left):
    campaign = withdraw(begun(webs(**found)), "renewal", zone)
    assert "".join(each.zone for each in campaign.readings) == left


def test_withdrawing_a_reinforcement_leaves_the_upper_zones():
    campaign = withdraw(weak_life(), "reinforcement")
    assert [each.zone for each in campaign.readings if (each.frame, each.side) == ("21", "P")] == ["C", "D"]


@pytest.mark.parametrize(
    ("pits", "left"), [({"pit_mm": 5}, "renewal"), ({"pitting_percent": 16}, "pit_depth")]
)
def test_withdrawing_a_crack_leaves_the_pits_at_its_place(pits, left):
    life = begun([reading("D", defect="crack", **pits)])
    withdraw(life, "defect", "D")
    assert kinds(life) == [left]


def test_withdrawing_a_queried_renewal_leaves_the_wasted_web_and_the_other_repairs():
    others = [renewal("A", AS_BUILT["A"] + 1), BRACKETS, repair("defect", zone="D")]
    life = begun(webs(D=9), repairs=[renewal("D", 120), *others])
    campaign = withdraw(life, "query", "D")
    assert (life.outcome, kinds(life)) == (BAD, ["renewal"])
    assert sorted(each.kind for each in campaign.repairs) == ["defect", "renewal", "tripping_brackets"]


def test_on_annex_1_withdrawing_a_thin_renewal_leaves_the_wasted_web():
    life = begun([reading("C", 11, frame="11")], annex_1_ship(), repairs=[renewal("C", 14, frame="11")])
    withdraw(life, "thin_renewal", "C")
    assert [(each["kind"], each["action"]["done"]) for each in life.open] == [("no_allowance", False)]


def test_on_annex_1_a_withdrawn_crack_does_not_cover_another_defect():
    life = begun([reading("C", frame="11", defect="crack")], annex_1_ship())
    assert life.open[0]["action"].items() >= {"defect": "crack", "done": False}.items()
    withdraw(life, "defect", "C")
    life.follow_up(1, readings=[reading("C", frame="11", defect="buckling")])
    assert life.outcome == BAD


def test_withdrawing_queried_tripping_brackets_opens_their_action():
    life = begun(webs(D=9.5), repairs=[BRACKETS | {"thickness_mm": 120}])
    withdraw(life, "query")
    assert "tripping_brackets" in kinds(life)


def test_a_withdrawn_thin_renewal_does_not_cover_one_of_another_thickness():
    life = begun(webs(), repairs=[renewal("D", 11)])
    withdraw(life, "renewal", "D")
    life.follow_up(1, repairs=[renewal("D", 10)])
    assert life.outcome == BAD


def test_a_finding_that_rests_on_no_reading_is_withdrawn_once_and_gives_no_pass():
    """Under UR S31, a bracket with no flange needs reinforcement whatever is gauged."""
    life = begun(webs(A=None, B=None), ship(NO_FLANGE), **S31)
    withdraw(life, "reinforcement")
    assert (life.closures, life.outcome) == (["withdrawal"], OPEN)

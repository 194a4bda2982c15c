"""The summary of a result that lists use, and the particulars that a report states."""

import pytest

from rules.engine.assessments import SIDE_FRAMES
from rules.engine.history import headline, stated_outcomes
from tests.rules.engine import sample
from tests.support.thickness import form, row

from . import girder
from .frames import BAD, begun, whole


def stated(life):
    return {each.assessment.key: each.status for each in stated_outcomes(headline(life.result))}


def test_a_headline_states_each_outcome_that_the_result_has():
    failing = begun(whole(D=9), sample.ship(delivered="2015-12-01"), forms=[form(row(15))])
    assert stated(failing) == {"side_structure": "restricted", "thickness": BAD}
    assert stated(girder.begun(DK=17)) == {"hull_girder": BAD}


@pytest.mark.parametrize(
    ("status", "weights"), [("restricted", {1: 10_000, 2: 10_000}), ("unrestricted", None)]
)
def test_only_a_restricted_ships_report_states_the_cargo_weights(status, weights):
    particulars = SIDE_FRAMES.stated_particulars(sample.ship_record(), status)
    assert particulars["maximum allowable cargo weights"] == weights

"""The ship as fitted, and the queries on fitted repairs that an edit left out."""

import pytest

from surveys.records.fitted import FittedRepair
from tests.rules.engine import sample
from tests.rules.engine.hull_girder import box
from tests.rules.engine.sample import renewal, webs

from . import girder
from .frames import BRACKETS, GOOD, LATER, NEW_FLANGES, OPEN, begun, renumbered, sampled, ship, visit

WIDER = renewal("A", 18, "flange", width_mm=200)
STRAP_SIZES = (20, 2, 10.02, 6, 10.02) * 2


@pytest.mark.parametrize(("given", "name"), [("F repair 7", "F repair 7"), ("H", "F repair 1")])
def test_new_flanges_keep_the_name_that_release_0_1_gave_them_if_it_is_free(given, name):
    life = begun(webs(), repairs=[WIDER, BRACKETS])
    named = FittedRepair(campaign=1, kind="flanges", frame="21", side="P", scantling=given)
    life.accepted = [life.accepted[0].model_copy(update={"scantling_names": (named,)})]
    assert [each.scantling for each in life.history.fitted] == [None, name]


@pytest.mark.parametrize(
    ("frame", "sizes", "count"), [("21", (18, 200), 1), ("22", (18, 200), 0), ("21", (18, 190), 0)]
)
def test_a_query_stands_only_while_its_survey_records_that_very_repair(frame, sizes, count):
    life = begun(webs(), repairs=[WIDER, renewal("D", 12)])
    life.query_repair(1, "flanges", f"frame/{frame}", side="P", sizes=sizes)
    queries = [each["query"] for each in life.open]
    assert [(each["part"], each["confirmed"]) for each in queries] == [("side_structure", False)] * count


@pytest.mark.parametrize(("member", "outcome"), [("ST1", OPEN), ("ST2", GOOD)])
def test_a_strap_that_an_edit_left_out_holds_the_hull_girder(member, outcome):
    life = girder.begun(DK=17, repairs=girder.strap(20))
    life.query_repair(1, "strap", "section/Fr%2060", member=member, sizes=STRAP_SIZES)
    assert life.outcome == outcome
    assert all(each["query"]["part"] == "hull_girder" for each in life.open)


def test_the_first_confirmation_of_a_repair_stands_through_a_renumbering():
    life = begun(sampled("21"), repairs=[BRACKETS])
    life.query_repair(1, "tripping_brackets", "frame/21", side="P", sizes=(12, 0))
    [finding] = life.open
    confirmations = [{"query": finding["query"]["id"], "reason": "Seen on board."}]
    first = visit(life, readings=webs(), confirmations=confirmations)
    visit(life, LATER, confirmations=confirmations)
    life.withdraw(finding)
    life.edit(renumbered(ship()))
    assert (life.outcome, life.findings[0]["closed"]["campaign"]) == (GOOD, first)
    assert [each.query for each in life.history.campaign_today(first).confirmations] == [
        finding["query"]["id"]
    ]


def test_a_strap_follows_its_renamed_section():
    life = girder.begun(DK=17)
    visit(life, repairs=girder.strap(20))
    life.edit(girder.ship(first={"name": "Frame 60"}))
    [strap] = life.history.fitted
    assert (life.outcome, strap.section, strap.member) == (GOOD, "Frame 60", "ST1")


def test_under_s31_a_new_bracket_flange_is_fitted_on_the_earlier_readings_of_its_web():
    life = begun([*webs(), *sample.plating(None)], ship(sample.NO_FLANGE), **sample.S31)
    visit(life, repairs=NEW_FLANGES, **sample.S31)
    assert [each.dimensions.lower_bracket.flange_width_mm for each in life.history.fitted] == [400]


def test_a_survey_fits_its_strap_beside_other_renewals_and_findings():
    bar = {"id": "L1", "group": "deck", "at_m": [5, 10], "direction_deg": 270, "web_height_mm": 200}
    bar |= {"web_mm": 10, "flange_width_mm": 100, "flange_mm": 10}
    flange = box.renewals("L1", 10, "P")[0] | {"part": "flange"}
    data = girder.ship(first={"longitudinals": [bar]})
    life = girder.begun(data, welds=False, repairs=[*girder.strap(20), flange])
    assert [(each.member, each.sizes) for each in life.history.fitted] == [("ST1", STRAP_SIZES)]
    assert [(each["kind"], each["on_record"]) for each in life.open] == [("fillet_welds", True)]

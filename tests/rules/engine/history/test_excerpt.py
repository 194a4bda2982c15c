"""What a survey's file keeps of the earlier surveys. `Life.survey` checks the outcome that it gives."""

import pytest

from rules.engine.history import as_judged
from tests.rules.engine.sample import plating, reading, renewal, webs

from . import girder
from .frames import (
    BAD,
    BRACKETS,
    GOOD,
    INTERMEDIATE,
    LATER,
    NEW_FLANGES,
    OPEN,
    begun,
    renumbered,
    sampled,
    ship,
    visit,
    weak_life,
    whole,
)
from .life import Life

AFTER = "2030-02-01"


def kept(life):
    """Return "whole" or the number of readings, for each earlier campaign in the last survey's file."""
    return ["whole" if each.ship else len(each.campaign.readings) for each in life.file.history.campaigns]


def inherited(life, key):
    return {each[key]: each["points_mm"][0] for each in life.result["inherited_readings"]}


def test_a_renewal_survey_needs_no_reading_of_a_ship_with_no_findings():
    life = begun(sampled("21"))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("21"))
    assert (kept(life), life.file.history.campaigns[0].basis_of) == ([0], ("side_structure",))


def test_a_visit_keeps_the_basis_and_the_latest_earlier_readings_of_its_frame():
    life = begun(sampled("21"))
    visit(life, readings=webs(D=11))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    visit(life, AFTER, readings=[reading("A", 13)])
    assert (kept(life), inherited(life, "zone")) == ([0, 4, "whole"], {"B": 12, "C": 12, "D": 11})
    judged = as_judged(life.file, life.result).campaign.readings
    assert [(each.zone, each.mean_mm) for each in judged] == [("A", 13), ("B", 12), ("C", 12), ("D", 11)]


def test_a_file_that_took_no_earlier_reading_is_judged_as_it_is():
    life = begun(sampled("21"))
    assert as_judged(life.file, life.result) is life.file


def test_a_ship_that_has_only_occasional_surveys_keeps_the_first():
    life = Life(ship(), "side_structure")
    visit(life, readings=sampled("21"))
    visit(life, LATER)
    assert (life.outcome, kept(life)) == (GOOD, ["whole"])


def test_a_finding_is_kept_while_the_repair_that_closed_it_is_part_of_the_basis():
    life = begun(whole(D=9))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"), repairs=[renewal("D", 12)])
    visit(life, AFTER)
    assert (life.outcome, kept(life)) == (GOOD, ["whole", "whole"])


def test_a_finding_that_was_closed_before_the_basis_is_not_kept():
    life = begun(whole(D=9))
    visit(life, repairs=[renewal("D", 12)])
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    assert kept(life) == [0, 0]


def test_a_corrected_campaign_keeps_only_its_defects():
    life = begun([*sampled("21"), reading("D", defect="crack", frame="22")])
    life.follow_up(1)
    visit(life)
    assert kept(life) == [1, "whole"]


def test_a_finding_that_a_follow_up_left_behind_holds_a_later_survey():
    life, data = begun(whole(D=9)), ship()
    data["holds"][1] |= {"frames": data["holds"][1]["frames"][1:], "frame_count": 3}
    life.edit(data)
    life.follow_up(1, readings=sampled("22"))
    visit(life, readings=[reading("D", defect="crack", frame="22")])
    life.follow_up(2, readings=[*sampled("22"), reading("D", defect="crack", frame="23")])
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    assert sorted(each["kind"] for each in life.result["findings"]) == ["defect", "defect", "renewal"]


def test_an_old_survey_that_needs_a_follow_up_holds_a_later_one():
    life = begun(sampled("21"), ship({"frame": {"depth_mm": 650}, "lower_bracket": {"depth_mm": 980}}))
    fitting = visit(life, repairs=[BRACKETS])
    visit(life, LATER, readings=webs(D=9.9))
    life.void(fitting)
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    assert life.result["side_structure"]["outcome"] == OPEN


def test_new_flanges_stay_fitted_on_the_readings_before_them():
    life = weak_life()
    visit(life, repairs=[each | {"side": side} for each in NEW_FLANGES for side in "PS"])
    first = life.accepted[0].campaign.as_json()["readings"]
    readings = [each | {"points_mm": [30]} if each.get("part") == "flange" else each for each in first]
    visit(life, LATER, readings=readings)
    life.survey("intermediate", INTERMEDIATE, readings=readings)
    visit(life, AFTER, readings=[reading("C", 12)])
    assert (life.outcome, kept(life)) == (GOOD, [16, 0, 8, "whole"])


def test_the_first_survey_of_a_renumbered_ship_gives_its_findings_their_lasting_ids():
    life = Life(ship(), "side_structure")
    life.edit(renumbered(ship()))
    visit(life, readings=[reading("D", defect="crack", frame="21x")])
    assert [each["id"] for each in life.result["findings"]] == [each["id"] for each in life.open]


def test_the_first_surveys_strap_is_no_part_of_the_record():
    life = girder.begun(DK=17, repairs=girder.strap(20))
    assert (life.outcome, [each.member for each in life.file.history.present.fitted]) == (GOOD, ["ST1"])


def test_an_intermediate_survey_of_a_section_takes_thicknesses_from_before_the_basis():
    life = girder.begun(BT=18.5)
    life.follow_up(1)
    girder.next_renewal(life)
    life.survey("intermediate", "2034-01-01", readings=girder.deck(17))
    assert (life.outcome, inherited(life, "member")) == (BAD, {"BT": 18.5, "SS": 20})
    assert kept(life) == [6, "whole"]


#: An open query on another section, which keeps its survey whole.
QUERIED = girder.gauged("Fr 70", DK=23)


@pytest.mark.parametrize("gauged_since", [[], girder.gauged()])
def test_a_visit_that_is_kept_whole_keeps_the_thicknesses_that_it_took(gauged_since):
    life = girder.begun(girder.ship(girder.LOW_LIMITS))
    visit(life, readings=[*girder.deck(17.8), *QUERIED])
    visit(life, LATER, readings=gauged_since)
    girder.next_renewal(life)
    assert {each["kind"] for each in life.result["findings"]} == {"query"}


def test_a_later_reading_that_closed_a_finding_is_kept():
    life = Life(girder.ship(girder.LOW_LIMITS), "hull_girder")
    life.survey("renewal", girder.FIRST, readings=[*girder.gauged(DK=17.8, SS=None), *QUERIED])
    visit(life, readings=girder.gauged(DK=None, BT=None))
    girder.next_renewal(life)
    assert (kept(life), {each["kind"] for each in life.open}) == (["whole", 2], {"query"})


def test_a_visit_that_is_kept_whole_does_not_become_a_basis_in_the_file():
    """With a flange of 12.5 mm, section a) fails on the thicknesses that the visit took."""
    life = begun([*sampled("21"), *plating()], ship({"lower_bracket": {"depth_mm": 550}}))
    visit(life, readings=[reading("A", 12.5, "flange")])
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    assert life.result["side_structure"]["outcome"] == BAD


def test_a_survey_of_a_young_tanker_takes_earlier_thicknesses_whenever_it_is_assessed_or_followed_up():
    life = Life(girder.ship(), "hull_girder")
    life.survey("renewal", "2021-06-01", readings=girder.gauged(BT=18.5))
    number = life.survey("renewal", "2026-01-01", readings=girder.deck(19))
    assert inherited(life, "member") == {"BT": 18.5, "SS": 20}
    life.follow_up(number, completed=LATER)
    assert inherited(life, "member") == {"BT": 18.5, "SS": 20}

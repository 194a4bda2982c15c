"""Readings of the ship's own frames and sections that carry a form's limit."""

import pytest

from tests.rules.engine import sample
from tests.rules.engine.history import girder
from tests.rules.engine.history.life import Life
from tests.rules.engine.hull_girder import box
from tests.support.thickness import form, row

GOOD, OPEN, BAD = "compliant", "incomplete", "not_compliant"
FIRST, VISIT = "2026-11-30", "2027-06-01"
BAR = {"id": "L1", "group": "deck", "at_m": [5, 10], "direction_deg": 270, "web_height_mm": 200, "web_mm": 10}
TANKER = box.ship(box.section(longitudinals=[BAR])).as_json()
#: A web of 12 mm that annex 2 accepts, but that the form's limit does not.
WEB = sample.reading("D", 10.9, allowance_mm=1)


def strip(mean, member="DK", part="plate", **limit):
    return {"section": "Fr 60", "member": member, "side": "P", "part": part, "points_mm": [mean], **limit}


def begun(ship, *readings, **keys):
    life = Life(ship, "thickness")
    life.survey("renewal", FIRST, readings=readings, **keys)
    return life


def own(life):
    return [each for each in life.open if each["assessment"] == "thickness"]


@pytest.mark.parametrize(
    ("ship", "reading", "labels"),
    [
        (
            sample.ship(),
            WEB,
            {"form": "TM7", "space": "Hold 2", "group": "Frame 21", "member": "Web", "item": "zone D"},
        ),
        (TANKER, strip(18.9, allowance_mm=1), {"form": "TM2", "structure": "Section Fr 60", "member": "DK"}),
        (
            TANKER,
            strip(8.9, "L1", "web", renewal_mm=9),
            {"form": "TM3", "structure": "Section Fr 60", "member": "L1", "item": "web"},
        ),
    ],
)
def test_a_reading_past_its_limit_is_marked_under_its_form(ship, reading, labels):
    life = begun(ship, reading)
    [marked] = life.result["thickness"]["marked"]
    words = {key: value for key, value in marked.items() if not key.endswith("_mm")}
    assert (life.outcome, words) == (BAD, labels | {"side": "P", "mark": "renew"})
    assert (life.result["thickness"]["counts"]["renew"], life.status.basis.id) == (1, 1)


def test_a_frames_finding_has_its_hold_and_its_work():
    [finding] = own(begun(sample.ship(), WEB, sample.reading("C", defect="crack", allowance_mm=1)))
    assert finding["place"] == {"hold": 2, "frame": "21", "side": "P", "zone": "D", "part": "web"}
    assert finding["action"].items() >= {"kind": "renewal", "zone": "D", "part": "web"}.items()


@pytest.mark.parametrize(
    ("zone", "thickness_mm", "outcome"), [("D", 12, GOOD), ("D", 11.9, BAD), ("C", 12, BAD)]
)
def test_a_frame_is_renewed_without_being_gauged_again(zone, thickness_mm, outcome):
    life = begun(sample.ship(), WEB)
    life.survey("occasional", VISIT, repairs=[sample.renewal(zone, thickness_mm)])
    assert life.outcome == outcome


def test_a_wasted_strip_with_no_limit_is_a_finding_but_has_no_mark():
    life = begun(TANKER, strip(14))
    assert (life.outcome, life.result["thickness"]["marked"]) == (OPEN, [])
    life.withdraw(own(life)[0])
    assert (life.outcome, life.history.surveys[0].campaign.readings) == (GOOD, ())


def test_a_withdrawal_leaves_the_other_readings():
    life = begun(TANKER, strip(18.9, allowance_mm=1), strip(18.9, "BT", allowance_mm=1))
    life.withdraw(own(life)[0])
    assert (life.outcome, [each["place"]["member"] for each in own(life)]) == (BAD, ["BT"])


def test_a_wide_limit_is_queried_at_its_strip():
    [query] = begun(TANKER, strip(12, allowance_mm=12)).result["queries"]
    assert query["place"] == {"section": "Fr 60", "member": "DK", "part": "plate", "side": "P"}


def without_frame_21():
    data = sample.ship()
    del data["holds"][1]["frames"][0]
    return data


@pytest.mark.parametrize(
    ("ship", "reading", "edited"),
    [
        (sample.ship(), sample.reading("D", 12, allowance_mm=1), sample.ship({"web_mm": {"D": 14}})),
        (sample.ship(), sample.reading("D", 12, allowance_mm=1), without_frame_21()),
        (TANKER, strip(10, "L1", "web", allowance_mm=1), box.ship(box.section()).as_json()),
    ],
)
def test_an_edit_of_the_gauged_steel_asks_for_a_follow_up(ship, reading, edited):
    life = begun(ship, reading)
    assert life.outcome == GOOD
    life.edit(edited)
    assert (life.outcome, life.follow_ups) == (OPEN, [(1, "edit")])


def test_a_later_report_does_not_push_the_hull_girders_basis_out_of_the_file():
    life = girder.begun()
    life.survey("intermediate", "2029-01-01", forms=[form(row())])
    life.survey("occasional", "2029-02-01")
    assert life.result["hull_girder"]["outcome"] == GOOD


def test_a_finding_holds_the_outcome_when_its_frame_and_its_report_are_gone():
    life = begun(sample.ship(), WEB)
    life.edit(without_frame_21())
    life.follow_up(1, readings=[])
    assert (life.status.basis, life.on(VISIT).outcome) == (None, BAD)


def test_a_combination_carrier_has_the_marks_of_both_its_frames_and_its_sections():
    ship = sample.ship(type="combination_carrier", sections=[box.section(x_m=100)])
    life = begun(ship, WEB, strip(18.9, allowance_mm=1))
    assert [each["form"] for each in life.result["thickness"]["marked"]] == ["TM7", "TM2"]


def test_a_queried_renewal_of_a_finding_is_withdrawn_beside_the_repair_of_a_frame():
    life = begun(sample.ship(), forms=[form(row(15))])
    named = {"finding": own(life)[0]["id"], "kind": "renewal", "thickness_mm": 100}
    life.survey("occasional", VISIT, repairs=[named, sample.renewal("D", 12)])
    life.withdraw(own(life)[0])
    assert (life.outcome, len(life.history.surveys[1].campaign.repairs)) == (BAD, 1)


def test_a_thin_plate_on_a_strips_suspect_area_fails_without_a_new_reading():
    life = begun(TANKER, strip(19.1, allowance_mm=1))
    life.survey("occasional", VISIT, repairs=box.renewals("DK", 19.5, "P"))
    assert life.outcome == BAD


def test_a_frames_withdrawn_reading_is_gone_if_it_records_no_damage():
    life = begun(sample.ship(), WEB)
    life.withdraw(own(life)[0])
    assert life.history.surveys[0].campaign.readings == ()


@pytest.mark.parametrize(
    ("again", "wanted", "is_warned"),
    [
        ({"mean": 11}, GOOD, False),
        ({"mean": 10.9}, OPEN, False),
        ({"mean": 11, "allowance_mm": 3}, GOOD, False),
        ({"mean": 10.9, "allowance_mm": 3}, GOOD, True),
    ],
)
def test_a_suspect_areas_limit_does_not_go_unseen_in_a_later_survey(again, wanted, is_warned):
    life = begun(sample.ship(), sample.reading("D", 11.2, allowance_mm=1))
    life.survey("occasional", VISIT, readings=[sample.reading("D", **again)])
    assert (life.outcome, "wider_limit" in sample.codes(life.result["warnings"])) == (wanted, is_warned)
    life.survey("occasional", "2027-07-01", repairs=[sample.renewal("D", 12)])
    assert (life.outcome, own(life)) == (GOOD, [])


def test_a_report_on_sections_cannot_pass_once_all_its_readings_are_withdrawn():
    life = begun(TANKER, strip(18, allowance_mm=1))
    life.withdraw(*own(life))
    assert life.outcome == OPEN


def test_a_wasted_strip_with_no_limit_does_not_replace_an_earlier_report():
    life = begun(TANKER, forms=[form(row(allowance_mm=None))])
    life.survey("intermediate", VISIT, readings=[strip(14)], repairs=box.renewals("DK", 20, "P"))
    assert life.outcome == OPEN


def test_a_follow_up_does_not_close_the_finding_of_a_member_that_has_left_the_record():
    life = begun(TANKER, strip(8, "L1", "web", allowance_mm=1), strip(20, allowance_mm=1))
    life.edit(box.ship(box.section()).as_json())
    life.follow_up(1, readings=[strip(20, allowance_mm=1)])
    assert life.outcome == BAD


def test_frames_that_are_all_within_their_limits_have_a_thickness_result():
    life = begun(sample.ship(), sample.reading("D", 12, allowance_mm=1))
    assert (life.result["thickness"]["outcome"], life.result["thickness"]["counts"]["acceptable"]) == (
        GOOD,
        1,
    )


def test_a_reading_with_no_limit_is_held_to_the_last_limit_of_its_suspect_area():
    """On a web of 12 mm, 11.05 mm is within the first limit of 1 mm, but past the later 0.9 mm."""
    life = begun(sample.ship(), sample.reading("D", 11.2, allowance_mm=1))
    life.survey("occasional", VISIT, readings=[sample.reading("D", 11.2, allowance_mm=0.9)])
    life.survey("occasional", "2027-07-01", readings=[sample.reading("D", 11.05)])
    assert life.outcome == OPEN

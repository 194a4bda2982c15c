"""How findings open and close where repairs fall short, are withdrawn, or are dated too early."""

import pytest

from rules.engine.history import count_open_actions
from tests.rules.engine import sample
from tests.rules.engine.hull_girder import box
from tests.rules.engine.sample import reading, renewal, repair, webs
from tests.support.thickness import form, row

from . import girder
from .frames import BAD, CRACK, GOOD, LATER, OPEN, begun, kinds, sampled, ship, visit, whole
from .life import Life


def test_a_thin_renewal_removes_a_crack_but_is_a_finding_itself():
    life = begun(whole(D=CRACK))
    visit(life, repairs=[renewal("D", 11)])
    assert (life.outcome, kinds(life)) == (BAD, ["renewal"])


def test_a_repair_that_is_withdrawn_closes_nothing_but_the_others_still_do():
    life = begun(whole(A=9, D=CRACK))
    visit(life, repairs=[renewal("A", 14), renewal("B", 12), renewal("D", 11)])
    life.withdraw(life.open[0])
    assert (life.outcome, kinds(life)) == (BAD, ["defect"])
    visit(life, LATER, repairs=[renewal("D", 12)])
    assert life.outcome == GOOD


@pytest.mark.parametrize(
    ("started", "repaired_on", "outcome"),
    [
        ("2026-11-01", "2026-10-31", BAD),
        ("2026-11-01", "2026-11-01", GOOD),
        (None, "2026-11-29", BAD),
    ],
)
def test_a_repair_from_before_a_survey_began_closes_none_of_its_findings(started, repaired_on, outcome):
    life = begun([*sampled("22"), *webs(D=CRACK)], started=started)
    visit(life, repairs=[repair("defect", zone="D", repaired_on=repaired_on)])
    assert ("defect" in kinds(life)) == (outcome == BAD)


def test_a_repair_closes_its_finding_while_another_frames_stays_open():
    life = begun([*webs(D=CRACK), *webs("22", D=CRACK)])
    visit(life, repairs=[repair("defect", zone="D")])
    assert [each["place"]["frame"] for each in life.open] == ["22"]


def test_wastage_that_is_gauged_again_is_a_finding_of_both_surveys():
    life = begun(webs(D=9))
    visit(life, readings=webs(D=8.9))
    life.withdraw(life.open[0])
    assert (life.outcome, [each["found"]["campaign"] for each in life.open]) == (BAD, [2])


def test_a_deep_pit_is_listed_once_under_the_survey_that_gauged_it():
    life = begun(webs(D={"mean": 12, "pitting_percent": 16}))
    visit(life, readings=[reading("D", pit_mm=8)])
    assert [(each["kind"], each["found"]["campaign"]) for each in life.open] == [("renewal", 2)]


def test_work_that_falls_short_leaves_a_failed_section_failed():
    """With a deck of 15 mm the section is below Z_mc. At 17.5 mm it would only lack its limits."""
    life = girder.begun(girder.ship(None), DK=15)
    visit(life, repairs=box.renewals("DK", 17.5))
    assert [(each["found"]["campaign"], each["outcome"]) for each in life.open] == [(1, BAD)]


def test_a_follow_up_closes_a_finding_on_its_own_date():
    life = begun(webs(D=9))
    life.follow_up(1, readings=sampled("22"), completed=LATER)
    [finding] = life.findings
    assert (life.outcome, finding["closed"]["by"], finding["closed"]["on"]) == (GOOD, "correction", LATER)


def test_a_follow_up_corrects_the_welds():
    life = girder.begun(welds=False)
    life.follow_up(1, fillet_welds_sound=True)
    assert (life.outcome, life.closures) == (GOOD, ["correction"])


def with_new_plates(*ids):
    """The first section's deck is replaced by plates that cannot be told to be the same."""
    data = girder.ship()
    old, *others = data["sections"][0]["plates"]
    data["sections"][0]["plates"] = [*(old | {"id": each, "from_m": [0.01, 10]} for each in ids), *others]
    return data


@pytest.mark.parametrize(("new_deck", "outcome"), [({}, BAD), ({"DK2": 20}, GOOD)])
def test_a_follow_up_that_lost_the_readings_of_replaced_members_closes_nothing(new_deck, outcome):
    life = girder.begun(DK=17)
    life.edit(with_new_plates("DK2"))
    life.follow_up(1, readings=[*girder.gauged(DK=None, **new_deck), *girder.gauged("Fr 70")])
    assert life.outcome == outcome


def test_a_follow_up_may_correct_a_section_and_leave_a_new_member_ungauged():
    life, data = girder.begun(DK=17), girder.ship()
    data["sections"][0]["plates"].append(box.plate("LB", "other", [5, 0], [5, 10]))
    life.edit(data)
    life.follow_up(1, readings=[*girder.gauged(), *girder.gauged("Fr 70")])
    assert life.outcome == GOOD


def combination_carrier(**means):
    life = Life(ship(type="combination_carrier", sections=[box.section(x_m=100)]), "hull_girder")
    readings = [*sampled("21"), *girder.gauged(**means)]
    life.survey("renewal", "2026-12-01", readings=readings, fillet_welds_sound=True)
    return life


def test_deleting_its_sections_does_not_rid_a_ship_of_their_evaluation():
    life = combination_carrier()
    life.edit(ship(type="combination_carrier"))
    assert (life.outcome, life.follow_ups) == (OPEN, [(1, "edit")])


def test_deleting_a_failed_section_closes_no_finding():
    life = combination_carrier(DK=17)
    life.edit(ship(type="combination_carrier"))
    life.follow_up(1, readings=sampled("21"))
    assert (life.outcome, kinds(life)) == (BAD, ["section"])


def test_a_confirmation_follows_a_renamed_section():
    queries = girder.begun(DK=23).result["queries"]
    life = girder.begun(DK=23)
    visit(life, confirmations=[{"query": each["id"], "reason": "An old insert."} for each in queries])
    life.edit(girder.ship(first={"name": "Frame 60"}))
    assert (life.outcome, life.closures) == (GOOD, ["confirmation"] * 2)


def test_a_firm_sees_the_figures_of_its_own_query():
    life = begun(webs(D=15))
    number = visit(life, readings=sample.webs("22", D=16))
    assert [each["figures"] for each in life.result_for_firm(number)["queries"]] == [[16, 12], []]


def test_a_combination_carriers_frames_and_sections_do_not_disturb_each_other():
    life = combination_carrier(DK=17)
    visit(life, readings=[reading("D", defect="crack"), *girder.deck(17)], repairs=box.renewals("DK", 20))
    life.follow_up(2, repairs=[*box.renewals("DK", 20), renewal("A", 100)])
    for finding in life.open:
        life.withdraw(finding)
    visit(life, LATER)
    assert (life.open, life.result["side_structure"]["outcome"]) == ([], GOOD)


def test_a_query_that_an_earlier_survey_confirmed_is_not_listed_again():
    life = begun(whole(D=15))
    visit(life, confirmations=[{"query": life.open[0]["query"]["id"], "reason": "An old insert."}])
    visit(life, LATER, readings=[reading("A", 13)])
    assert life.result["queries"] == []


def test_a_query_that_two_surveys_raise_is_listed_once():
    life = begun(webs(D=15))
    visit(life, readings=webs(D=15))
    visit(life, LATER)
    assert len(life.result["queries"]) == 1


def test_readings_of_another_section_do_not_stand_for_replaced_members():
    life, data = girder.begun(DK=17), with_new_plates("DK2")
    data["sections"][1]["plates"] = data["sections"][0]["plates"]
    life.edit(data)
    life.follow_up(1, readings=[*girder.gauged(DK=None), *girder.gauged("Fr 70", DK=None, DK2=20)])
    assert life.outcome == BAD


def test_a_follow_up_that_changes_a_queried_figure_closes_that_query_and_opens_another():
    life = begun(webs(D=15))
    life.follow_up(1, readings=webs(D=16))
    assert life.closures == [None, "correction"]
    assert [each["confirmed"] for each in life.result["queries"]] == [False]


def test_a_confirmation_leaves_the_other_findings_open():
    life = begun(webs(C=15, D=9))
    [query] = life.result["queries"]
    visit(life, confirmations=[{"query": query["id"], "reason": "An old insert."}])
    assert kinds(life) == ["renewal"]


def test_a_thin_renewal_of_a_crack_that_two_surveys_found_is_listed_once():
    life = begun(webs(D=CRACK))
    visit(life, readings=webs(D=CRACK))
    visit(life, LATER, repairs=[renewal("D", 11)])
    assert kinds(life) == ["renewal"]


@pytest.mark.parametrize(
    ("work", "found"),
    [
        ({"readings": [reading("D", defect="crack")]}, [("renewal", 1), ("defect", 2)]),
        ({"readings": [reading("A", 13)], "repairs": [renewal("D", 11)]}, [("renewal", 1), ("renewal", 2)]),
    ],
)
def test_a_visit_has_a_finding_only_for_what_it_gauged_or_fitted_itself(work, found):
    life = begun(webs(D=9))
    visit(life, **work)
    assert [(each["kind"], each["found"]["campaign"]) for each in life.open] == found


def test_work_that_two_surveys_ask_for_counts_once():
    life = begun([*webs(C=15, D={"mean": 9, "defect": "crack"}), *webs("22", D=CRACK)])
    visit(life, readings=[reading("D", 9)], repairs=[repair("defect", "22", zone="D")])
    assert count_open_actions(life.findings) == 2


def test_wastage_keeps_its_id_when_a_follow_up_changes_only_its_thin_renewal():
    life = begun(webs(D=9), repairs=[renewal("D", 11)])
    [before] = life.open
    life.follow_up(1, repairs=[renewal("D", 10)])
    assert [each["id"] for each in life.open] == [before["id"]]


def test_a_follow_up_corrects_a_frame_once_the_surveyor_has_said_where_it_belongs():
    life, data = begun(webs(D=9)), ship()
    data["holds"][1]["frames"][0] |= {"number": "20", "x_m": 99.5}
    life.edit(data)
    identities = life.notes.identities.model_copy(update={"placed": {"frame/21": "frame/20"}})
    life.notes = life.notes.model_copy(update={"identities": identities})
    life.follow_up(1, readings=webs("20"))
    assert life.closures == ["correction"]


def test_a_follow_up_corrects_a_section_of_a_survey_that_also_renewed_a_row():
    repairs = [{"row": "a", "side": "P", "kind": "renewal", "thickness_mm": 20}]
    life = Life(girder.ship(), "hull_girder")
    life.survey(
        "renewal", girder.FIRST, readings=girder.gauged(DK=17), forms=[form(row(id="a"))], repairs=repairs
    )
    life.follow_up(1, readings=girder.gauged())
    assert life.closures == ["correction"]

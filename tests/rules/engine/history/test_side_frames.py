"""How surveys of the side frames add up."""

import re
from datetime import date

import pytest

from tests.rules.engine import sample
from tests.rules.engine.sample import gauged, reading, renewal, repair, webs
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship

from .frames import (
    BAD,
    BRACKETS,
    CRACK,
    FIRST,
    GOOD,
    INTERMEDIATE,
    LATER,
    NEW_FLANGES,
    OPEN,
    PITTED,
    VISIT,
    begun,
    both_sides,
    kinds,
    renumbered,
    sampled,
    ship,
    visit,
    weak_life,
    whole,
)
from .life import Life


def test_a_ship_with_no_survey_is_incomplete():
    life = Life(ship(), "side_structure")
    assert (life.outcome, life.status.basis, life.valid_until) == (OPEN, None, "None")


@pytest.mark.parametrize("later", [sampled("24"), whole()])
@pytest.mark.parametrize(
    ("found", "outcome"), [({"D": 9}, BAD), ({"D": 9.5}, BAD), ({"D": CRACK}, BAD), ({"D": PITTED}, OPEN)]
)
def test_neither_another_frame_nor_a_thicker_reading_closes_a_finding(found, outcome, later):
    life = begun(whole(**found))
    basis = life.survey("intermediate", INTERMEDIATE, readings=later)
    assert (life.outcome, life.status.basis.id) == (outcome, basis)


@pytest.mark.parametrize(
    ("found", "work", "outcome"),
    [
        ({"D": 9}, {"repairs": [renewal("D", 12)]}, GOOD),
        ({"D": 9}, {"repairs": [renewal("D", 11.9)]}, BAD),
        ({"D": 9}, {"repairs": [renewal("D", 12, side="S")]}, BAD),
        ({"D": 9}, {"repairs": [renewal("D", 25)]}, OPEN),
        ({"C": 9}, {"repairs": [renewal("C", 12)]}, BAD),
        ({"C": 9}, {"repairs": [renewal("C", 12), renewal("B", 12)]}, GOOD),
        ({"D": 9.5}, {"repairs": [repair("coating", zone=zone) for zone in "CD"]}, BAD),
        ({"D": 9.5}, {"repairs": [BRACKETS, *(repair("coating", zone=zone) for zone in "CD")]}, GOOD),
        ({"D": 9.5}, {"repairs": [renewal("D", 12)]}, GOOD),
        ({"D": CRACK}, {"repairs": [repair("defect", zone="D")]}, GOOD),
        ({"D": CRACK}, {"repairs": [renewal("D", 12)]}, GOOD),
        ({"D": CRACK}, {"repairs": [repair("coating", zone="D")]}, BAD),
        ({"D": PITTED}, {"readings": [reading("D", pit_mm=9)]}, GOOD),
        ({"D": PITTED}, {"readings": [reading("D", pit_mm=8.9)]}, BAD),
        ({"D": {"mean": 12, "pit_mm": 5}}, {"readings": [reading("D", pit_mm=11)]}, BAD),
        ({"D": {"mean": 12, "pitting_percent": 15}}, {}, GOOD),
        ({"D": None}, {}, OPEN),
        ({"D": None}, {"readings": [reading("D", 12)]}, GOOD),
        ({"D": {"coating": "good"}}, {"readings": [reading("D", 12)]}, GOOD),
        ({"D": None}, {"readings": [reading("D", 9)]}, BAD),
    ],
)
def test_later_work_closes_only_what_it_makes_good(found, work, outcome):
    life = begun(whole(**found))
    before = life.outcome
    number = visit(life, **work)
    assert (life.outcome, life.valid_until) == (outcome, "2030-03-01")
    life.void(number)
    assert life.outcome == before


def test_a_closed_finding_says_how_and_when():
    life = begun(whole(D=9))
    number = visit(life, repairs=[renewal("D", 12)])
    [finding] = life.findings
    assert finding["place"] == {"hold": 2, "frame": "21", "side": "P", "zone": "D", "part": "web"}
    assert finding["found"] == {"campaign": 1, "kind": "renewal", "completed": FIRST}
    assert finding["closed"].items() >= {"by": "later_work", "on": VISIT, "campaign": number}.items()


def test_a_repair_that_only_closes_a_finding_needs_no_readings_and_raises_no_extent():
    life = begun(whole(D=9))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"), repairs=[renewal("D", 12)])
    assert life.outcome == GOOD


@pytest.mark.parametrize(
    ("work", "outcome"),
    [
        ({"readings": [reading("D", defect="crack")], "repairs": [repair("defect", zone="D")]}, GOOD),
        ({"readings": [reading("D", defect="crack")], "repairs": [renewal("D", 12)]}, GOOD),
        ({"readings": [reading("D", 12, frame="23")]}, GOOD),
        ({"readings": [reading("D", defect="crack", frame="23")]}, BAD),
        ({"readings": [reading("D", 9)], "repairs": [renewal("D", 12)]}, OPEN),
        ({"readings": [reading("D", pit_mm=5)], "repairs": [renewal("D", 12)]}, OPEN),
        ({"readings": webs(D=9.5), "repairs": [BRACKETS, *(repair("coating", zone=z) for z in "CD")]}, OPEN),
    ],
)
def test_later_wastage_raises_the_extent_of_its_hold_but_a_defect_does_not(work, outcome):
    life = begun(sampled("21"))
    visit(life, **work)
    assert (life.outcome, life.status.basis.id, life.valid_until) == (outcome, 1, "2030-03-01")


@pytest.mark.parametrize(
    ("rest", "outcome"), [(gauged(ship(), "21"), GOOD), (webs(), OPEN), ([reading("A", 13)], OPEN)]
)
def test_later_readings_count_towards_the_extent(rest, outcome):
    life = begun(sampled())
    visit(life, readings=rest)
    assert life.outcome == outcome


@pytest.mark.parametrize(
    ("day", "readings", "is_basis", "until"),
    [
        (VISIT, sampled("22"), True, "2030-03-01"),
        ("2030-06-01", sampled("22"), True, "2031-12-01"),
        ("2030-06-01", sampled("22")[:-1], False, "2030-03-01"),
        ("2030-06-01", [*sampled("22")[:-1], reading("D", 20, "flange", "22", "S")], False, "2030-03-01"),
        ("2030-06-01", [*sampled("22")[:-1], reading("D", None, "web", "22", "S")], False, "2030-03-01"),
        ("2030-06-01", gauged(ship(), "21", "22"), False, "2030-03-01"),
        ("2032-06-01", sampled("22", "23"), False, "2030-03-01"),  # Survey 3 wants a second hold in full.
        ("2032-06-01", whole(), True, "2035-03-01"),
    ],
)
def test_an_occasional_survey_is_the_basis_only_at_the_full_extent(day, readings, is_basis, until):
    life = begun(sampled("21"))
    number = visit(life, day, readings=readings)
    assert (life.status.basis.id == number, life.valid_until) == (is_basis, until)


def test_an_occasional_basis_never_shortens_the_validity():
    life = Life(ship(), "side_structure")
    life.survey("intermediate", "2029-06-01", readings=sampled("21"))
    number = visit(life, "2029-09-01", readings=sampled("22"))
    assert (life.status.basis.id, life.valid_until) == (number, "2031-12-01")


@pytest.mark.parametrize(("entered", "until"), [("2029-01-01", "2029-01-01"), ("2031-01-01", "2030-03-01")])
def test_a_date_on_a_later_survey_can_only_bring_the_validity_forward(entered, until):
    life = begun(sampled("21"))
    visit(life, valid_until=entered)
    assert life.valid_until == until


def test_the_outcome_turns_with_the_calendar():
    life = begun(sampled("21"))
    days = ["2026-11-30", "2026-12-01", "2030-03-01", "2030-03-02"]
    outcomes = ["not_yet_applicable", "unrestricted", "unrestricted", "undetermined"]
    assert [life.on(day).outcome for day in days] == outcomes
    assert life.history.turning_days() == [date(2026, 12, 1), date(2030, 3, 2)]
    assert life.on(VISIT).due == date(2030, 3, 1)


@pytest.mark.parametrize(
    ("first", "repairs", "outcome"),
    [
        ({"D": {"mean": 9.5, "coating": "as_new"}, "C": {"mean": 12, "coating": "as_new"}}, [BRACKETS], GOOD),
        ({"D": 9.5}, [BRACKETS, *(repair("coating", zone=zone) for zone in "CD")], GOOD),
        ({"D": 9}, [renewal("D", 12)], GOOD),
    ],
)
def test_a_part_that_a_visit_does_not_gauge_takes_its_last_thickness_and_coating(first, repairs, outcome):
    life = begun(whole(**first), repairs=repairs)
    visit(life, readings=[reading("A", 13)])
    inherited = {each["zone"]: each["points_mm"] for each in life.result["inherited_readings"]}
    assert (life.outcome, sorted(inherited)) == (outcome, ["B", "C", "D"])
    assert inherited["D"] == [12 if repairs[0]["kind"] == "renewal" else 9.5]


def test_a_coating_that_has_broken_down_opens_its_action_again():
    life = begun(whole(D=9.5), repairs=[BRACKETS, *(repair("coating", zone=zone) for zone in "CD")])
    visit(life, readings=[reading("D", coating="poor")])
    assert (life.outcome, kinds(life)) == (BAD, ["coating"])


def test_a_visit_does_not_list_an_open_finding_a_second_time():
    life = begun(whole(D=9))
    visit(life, readings=[reading("A", 13)])
    assert [each["found"]["campaign"] for each in life.open] == [1]


def test_a_firm_gets_the_open_findings_but_no_earlier_reading():
    life = begun(whole(D=9, C=15.5))
    number = visit(life, readings=[reading("A", 12.9)])
    shown = life.result_for_firm(number)
    assert [zone["t_m"] for zone in sample.frame_in(shown)["zones"].values()] == [12.9, None, None, None]
    assert sorted(each["kind"] for each in shown["findings"]) == ["query", "renewal"]
    assert "15.50" in str(life.result)
    assert not re.search(r"\b15\.5", str(shown))


@pytest.mark.parametrize(
    ("changes", "outcome", "closures"),
    [
        ({}, BAD, [None]),
        ({"completed": LATER}, BAD, [None]),
        ({"readings": whole()}, GOOD, ["correction"]),
        ({"readings": whole(D=8)}, BAD, [None]),
        ({"repairs": [renewal("D", 12)]}, GOOD, ["correction"]),
    ],
)
def test_a_follow_up_corrects_its_survey_and_keeps_its_date(changes, outcome, closures):
    life = begun(whole(D=9))
    life.follow_up(1, **changes)
    assert (life.outcome, life.closures, life.valid_until) == (outcome, closures, "2030-03-01")


def test_a_defect_that_a_follow_up_adds_is_not_closed_by_a_repair_that_it_copied():
    life = begun(whole(D=9), repairs=[renewal("D", 12)])
    second = life.follow_up(1, readings=whole(D={"mean": 9, "defect": "crack"}))
    assert kinds(life) == ["defect"]
    third = life.follow_up(second)
    assert kinds(life) == ["defect"]
    life.follow_up(third, repairs=[renewal("D", 12), repair("defect", zone="D")])
    assert life.outcome == GOOD


def test_a_later_repair_closes_a_defect_that_a_follow_up_added():
    life = begun(whole(D=9), repairs=[renewal("D", 12)])
    life.follow_up(1, readings=whole(D={"mean": 9, "defect": "crack"}))
    visit(life, repairs=[renewal("A", 14)])
    assert life.outcome == BAD
    visit(life, LATER, repairs=[repair("defect", zone="D")])
    assert life.outcome == GOOD


def test_an_unchanged_follow_up_keeps_a_repaired_defect_closed():
    life = begun(whole(D=CRACK), repairs=[repair("defect", zone="D")])
    life.follow_up(1)
    assert (life.outcome, life.findings) == (GOOD, [])


@pytest.mark.parametrize(
    ("found", "kind", "outcome"),
    [
        ({"D": 9}, "renewal", OPEN),
        ({"C": 9}, "renewal", OPEN),
        ({"D": 9.5}, "coating", OPEN),
        ({"D": 9.5}, "tripping_brackets", OPEN),
        ({"D": 15}, "query", OPEN),
        ({"D": CRACK}, "defect", GOOD),
        ({"D": PITTED}, "pit_depth", GOOD),
        ({"D": {"mean": 12, "pit_mm": 5}}, "renewal", GOOD),
    ],
)
def test_a_withdrawn_reading_counts_as_not_gauged(found, kind, outcome):
    life = begun(whole(**found))
    life.withdraw(next(each for each in life.open if each["kind"] == kind))
    assert (life.outcome, life.open, set(life.closures)) == (outcome, [], {"withdrawal"})
    visit(life, readings=webs())
    assert life.outcome == GOOD


def test_a_withdrawal_leaves_the_other_findings_of_the_frame():
    life = begun(whole(A=9, D={"mean": 9, "defect": "crack"}))
    life.withdraw(next(f for f in life.open if (f["kind"], f["place"]["zone"]) == ("renewal", "D")))
    assert (life.outcome, kinds(life)) == (BAD, ["defect", "renewal", "renewal"])


@pytest.mark.parametrize(("mean", "outcome"), [(9, OPEN), (8, BAD)])
def test_a_withdrawal_holds_through_a_follow_up_only_for_the_same_figures(mean, outcome):
    life = begun(whole(D=9))
    life.withdraw(life.open[0])
    life.follow_up(1, readings=whole(D=mean))
    assert life.outcome == outcome


@pytest.mark.parametrize("thickness_mm", [11, 115])
def test_withdrawing_a_wrong_repair_removes_the_repair(thickness_mm):
    life = begun(whole(), repairs=[renewal("D", thickness_mm)])
    life.withdraw(life.open[0])
    assert life.outcome == GOOD


def test_a_query_stays_open_until_some_survey_confirms_it():
    life = begun(whole(D=15))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("24"))
    [query] = life.result["queries"]
    assert (life.outcome, query["confirmed"]) == (OPEN, False)
    visit(life, "2030-02-01", confirmations=[{"query": query["id"], "reason": "An old insert."}])
    assert (life.outcome, life.closures) == (GOOD, ["confirmation"])
    assert [(each["confirmed"], each["reason"]) for each in life.result["queries"]] == [
        (True, "An old insert.")
    ]


@pytest.mark.parametrize("renumber", [False, True])
@pytest.mark.parametrize(("mean", "outcome"), [(15, GOOD), (15.1, OPEN)])
def test_a_confirmation_holds_for_later_surveys_until_its_figure_changes(mean, outcome, renumber):
    [query] = begun(whole(D=15)).result["queries"]
    life = begun(whole(D=15), confirmations=[{"query": query["id"], "reason": "An old insert."}])
    readings = whole(D=mean)
    if renumber:
        life.edit(renumbered(ship()))
        readings = [
            each | {"frame": each["frame"] + "x"} if each["frame"] != "11" else each for each in readings
        ]
    life.survey("intermediate", INTERMEDIATE, readings=readings)
    assert life.outcome == outcome


def test_an_earlier_renewal_explains_a_thick_reading():
    life = begun(whole(D=9), repairs=[renewal("D", 16)])
    life.survey("intermediate", INTERMEDIATE, readings=whole(D=16))
    assert (life.outcome, life.findings) == (GOOD, [])


def test_renumbering_loses_no_finding_and_moves_no_repair():
    life = begun(whole(D=9), repairs=[BRACKETS])
    [before] = life.open
    life.edit(renumbered(ship()))
    [after] = life.open
    assert (after["id"], after["place"]["frame"], after["on_record"]) == (before["id"], "21x", True)
    assert [frame.number for _, frame in life.history.as_fitted.frames() if frame.tripping_brackets] == [
        "21x"
    ]
    visit(life, repairs=[renewal("D", 12, frame="21x")])
    assert (life.outcome, life.follow_ups) == (GOOD, [])


def test_a_finding_stays_open_when_its_frame_leaves_the_record():
    life, data = begun(whole(D=9)), ship()
    del data["holds"][1]["frames"][0]
    data["holds"][1]["frame_count"] = 3
    life.edit(data)
    life.follow_up(1, readings=[each for each in whole() if each["frame"] != "21"])
    assert (life.outcome, [each["on_record"] for each in life.open]) == (BAD, [False])


@pytest.mark.parametrize(
    ("edited", "asks"),
    [
        (ship(name="RENAMED", flag="PA"), False),
        (ship(draught_m=12.5), True),
        (ship({"spacing_m": 0.81}), True),
        (ship(frame={"tripping_brackets": ["P"]}), True),
        (ship(attestations={"2.1": True}), True),
        (ship(attestations={"2.1": None}), False),
        (ship(roll_radius_m=9), True),
        (ship(mass_distribution="even"), True),
    ],
)
def test_an_edit_of_a_value_that_the_basis_used_asks_for_a_follow_up(edited, asks):
    life = begun(sampled("21"))
    life.edit(edited)
    assert (life.outcome, life.follow_ups) == ((OPEN, [(1, "edit")]) if asks else (GOOD, []))
    life.follow_up(1)
    assert (life.outcome, life.follow_ups) == (GOOD, [])


@pytest.mark.parametrize(("readings", "asked"), [([], [2]), (webs("11", A=17), [2]), (webs(), [2, 3])])
def test_an_edit_asks_a_later_visit_only_if_it_gauged_the_edited_frames(readings, asked):
    life = begun(sampled("21"))
    life.survey("intermediate", INTERMEDIATE, readings=sampled("22"))
    visit(life, "2030-02-01", readings=[each for each in readings if each["zone"] == "A"])
    life.edit(ship({"spacing_m": 0.81}))
    assert life.follow_ups == [(number, "edit") for number in asked]


def test_an_edit_cannot_take_a_ship_out_of_the_regulation_before_its_follow_up():
    life = begun(whole(D=9))
    life.edit(ship(delivered="2020-01-01"))
    assert life.on(VISIT).outcome == "restricted"


@pytest.mark.parametrize(("rules", "asked"), [(sample.S31, [(1, "flag")]), ({}, [])])
def test_a_change_of_flag_asks_for_a_follow_up_under_s31(rules, asked):
    life = begun(sampled("21"), **rules)
    visit(life, **rules)
    life.edit(ship(flag="PA"))
    assert life.follow_ups == asked


@pytest.mark.parametrize(("mean", "asked"), [(9.9, [(3, "earlier_surveys")]), (12, [])])
def test_a_void_asks_for_a_follow_up_only_where_a_later_outcome_would_differ(mean, asked):
    """At 650 mm deep, a web fails on d/t at 10 mm unless its frame has tripping brackets."""
    life = begun(sampled("21"), ship({"frame": {"depth_mm": 650}, "lower_bracket": {"depth_mm": 980}}))
    fitting = visit(life, repairs=[BRACKETS])
    life.survey("intermediate", INTERMEDIATE, readings=whole(D=mean))
    assert life.outcome == GOOD
    life.void(fitting)
    assert life.follow_ups == asked


def test_new_flanges_close_a_reinforcement_and_are_fitted_to_the_ship():
    life = weak_life()
    assert kinds(life) == ["reinforcement"] * 2
    visit(life, repairs=both_sides(NEW_FLANGES[:1]))
    assert life.outcome == BAD
    visit(life, LATER, repairs=both_sides(NEW_FLANGES[1:]))
    fitted = life.history.as_fitted
    scantling = fitted.scantlings[fitted.holds[1].frames[0].scantling_on("S")]
    assert (life.outcome, scantling.frame.flange_width_mm, scantling.lower_bracket.flange_mm) == (
        GOOD,
        400,
        30,
    )


def test_withdrawing_a_reinforcement_withdraws_the_readings_of_its_sections():
    life = weak_life()
    life.withdraw(life.open[0])
    life.withdraw(life.open[0])
    assert (life.outcome, life.open) == (OPEN, [])


@pytest.mark.parametrize("settled", ["confirmation", "withdrawal", "follow_up"])
def test_a_fitted_repair_that_an_edit_left_out_is_a_query(settled):
    life = begun(sampled("21"), repairs=[BRACKETS, BRACKETS | {"side": "S"}])
    life.query_repair(1, "tripping_brackets", "frame/21", side="S", sizes=(12, 0))
    [finding] = life.open
    assert (life.outcome, finding["place"]) == (OPEN, {"frame": "21", "side": "S"})
    if settled == "confirmation":
        visit(life, confirmations=[{"query": finding["query"]["id"], "reason": "Seen on board."}])
    elif settled == "withdrawal":
        life.withdraw(finding)
    else:
        life.follow_up(1, repairs=[BRACKETS])
    assert life.outcome == GOOD


@pytest.mark.parametrize(
    ("found", "outcome", "repairs"),
    [
        (reading("C", 11.3, frame="11"), GOOD, []),
        (reading("C", 15, frame="11", pitting_percent=50), GOOD, []),
        (reading("C", 11, frame="11"), OPEN, [renewal("C", 15, frame="11")]),
        (reading("C", 15, frame="11", pit_mm=5), OPEN, [renewal("C", 15, frame="11")]),
        (reading("C", 15, frame="11", defect="crack"), BAD, [repair("defect", "11", zone="C")]),
    ],
)
def test_on_annex_1_only_damage_and_wastage_are_findings(found, outcome, repairs):
    life = begun([found], annex_1_ship())
    life.survey("intermediate", INTERMEDIATE)
    assert (life.outcome, life.valid_until, life.on(INTERMEDIATE).due) == (outcome, "None", None)
    visit(life, "2030-02-01", repairs=repairs)
    assert life.outcome == GOOD


@pytest.mark.parametrize(("thickness_mm", "outcome"), [(27, GOOD), (27.1, OPEN)])
def test_a_later_renewal_is_queried_at_twice_what_the_finding_asks(thickness_mm, outcome):
    life = begun(whole(A=9), ship({"integral_brackets": False}))
    visit(life, repairs=[renewal("A", thickness_mm)])
    assert life.outcome == outcome


def test_withdrawing_a_deep_pit_on_annex_1_keeps_the_mean():
    life = begun([reading("C", 11, frame="11", pit_mm=5)], annex_1_ship())
    life.withdraw(next(each for each in life.open if each["kind"] == "deep_pit"))
    assert kinds(life) == ["no_allowance"]


def test_a_survey_that_gauges_the_wastage_again_raises_its_extent_though_it_renews_the_web():
    life = begun(whole(D=9))
    readings = [*sampled(), *webs(D=9), *webs(side="S")]
    life.survey("intermediate", INTERMEDIATE, readings=readings, repairs=[renewal("D", 12)])
    assert (life.outcome, life.open) == (OPEN, [])

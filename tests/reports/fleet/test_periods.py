"""Expected outcomes and dates are those of tests/cases, and of docs/side-frames.md for other days."""

from datetime import date, timedelta

import pytest
from django.core.management import call_command
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from reports.fleet.periods import status_on
from reports.models import StatusPeriod
from rules import engine
from rules.engine import HULL_GIRDER, SIDE_FRAMES
from rules.services import acceptance, corrections
from rules.services.history import store_status
from surveys.services import campaigns, entries, ships
from tests import cases

DAY = timedelta(days=1)


def edit(world, ship, change=None, **keys):
    data = ship.record().as_json() | keys
    if change:
        change(data)
    ships.edit_ship(world.surveyor, ship, data)
    return status_on(ship)


def accepted(world, case, **ship_changes):
    return world.campaign(case, ship=world.ship(case, **ship_changes), state="accepted")


def stored_outcomes(status):
    return status.outcome_of(SIDE_FRAMES), status.outcome_of(HULL_GIRDER)


def girder_basis(status):
    return status.parts["hull_girder"]["basis"]


def outcomes(result):
    solas = result["solas_xii_14"]["outcome"] if "side_structure" in result else None
    return solas, result.get("hull_girder", {}).get("outcome")


@pytest.mark.parametrize("case", ["bulk-04", "bulk-07", "bulk-11", "bulk-12", "tanker-04", "tanker-06"])
def test_the_stored_outcome_is_the_engines_on_any_day(world, case):
    ship, survey = accepted(world, case).ship, cases.survey(case)
    today = status_on(ship)
    assert stored_outcomes(today) == outcomes(cases.expected(case))
    turns = [row.first_day for row in ship.status_periods.exclude(first_day=date.min)]
    edges = [turn + shift * DAY for turn in turns for shift in (-1, 0)]

    def agree(day):
        stored, result = status_on(ship, day), engine.assess(survey, day)
        assert stored_outcomes(stored) == outcomes(result)

    for day in edges:
        agree(day)
    days = st.dates(date(1995, 1, 1), date(2060, 1, 1))
    settings(max_examples=15, suppress_health_check=list(HealthCheck))(given(days)(agree))()


@pytest.mark.parametrize(
    ("case", "last_day", "before", "after"),
    [
        ("bulk-07", date(2031, 5, 12), "not_yet_applicable", "undetermined"),
        ("bulk-11", date(2028, 6, 20), "unrestricted", "undetermined"),
        ("tanker-06", date(2028, 10, 5), "not_yet_applicable", "incomplete"),
        ("tanker-07", date(2029, 9, 7), "compliant", "incomplete"),
    ],
)
def test_the_calendar_alone_turns_an_outcome(world, case, last_day, before, after):
    ship = accepted(world, case).ship
    assert [status_on(ship, day).outcome for day in (last_day, last_day + DAY)] == [before, after]


@pytest.mark.parametrize(
    ("case", "applies_from", "due"),
    [
        ("bulk-04", date(2018, 4, 2), None),  # Built to annex 1.
        ("bulk-05", None, None),
        ("bulk-07", date(2031, 5, 13), date(2031, 5, 13)),  # Its assessment lapses before it is ten.
        ("bulk-11", date(2008, 6, 20), date(2028, 6, 20)),
        ("tanker-05", None, None),
        ("tanker-07", date(2024, 9, 7), date(2029, 9, 7)),
    ],
)
def test_due_dates(world, case, applies_from, due):
    status = status_on(accepted(world, case).ship)
    assert (status.applies_from, status.assessment_due) == (applies_from, due)


def test_without_an_accepted_campaign_the_ship_stands_alone(world):
    on_annex_2 = world.campaign("bulk-11", state="submitted").ship
    status = status_on(on_annex_2)
    assert (status.outcome, status.campaign, status.assessment_due) == (
        "undetermined",
        None,
        date(2008, 6, 20),
    )
    assert status_on(world.ship("bulk-04")).outcome == "unrestricted"
    assert status_on(world.ship("tanker-07")).outcome == "incomplete"


def test_an_open_campaigns_readings_leave_the_rows_alone(world):
    draft = world.campaign()
    before = set(StatusPeriod.objects.values_list("pk"))
    entries.save_readings(world.firm, draft, {"readings": []}, replace=True)
    assert set(StatusPeriod.objects.values_list("pk")) == before


def test_advice_is_no_open_action(world):
    frames = cases.expected("bulk-13")["annex_2"]["frames"]
    assert any(not action["done"] for frame in frames for action in frame["actions"])
    assert status_on(accepted(world, "bulk-13").ship).open_actions == 0


def test_the_regulations_own_inputs_are_read_from_todays_ship(world):
    ship = accepted(world, "bulk-11").ship
    assert edit(world, ship, name="Renamed", renewal_survey_due="2033-06-20").outcome == "unrestricted"
    assert edit(world, ship, withstands_hold_flooding=False).outcome == "restricted"
    status = edit(world, ship, carries_high_density_cargo=False)
    assert (status.outcome, status.follow_up_needed) == ("not_applicable", False)


def thicken(data):
    for scantling in data["scantlings"].values():
        scantling["shell_mm"] += 1


def double_the_sides(data):
    for hold in data["holds"]:
        hold["double_side_width_mm"] = 1500


def thicken_a_plate(data):
    data["sections"][0]["plates"][0]["thickness_mm"] += 1


YOUNG = {"keel_laid": "2020-01-01", "delivered": "2021-01-01"}


@pytest.mark.parametrize(
    ("case", "change", "keys", "outcome"),
    [
        ("bulk-11", thicken, {}, "undetermined"),
        ("bulk-01", thicken, {}, "restricted"),
        ("bulk-01", double_the_sides, {}, "restricted"),
        ("bulk-01", None, YOUNG, "restricted"),
        ("tanker-07", thicken_a_plate, {}, "incomplete"),
        ("tanker-03", thicken_a_plate, {}, "not_compliant"),
        ("tanker-03", None, YOUNG, "not_compliant"),
        ("tanker-05", None, {"load_line_length_m": 131, "rule_length_m": 127}, "not_compliant"),
    ],
)
def test_an_edited_input_never_clears_a_ship(world, case, change, keys, outcome):
    ship = accepted(world, case).ship
    original, before = ship.record().as_json(), status_on(ship).outcome
    status = edit(world, ship, change, **keys)
    assert status.follow_up_needed
    assert status.outcome == outcome
    assert "follow-up" in " ".join(reason for part in status.parts.values() for reason in part["reasons"])
    ships.edit_ship(world.surveyor, ship, original)
    assert status_on(ship).outcome == before


def test_a_follow_up_settles_an_edit_and_its_void_unsettles_it(world):
    first = accepted(world, "bulk-11")
    edit(world, first.ship, thicken)
    follow_up = corrections.open_follow_up(world.surveyor, first)
    assert status_on(first.ship).outcome == "undetermined"
    world.advance(follow_up, "accepted")
    assert (status_on(first.ship).outcome, status_on(first.ship).campaign) == ("unrestricted", follow_up)
    acceptance.void(world.surveyor, follow_up, "Wrong drawing")
    assert (status_on(first.ship).outcome, status_on(first.ship).campaign) == ("undetermined", first)


def braced(world):
    campaign = accepted(world, "bulk-02", withstands_hold_flooding=True)
    assert any(each.kind == "tripping_brackets" for each in campaign.ship.fitted())
    return campaign


def test_fitted_repairs_are_no_edit_but_their_removal_is(world):
    campaign = braced(world)
    assert status_on(campaign.ship).outcome == "unrestricted"
    as_built = campaign.ship.entered_record()
    ships.edit_ship(world.surveyor, campaign.ship, as_built.as_json())
    assert status_on(campaign.ship).outcome == "undetermined"


def test_a_void_takes_away_the_repairs_that_a_later_survey_relied_on(world):
    earlier = braced(world)
    repairs = [
        each for each in cases.raw("bulk-02")["campaign"]["repairs"] if each["kind"] != "tripping_brackets"
    ]
    later = world.campaign(
        "bulk-02", ship=earlier.ship, state="accepted", completed="2026-12-10", repairs=repairs
    )
    assert (status_on(later.ship).campaign, status_on(later.ship).follow_up_needed) == (later, False)
    acceptance.void(world.surveyor, earlier, "Wrong ship")
    assert (status_on(later.ship).campaign, status_on(later.ship).follow_up_needed) == (later, True)


def test_the_latest_survey_counts_whichever_was_accepted_last(world):
    newer = accepted(world, "bulk-11")
    older = world.campaign(
        "bulk-11", ship=newer.ship, state="accepted", completed="2024-01-10", readings=[], repairs=[]
    )
    assert (status_on(newer.ship).campaign, status_on(newer.ship).outcome) == (newer, "unrestricted")
    acceptance.void(world.surveyor, newer, "Wrong ship")
    assert (status_on(newer.ship).campaign, status_on(newer.ship).outcome) == (older, "undetermined")


def intermediate(world, ship, case, share=1.0):
    readings = cases.raw(case)["campaign"]["readings"]
    worn = [each | {"points_mm": [point * share for point in each["points_mm"]]} for each in readings]
    changes = {"repairs": []} if share < 1 else {}
    data = {"kind": "intermediate", "completed": "2026-12-15", "readings": worn, **changes}
    return world.campaign(case, ship=ship, state="accepted", **data)


def test_an_intermediate_survey_changes_the_outcome_only_by_its_findings(world):
    renewal = accepted(world, "tanker-07")
    passing = intermediate(world, renewal.ship, "tanker-07")
    status = status_on(renewal.ship)
    assert (status.outcome, girder_basis(status), status.campaign) == ("compliant", renewal.pk, passing)
    intermediate(world, renewal.ship, "tanker-07", share=0.6)
    intermediate(world, renewal.ship, "tanker-07")
    status = status_on(renewal.ship)
    assert (status.outcome, girder_basis(status)) == ("not_compliant", renewal.pk)
    assert status.assessment_due == date(2029, 9, 7)


def test_a_new_section_is_no_edit_and_a_later_survey_settles_none(world):
    ship = accepted(world, "tanker-07").ship
    added = edit(world, ship, lambda data: data["sections"].append(data["sections"][0] | {"name": "New"}))
    assert added.outcome == "compliant"
    edit(world, ship, lambda data: data["sections"][0].update(x_m=data["sections"][0]["x_m"] + 1))
    intermediate(world, ship, "tanker-07")
    assert (status_on(ship).outcome, status_on(ship).follow_up_needed) == ("incomplete", True)


def test_a_combination_carriers_two_outcomes_are_kept_apart(world):
    ship = accepted(world, "bulk-12").ship
    status = edit(world, ship, thicken_a_plate, carries_high_density_cargo=False)
    assert (status.outcome, status.outcome_of(HULL_GIRDER)) == ("not_applicable", "not_compliant")
    assert status.gravity == StatusPeriod.Gravity.FAILING
    solas = edit(world, ship, carries_high_density_cargo=True).parts["solas_xii_14"]
    assert "follow-up" not in " ".join(solas["reasons"])


def test_deleting_the_sections_does_not_clear_their_failure(world):
    status = edit(world, accepted(world, "bulk-12").ship, sections=[])
    assert status.outcome_of(HULL_GIRDER) == "not_compliant"


def test_sections_entered_after_a_survey_are_not_evaluated(world):
    ship = world.ship("bulk-12", sections=[])
    world.advance(
        campaigns.open_campaign(world.surveyor, ship, {"kind": "renewal", "completed": "2026-11-30"}),
        "accepted",
    )
    status = edit(world, ship, sections=cases.raw("bulk-12")["ship"]["sections"])
    assert (status.outcome_of(HULL_GIRDER), girder_basis(status)) == ("incomplete", None)


def test_deriving_the_status_rebuilds_the_rows(world):
    ship = accepted(world, "bulk-11").ship
    StatusPeriod.objects.all().delete()
    store_status(ship)
    assert status_on(ship).outcome == "unrestricted"


@pytest.mark.django_db(transaction=True)
def test_rows_from_before_the_one_column_of_outcomes_keep_their_outcomes(world):
    ships = {case: accepted(world, case).ship for case in ("bulk-11", "bulk-12", "tanker-04")}
    call_command("migrate", "reports", "0009", verbosity=0)
    call_command("migrate", "reports", verbosity=0)
    for case, ship in ships.items():
        expected = [each for each in outcomes(cases.expected(case)) if each]
        assert status_on(ship).counted_outcomes == f" {' '.join(expected)} "

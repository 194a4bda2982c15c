import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rules.engine import ATTESTATIONS, assess
from rules.pages.ship.annex_1 import line_of
from surveys.records import survey_file
from tests import cases
from tests.support.forms import send, text_of
from tests.support.world import new_imo


@pytest.fixture(autouse=True)
def logged_in(world, client):
    client.force_login(world.surveyor)


def test_the_record_leads_from_one_step_to_the_next(world, client):
    data = cases.raw("bulk-01")["ship"]
    first, second = data["holds"]
    for changes, page in (
        ({"scantlings": {}, "holds": []}, "scantlings/scantling/"),
        ({"holds": [first]}, "holds/"),
        ({"holds": [first | {"frame_count": 3}, second]}, "holds/1/"),
        ({"withstands_hold_flooding": None}, "particulars/#id_withstands_hold_flooding"),
        ({}, None),
    ):
        home = world.ship(**changes, imo=new_imo()).get_absolute_url()
        step = client.get(home).context["next_step"]
        assert (step and step.gaps[0].address.removeprefix(home)) == page


def test_a_new_ships_page_leads_with_the_next_step_and_asks_about_flooding(world, client):
    ship = world.ship(holds=[], scantlings={}, withstands_hold_flooding=None)
    page = text_of(client.get(ship.get_absolute_url()))
    assert "To add the outcome of SOLAS XII/14, Hullbook needs more. Give the as-built" in page
    assert "Overdue" not in page
    for answer in ("False", "True"):
        client.post(f"{ship.get_absolute_url()}flooding/", {"withstands_hold_flooding": answer})
    assert ship.record().withstands_hold_flooding is False
    assert "Does the ship withstand" in page
    assert "Does the ship withstand" not in text_of(client.get(ship.get_absolute_url()))


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        ("bulk-01", {"holds": [], "scantlings": {}, "annex_1_approval": "Letter 41", "attestations": {}}),
        ("bulk-01", {"holds": [], "scantlings": {}, "carries_high_density_cargo": False}),
        ("tanker-01", {"sections": [], "load_line_length_m": 129}),
    ],
)
def test_nothing_is_asked_for_that_no_outcome_needs(world, client, case, changes):
    ship = world.ship(case, **changes)
    assert not any(step.gaps for step in client.get(ship.get_absolute_url()).context["steps"])
    assert assess(survey_file(ship.record()), cases.AS_OF)["missing"] == []


def test_campaigns_show_their_headline_without_loading_the_result(world, client):
    ship = world.campaign(state="void").ship
    world.campaign(ship=ship, firm=None)
    with CaptureQueriesContext(connection) as queries:
        page = text_of(client.get(ship.get_absolute_url()))
    outcome = cases.expected("bulk-01")["side_structure"]["outcome"].replace("_", " ").capitalize()
    assert f"Side structure {outcome} Preliminary" in page
    assert "No longer counts" in page
    assert not [query for query in queries if "result_text" in query["sql"]]
    client.force_login(world.firm)
    assert [each.state for each in client.get(ship.get_absolute_url()).context["campaigns"]] == ["void"]


def test_the_checklist_has_every_check_of_the_case(world, client):
    expected = cases.expected("bulk-01")["annex_1"]
    context = client.get(f"/ships/{world.ship().imo}/annex-1/").context
    shown = [line.result for checklist in context["checklists"] for line in checklist.lines]
    shown += [result for _, result in context["attestations"]]
    assert sorted(shown) == sorted(check["result"] for check in expected["checks"])
    assert context["outcome"] == expected["outcome"]


def test_an_attestation_is_yes_no_or_not_given(world, client):
    ship = world.ship(attestations={"4.4": True})
    address = f"/ships/{ship.imo}/annex-1/"
    typed = {"attestations__2.1": "True", "attestations__7.1": "False", "attestations__4.4": ""}
    send(client, address, "annex_1_approval", typed | {"annex_1_approval": "  "})
    assert (ship.record().attestations, ship.record().annex_1_approval) == ({"2.1": True, "7.1": False}, None)
    results = dict(
        zip(ATTESTATIONS, (r for _, r in client.get(address).context["attestations"]), strict=True)
    )
    assert (results["2.1"], results["4.4"], results["7.1"]) == ("pass", "unknown", "fail")


def test_a_word_for_no_approval_does_not_count_as_one(world, client):
    ship = world.ship()
    for typed, stored in (("none", None), ("n/a", None), ("-", None), ("Letter 2004/17", "Letter 2004/17")):
        send(client, f"/ships/{ship.imo}/annex-1/", "annex_1_approval", {"annex_1_approval": typed})
        assert ship.record().annex_1_approval == stored


@pytest.mark.parametrize(
    ("check", "required", "actual", "result", "shown"),
    [
        ("3/web", 12.504, 12.5, "fail", ("12.504", "12.500")),
        ("3/web", 12.5, 14, "pass", ("12.50", "14.00")),
        ("5.4/web", 52.99, 53.01, "fail", ("52.99", "53.01")),
    ],
)
def test_rounded_figures_agree_with_their_verdict(check, required, actual, result, shown):
    line = line_of({"check": check, "required": required, "actual": actual, "result": result})
    assert (line.required, line.actual) == shown


@pytest.mark.parametrize(
    ("case", "changes", "lacking"),
    [
        ("bulk-01", {"holds": []}, "frames"),
        ("bulk-01", {"holds": [], "type": "combination_carrier"}, "frames"),
        ("tanker-01", {"sections": []}, "sections"),
    ],
)
def test_the_readings_page_says_what_the_record_lacks(world, client, case, changes, lacking):
    campaign = world.campaign(case, ship=world.ship(case, **changes), readings=[], repairs=[])
    assert f"The ship's record has no {lacking}, so" in client.get(f"/campaigns/{campaign.pk}/readings/").text


def test_a_combination_carrier_is_offered_sections_before_it_has_any(world, client):
    steps = client.get(world.ship(type="combination_carrier").get_absolute_url()).context["steps"]
    assert (steps[-1].title, steps[-1].optional) == ("Sections", True)


def test_the_list_of_surveys_counts_the_open_actions_of_side_frames(world, client):
    assert "open actions" in client.get(world.campaign("bulk-03").ship.get_absolute_url()).text

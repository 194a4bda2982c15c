"""The result, frame and section pages. Figures are those of the model-calculated cases."""

import re
from datetime import UTC, datetime

import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from rules import engine
from rules.models import Assessment
from rules.services import acceptance, corrections
from surveys.services import entries, ships
from tests import cases
from tests.support.markup import text_of
from tests.support.thickness import form, row, thickness_campaign
from tests.support.world import run_jobs


@pytest.fixture(autouse=True)
def on_the_day_of_the_cases():
    with time_machine.travel(datetime(2026, 12, 20, 12, tzinfo=UTC)):
        yield


@pytest.fixture
def get(world, client):
    def get(name, campaign, who="surveyor", **query):
        client.force_login(getattr(world, who))
        return client.get(reverse(name, args=[campaign.pk]), query)

    return get


def open_actions(name):
    frames = cases.expected(name)["annex_2"]["frames"]
    return [(frame, action) for frame in frames for action in frame["actions"] if not action["done"]]


def first_frame(name):
    frame = open_actions(name)[0][0]
    return frame, {"frame": frame["frame"], "side": frame["side"]}


def test_a_combination_carrier_has_both_outcomes_marked_preliminary(world, get):
    text = text_of(get("campaign", world.campaign("bulk-12")))
    assert "hold empty Restricted Preliminary" in text
    assert "hull girder Not compliant Preliminary" in text
    assert f"Open actions {len(open_actions('bulk-12'))}" in text


def test_filters_narrow_the_actions(world, get):
    campaign, actions = world.campaign("bulk-03"), open_actions("bulk-03")
    port = [action for frame, action in actions if (frame["side"], action["kind"]) == ("P", "coating")]
    text = text_of(get("campaign", campaign, side="P", kind="coating"))
    assert f"Open actions {len(port)} of {len(actions)}" in text
    assert text.count("Blast and coat zone") == len(port)
    assert "apply epoxy" in text
    assert "No action matches" in text_of(get("campaign", campaign, hold="\0", actions="last"))


def test_annex_2_is_advice_on_a_ship_built_to_annex_1(world, get):
    text = text_of(get("campaign", world.campaign("bulk-13")))
    assert "Side frames: advice only" in text
    assert text.count("Advice Renew") == len(open_actions("bulk-13"))
    assert "Not compliant" not in text


def test_a_campaign_without_readings_says_what_to_do(world, get):
    campaign = world.campaign(readings=[], repairs=[])
    text = text_of(get("campaign", campaign))
    assert "Enter readings" in text
    assert "gauged on each side, and has" not in text
    assert "Enter readings" not in text_of(get("campaign", campaign, "owner"))


def test_a_change_withdraws_the_result_until_the_worker_is_done(world, get):
    campaign = world.campaign()
    stamp = get("campaign", campaign).context["stamp"]
    with CaptureQueriesContext(connection) as queries:
        assert get("campaign-pulse", campaign).json() == {"stamp": stamp}
    assert not re.search("survey_text|result_text|surveys_reading", str(queries.captured_queries))

    entries.save_readings(world.firm, campaign, {"readings": []}, replace=True)
    waiting = get("campaign", campaign)
    assert "Calculating the result" in text_of(waiting)
    assert "Restricted" not in waiting.text
    run_jobs()
    assert len({stamp, waiting.context["stamp"], get("campaign-pulse", campaign).json()["stamp"]}) == 3


def test_a_failed_assessment_gives_its_reason_and_runs_again(world, get, client):
    campaign = world.campaign()
    Assessment.objects.update(job_state="failed", error="The disk is full.")
    assert "Try again" not in text_of(get("campaign", campaign, "owner"))
    assert "The disk is full. Try again" in text_of(get("campaign", campaign))
    client.post(reverse("assessment-retry", args=[campaign.pk]))
    run_jobs()
    assert "hold empty Restricted" in text_of(get("campaign", campaign))


def test_an_accepted_result_says_when_it_stops_being_the_ships(world, get):
    campaign = world.campaign("bulk-11", state="accepted")
    text = text_of(get("campaign", campaign))
    assert "hold empty Unrestricted" in text
    assert "result as of 20 Dec 2026" in text
    assert "Preliminary" not in text
    with time_machine.travel(datetime(2031, 1, 1, tzinfo=UTC)):
        assert "Expired: was unrestricted" in text_of(get("campaign", campaign))

    ships.edit_ship(world.surveyor, campaign.ship, campaign.ship.record().as_json() | {"name": "Renamed"})
    follow_up = corrections.open_follow_up(world.surveyor, campaign)
    text = text_of(get("campaign", campaign))
    assert "A follow-up is open" in text
    assert "hold empty Unrestricted" in text
    world.advance(follow_up, "accepted")
    assert "Replaced: was unrestricted" in text_of(get("campaign", campaign))
    acceptance.void(world.surveyor, follow_up, "Wrong hold")
    assert "hold empty Unrestricted" in text_of(get("campaign", campaign))
    for page in ("campaign", "repairs"):
        assert "Void: was unrestricted" in text_of(get(page, follow_up))


def test_a_void_surveys_thickness_outcome_is_not_shown_as_a_pass(world, get):
    campaign = thickness_campaign(world, form(row(19.0)), state="void")
    assert "forms TM1 to TM7 Void: was compliant" in text_of(get("campaign", campaign))
    assert "Thickness Void: was compliant" in text_of(get("repairs", campaign))


def test_a_result_is_superseded_by_the_edits_that_supersede_its_report(world, get):
    campaign = world.campaign("bulk-11", state="accepted")
    ships.edit_ship(world.surveyor, campaign.ship, campaign.ship.record().as_json() | {"draught_m": 12})
    text = text_of(get("campaign", campaign))
    assert "Superseded: was unrestricted" in text
    assert "structure or dates has changed" in text


def test_a_later_campaign_replaces_a_result_and_shows_the_frames_past(world, get):
    earlier = world.campaign(state="accepted", completed="2024-05-06", firm=None)
    later = world.campaign(state="accepted", ship=earlier.ship)
    assert "Replaced: was restricted" in text_of(get("campaign", earlier))
    _, place = first_frame("bulk-01")
    assert "6 May 2024" in text_of(get("frame", later, **place))
    assert "6 May 2024" not in text_of(get("frame", later, "firm", **place))
    assert "Earlier surveys" not in text_of(get("frame", earlier, **place))


def test_a_passing_intermediate_survey_leaves_a_tankers_evaluation_in_force(world, get):
    renewal = world.campaign("tanker-07", state="accepted")
    world.campaign(
        "tanker-07", state="accepted", ship=renewal.ship, kind="intermediate", completed="2026-11-30"
    )
    text = text_of(get("campaign", renewal))
    assert "did not change this outcome" in text
    assert "hull girder Compliant" in text


def test_a_frame_shows_its_limits_and_their_working(world, get):
    frame, place = first_frame("bulk-01")
    campaign = world.campaign()
    response = get("frame", campaign, **place)
    text = text_of(response)
    assert f"Pfr,a = {frame['loads']['p_fr_a_kn']:.5g} kN" in text
    for zone in frame["zones"].values():
        assert f"tREN = {zone['t_ren']:.5g} mm" in text
    assert response.text.count('class="governs"') == 4
    assert not re.search(r"\b[a-zA-Z]_[a-zA-Z]", text)
    for query in ({}, place | {"side": "C"}, place | {"frame": "\0"}):
        assert get("frame", campaign, **query).status_code == 404


def test_a_zone_shows_its_final_action_and_the_limits_of_the_grid(world, get):
    # A zone is renewed with its neighbour where its own reading alone would not require that.
    frame, action = next(
        (frame, action)
        for frame, action in open_actions("bulk-08")
        if (action["kind"], action.get("part")) == ("renewal", "web")
        and frame["zones"][action["zone"]]["finding"] != "renew"
    )
    campaign, place = world.campaign("bulk-08"), {"frame": frame["frame"], "side": frame["side"]}
    [row] = (
        each for each in get("frame", campaign, **place).context["findings"] if each.zone == action["zone"]
    )
    assert (row.action, row.follows_neighbour) == ("renew", True)
    assert (
        f'"{row.t_ren}", "{row.t_coat}"'
        in get("readings", campaign, hold=frame["hold"], side=frame["side"]).text
    )


def test_working_by_another_engine_is_marked(world, get, monkeypatch):
    campaign, (_, place) = world.campaign(state="accepted"), first_frame("bulk-01")
    assert "recalculated" not in text_of(get("frame", campaign, **place))
    monkeypatch.setattr(engine, "VERSION", "99.0")
    assert "recalculated by engine 99.0" in text_of(get("frame", campaign, **place))


def test_names_are_text_and_their_links_lead_home(world, get, client):
    name, case = "<i>7/..?a=#&", cases.raw("bulk-01")
    frame = case["ship"]["holds"][0]["frames"][0]
    for reading in case["campaign"]["readings"]:
        reading["frame"] = name if reading["frame"] == frame["number"] else reading["frame"]
    frame["number"] = name
    campaign = world.campaign(ship=world.ship(holds=case["ship"]["holds"]), **case["campaign"])
    page = get("campaign", campaign).text
    assert "<i>" not in page
    link = re.search(r'href="([^"]*frame=%3Ci[^"]*)"', page)[1].replace("&amp;", "&")
    assert f"Frame {name} port" in text_of(client.get(link))


def test_a_section_shows_its_moduli_and_sheet(world, get):
    campaign = world.campaign("tanker-03")
    sections = {each["section"]: each for each in cases.expected("tanker-03")["hull_girder"]["sections"]}
    text, failing = text_of(get("section", campaign, section="Fr 70")), sections["Fr 70"]
    assert "Section Fr 70: not compliant Preliminary" in text
    assert (
        f"Zact, cm³ {failing['actual']['z_deck_cm3']:,.0f} {failing['actual']['z_bottom_cm3']:,.0f}" in text
    )
    assert f"{failing['diminution_percent']['deck']:.1f} %" in text
    assert "Calculation sheet" in text
    assert "Section Fr 80: not gauged" in text_of(get("section", campaign, section="Fr 80"))
    assert get("section", campaign, section="Fr 1").status_code == 404


def test_missing_data_leads_a_surveyor_to_the_page_that_takes_it(world, get):
    campaign = world.campaign(ship=world.ship(withstands_hold_flooding=None), bottom_inspection=None)
    for link in ("Go to Details", "Go to Particulars"):
        assert link in text_of(get("campaign", campaign))
        assert link not in text_of(get("campaign", campaign, "owner"))

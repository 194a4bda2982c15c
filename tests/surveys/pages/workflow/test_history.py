from django.urls import reverse

from reports.issuing.revoking import revoke
from surveys.pages.workflow import history
from surveys.pages.workflow.earlier import old_values
from surveys.services import campaigns, entries, ships
from tests import cases
from tests.support.pages import text_of
from tests.support.reports import issued_report


def lines(entry):
    entry.refresh_from_db()
    return {line.place: line.was.replace("\xa0", " ") for line in old_values(entry)}


def test_a_replaced_reading_is_named_with_its_old_values(world):
    campaign = world.campaign()
    entries.save_readings(
        world.firm, campaign, {"readings": [{"frame": "43", "side": "P", "zone": "A", "points_mm": [9]}]}
    )
    assert lines(campaign.history.first()) == {
        "Frame 43 port, zone A web": "points 10.5, 10.6, 10.6, 10.4, 10.2 mm; coating as new"
    }


def test_details_are_given_in_words(world):
    campaign = world.campaign()
    changes = {"completed": None, "firm": None, "operator": "G. Gauger", "bottom_inspection": "dry_dock"}
    campaigns.edit_campaign(world.surveyor, campaign, changes)
    assert lines(campaign.history.first()) == {
        "Completion date": "30 Nov 2026",
        "Firm": "Example firm",
        "Gauging operator": "not given",
        "Bottom inspection": "afloat",
    }


def test_each_edit_of_a_ship_shows_only_what_it_changed(world):
    ship, data = world.ship(), cases.raw("bulk-01")["ship"]
    frames = data["holds"][0]["frames"]
    frames[0]["x_m"] = 141
    data["scantlings"]["H1"]["web_mm"]["B"] = 12
    ships.edit_ship(world.surveyor, ship, data)
    del frames[1]["tripping_brackets"]
    ships.edit_ship(world.surveyor, ship, data)

    second, first, _ = ship.history.all()
    assert lines(first) == {"Frame type H1": "web (B 11.5 mm)", "Hold 1, frame 43": "x 140.415 m"}
    assert lines(second) == {"Hold 1, frame 44": "tripping brackets port, starboard"}


def test_a_removed_member_of_a_section_is_kept(world):
    ship, data = world.ship("tanker-01"), cases.raw("tanker-01")["ship"]
    section = data["sections"][0]
    gone = section["longitudinals"].pop()
    ships.edit_ship(world.surveyor, ship, data)
    [(place, was)] = lines(ship.history.first()).items()
    assert place == f"Section {section['name']}, longitudinal {gone['id']} (removed)"
    assert f"web height {gone['web_height_mm']:g} mm" in was


def test_a_long_history_is_paged_and_a_long_entry_has_its_own_page(world, client, monkeypatch):
    monkeypatch.setattr(history, "ENTRIES_A_PAGE", 2)
    campaign = world.campaign("bulk-02")
    ship = campaign.ship
    campaigns.discard_campaign(world.surveyor, campaign)
    client.force_login(world.owner)

    address = reverse("ship-history", args=[ship.imo])
    first = text_of(client.get(address))
    assert "Discarded the draft" in first
    assert "See all the earlier values" in first
    assert "Added the ship." not in first
    assert "Added the ship." in text_of(client.get(address, {"page": 2}))
    whole = client.get(reverse("history-entry", args=[ship.history.first().pk]))
    given = cases.raw("bulk-02")["campaign"]
    assert text_of(whole).count("Repair of frame") == len(given["repairs"])
    assert text_of(whole).count("Frame ") == len(given["readings"])
    assert "{" not in text_of(whole)


def test_a_firm_learns_nothing_of_reports_from_the_history(world, client):
    report = issued_report(world)
    revoke(world.surveyor, report, "The owner disputes it")
    for user, is_told in ((world.owner, True), (world.firm, False)):
        client.force_login(user)
        text = text_of(client.get(reverse("campaign-history", args=[report.campaign_id])))
        assert (report.number in text, "disputes" in text) == (is_told, is_told)

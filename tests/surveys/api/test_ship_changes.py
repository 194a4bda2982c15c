"""Selling, transferring, archiving, correcting and deleting a ship."""

from datetime import timedelta

import pytest
import time_machine
from django.core import mail
from django.urls import reverse
from django.utils import timezone

from reports.fleet.reminders import queue_digests
from reports.issuing import request_report
from reports.models import Digest
from surveys.models import AuditEntry, Campaign, Organisation, Ship
from surveys.services import handover, ships
from tests import cases
from tests.support.api import Caller, ok, places, refused
from tests.support.reports import issued_report, settle
from tests.support.transfers import accepted_elsewhere, transfer
from tests.support.world import new_imo, run_jobs

REASON = {"reason": "Scrapped at an invented yard"}


@pytest.fixture
def other(world):
    return Caller(world.other_surveyor)


def body(imo, owner="owner"):
    return cases.raw("bulk-01")["ship"] | {"imo": imo, "owner": owner}


def test_deleting_frees_the_number_and_keeps_the_history(world, surveyor, other, client):
    ship = world.campaign().ship
    ships.edit_ship(world.surveyor, ship, ship.record().as_json() | {"scantlings": renamed_depth(ship)})
    refused(surveyor.delete(f"ships/{ship.imo}/", if_match='"ship-0-0"'), 412)
    assert surveyor.delete(f"ships/{ship.imo}/").status_code == 204
    assert not Campaign.objects.exists()
    ok(other.post("ships/", body(ship.imo, "other-owner")), 201)

    kept = AuditEntry.objects.visible_to(world.surveyor_admin).order_by("pk")
    assert [entry.action.partition(".")[2] for entry in kept] == [
        "added",
        "opened",
        "edited",
        "discarded",
        "deleted",
    ]
    assert AuditEntry.objects.visible_to(world.other_surveyor).count() == 1
    client.force_login(world.surveyor_admin)
    assert f"(IMO {ship.imo}):" in client.get(reverse("organisation-history")).text
    assert "Hold 1 (removed)" in client.get(reverse("history-entry", args=[kept.last().pk])).text


def renamed_depth(ship):
    scantlings = ship.record().as_json()["scantlings"]
    next(iter(scantlings.values()))["frame"]["depth_mm"] += 1
    return scantlings


def test_a_ship_whose_survey_was_ever_submitted_is_not_deleted(world, surveyor):
    campaign = world.campaign(state="submitted")
    handover.send_back(world.surveyor, campaign, "Wrong ship")
    assert surveyor.delete(f"campaigns/{campaign.pk}/").status_code == 204
    assert "archive" in refused(surveyor.delete(f"ships/{campaign.ship.imo}/"), 409)[0]["message"]


def test_correcting_the_number_frees_the_old_one_and_reassesses_a_draft(world, surveyor):
    draft, new = world.campaign(), new_imo()
    at = f"ships/{draft.ship.imo}/"
    for bad in ("1234568", draft.ship.imo, world.ship(imo=new_imo()).imo, 4000014):
        assert places(surveyor.post(at + "imo/", {"imo": bad})) == ["/imo"]
    moved = surveyor.post(at + "imo/", {"imo": new})
    assert (ok(moved)["imo"], moved["Location"]) == (new, f"/api/v1/ships/{new}/")
    assert Campaign.objects.get().assessment.survey.ship.imo == new
    refused(surveyor.get(at), 404)
    ok(surveyor.post("ships/", body(draft.ship.imo)), 201)


def test_an_accepted_surveys_number_is_corrected_only_once_its_report_is_revoked(world, surveyor):
    report = issued_report(world)
    at, new = f"ships/{report.campaign.ship.imo}/imo/", {"imo": new_imo()}
    refused(surveyor.post(at, new), 409)
    ok(surveyor.post(f"campaigns/{report.campaign_id}/void/", {"reason": "Wrong number"}))
    ok(surveyor.post(at, new))
    assert ok(surveyor.get(f"reports/{report.pk}/"))["state"] == "revoked"


def test_an_archived_ship_leaves_the_lists_and_can_be_found_and_restored(world, surveyor, client):
    report = issued_report(world)
    ship = report.campaign.ship
    world.campaign(ship=ship, firm=None)
    at = f"ships/{ship.imo}/"
    status = ok(surveyor.get(f"reports/{report.pk}/"))["verification"]
    assert places(surveyor.post(at + "archive/")) == ["/reason"]
    archived = ok(surveyor.post(at + "archive/", REASON))
    assert ok(surveyor.put(at, archived)) == archived
    assert ok(surveyor.get(f"reports/{report.pk}/"))["verification"] == status
    for step, data in (("archive/", REASON), ("campaigns/", {"kind": "occasional"}), ("transfer/", {})):
        refused(surveyor.post(at + step, data), 409)
    refused(surveyor.post(f"campaigns/{report.campaign_id}/follow-up/"), 409)

    def listed():
        client.force_login(world.surveyor)
        queue_digests()
        run_jobs()
        lists = ("fleet/", "campaigns/?awaiting=me", "ships/?archived=false")
        return [
            *(bool(ok(surveyor.get(each))["results"]) for each in lists),
            *(ship.name in client.get(reverse(name)).text for name in ("fleet", "todo")),
            ship.imo in Digest.objects.get(user=world.owner).told,
        ]

    assert not any(listed())
    assert ok(surveyor.get("ships/?archived=true"))["results"][0]["archived_on"] == archived["archived_on"]
    assert REASON["reason"] in client.get(f"/search/?search={ship.imo}", follow=True).text
    assert ship.name in client.get(reverse("ships-archived")).text
    assert "archived_on" not in ok(surveyor.post(at + "restore/"))
    refused(surveyor.post(at + "restore/"), 409)
    assert all(listed())


def test_a_sale_adds_the_new_owner_and_the_former_one_gets_no_more_mail(world, surveyor):
    campaign = world.campaign(state="submitted")
    at = f"ships/{campaign.ship.imo}/"
    for choice in ({}, {"owner": "owner"}, {"owner": "other-owner"}, {"owner": "firm"}):
        assert places(surveyor.post(at + "sale/", choice)) == ["/owner"]
    for choice in ({"new_owner": "example owner"}, {"owner": "owner", "new_owner": "Both"}):
        assert places(surveyor.post(at + "sale/", choice)) == ["/new_owner"]
    assert ok(surveyor.post(at + "sale/", {"new_owner": "Invented Lines"}))["owner"] == "invented-lines"
    ok(surveyor.post(f"campaigns/{campaign.pk}/accept/", {"workmanship_confirmed": True}))
    queue_digests()
    run_jobs()
    assert not [message for message in mail.outbox if message.to[0].startswith("owner")]
    refused(Caller(world.owner).get(at), 404)


@pytest.mark.parametrize("case", ["bulk-01", "bulk-03", "tanker-02"])
def test_a_transferred_ship_keeps_its_outcome_its_findings_and_its_report(world, surveyor, other, case):
    campaign = accepted_elsewhere(world, case)
    report = settle(request_report(world.other_surveyor, campaign))
    before, verification = ok(other.get("fleet/"))["results"], ok(other.get(f"reports/{report.pk}/"))
    at = f"ships/{campaign.ship.imo}/findings/"
    findings = ok(other.get(at))["results"]
    assert findings
    transfer(world, campaign.ship)
    for party in (surveyor, Caller(world.owner)):
        assert ok(party.get("fleet/"))["results"] == [before[0] | {"owner": "owner"}]
        assert ok(party.get(at))["results"] == findings
    assert ok(Caller(world.other_firm).get(at))["results"] == []
    assert ok(other.get("fleet/"))["results"] == []
    assert ok(other.get(f"reports/{report.pk}/")) == verification
    refused(surveyor.post(f"reports/{report.pk}/revoke/", REASON), 403)
    assert ok(other.post(f"reports/{report.pk}/revoke/", REASON))["state"] == "revoked"
    assert [entry.action for entry in world.other_surveyor.organisation.history.all()[:2]] == [
        "report.revoked",
        "ship.moved",
    ]


def test_a_code_works_once_and_a_refusal_does_not_use_it(world, surveyor, other):
    ship = accepted_elsewhere(world).ship
    code = ok(other.post(f"ships/{ship.imo}/transfer/"), 201)["code"]
    assert places(other.post("transfers/", {"code": code, "owner": "other-owner"})) == ["/code"]
    assert places(surveyor.post("transfers/", {"code": code, "owner": "other-owner"})) == ["/owner"]
    draft = ok(other.post(f"ships/{ship.imo}/campaigns/", {"kind": "occasional"}), 201)
    refused(surveyor.post("transfers/", {"code": code, "new_owner": "Invented Lines"}), 409)
    refused(other.post(f"ships/{ship.imo}/transfer/"), 409)
    assert not Organisation.objects.filter(name="Invented Lines").exists()
    other.delete(f"campaigns/{draft['id']}/")

    typed = {"code": code.lower().replace("-", " "), "new_owner": "Invented Lines"}
    assert ok(surveyor.post("transfers/", typed), 201)["imo"] == ship.imo
    assert places(other.post("transfers/", {"code": code, "owner": "other-owner"})) == ["/code"]
    assert code not in str(list(AuditEntry.objects.values())) + str(list(Ship.objects.values()))


@pytest.mark.parametrize("ending", ["withdrawn", "replaced", "archived", "expired"])
def test_a_code_stops_working(world, surveyor, other, ending):
    at = f"ships/{ok(other.post('ships/', body(new_imo(), 'other-owner')), 201)['imo']}/"
    code = ok(other.post(at + "transfer/"), 201)["code"]
    steps = {
        "withdrawn": lambda: other.delete(at + "transfer/"),
        "replaced": lambda: other.post(at + "transfer/"),
        "archived": lambda: other.post(at + "archive/", REASON),
    }
    if ending in steps:
        assert steps[ending]().status_code < 300
    with time_machine.travel(timezone.now() + timedelta(days=15 if ending == "expired" else 13)):
        assert places(surveyor.post("transfers/", {"code": code, "owner": "owner"})) == ["/code"]


def test_adding_another_societys_ship_says_only_how_to_ask_for_it(world, other):
    ship = world.ship(name="Hidden Name")
    (error,) = refused(other.post("ships/", body(ship.imo, "other-owner")), 400)
    assert "transfer code" in error["message"]
    assert not any(name in error["message"] for name in ("Hidden Name", "Example"))

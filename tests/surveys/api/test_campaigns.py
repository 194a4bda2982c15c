import json
from hashlib import sha256

from rules.models import Assessment
from tests import cases
from tests.support.api import Caller, ok, places, refused
from tests.support.world import run_jobs

REASON = {"reason": "Hold 1 is missing"}


def test_a_campaign_goes_out_as_it_came_in_and_can_be_sent_back(world, surveyor, firm):
    campaign = cases.raw("bulk-02")["campaign"] | {"firm": "firm"}
    opened = surveyor.post(f"ships/{world.ship('bulk-02').imo}/campaigns/", campaign)
    read = ok(opened, 201)
    assert {key: read[key] for key in campaign} == campaign
    assert read["state"] == "draft"
    for caller in (surveyor, firm):
        again = caller.patch(opened["Location"], read)
        assert (ok(again), again["ETag"]) == (read, opened["ETag"])
    assert ok(firm.patch(opened["Location"], read | {"operator": "A. Gauger"}))["operator"] == "A. Gauger"
    refused(firm.patch(opened["Location"], read | {"repairs": []}), 403)


def test_a_patch_clears_with_null_and_cannot_move_the_state(surveyor, draft):
    assert places(surveyor.patch(draft, {"state": "accepted", "place": "Piraeus"})) == ["/state"]
    assert places(surveyor.patch(draft, {"plaec": None})) == ["/plaec"]
    assert ok(surveyor.get(draft))["place"] == "Example Yard"
    assert ok(surveyor.patch(draft, {"place": None, "fillet_welds_sound": None}))["place"] is None


def test_a_campaign_lives_from_draft_to_void(world, surveyor, firm):
    at = f"campaigns/{world.campaign('bulk-02').pk}/"
    refused(surveyor.post(at + "accept/"), 409)
    assert ok(firm.post(at + "submit/"))["state"] == "submitted"
    assert places(surveyor.post(at + "return/")) == ["/reason"]
    returned = ok(surveyor.post(at + "return/", REASON))
    assert (returned["state"], returned["reason"]) == ("draft", REASON["reason"])
    ok(firm.post(at + "submit/", {}))

    for unconfirmed in (b"", *({"workmanship_confirmed": value} for value in (False, "false", "true", 1))):
        assert places(surveyor.post(at + "accept/", unconfirmed)) == ["/workmanship_confirmed"]
    refused(surveyor.post(at + "accept/", {"workmanship_confirmed": True, "sha256": "0" * 64}), 409)
    seen = ok(surveyor.get(at + "assessment/"))
    accepted = ok(surveyor.post(at + "accept/", {"workmanship_confirmed": True, "sha256": seen["sha256"]}))
    assert accepted["state"] == "accepted"
    assert seen["preliminary"]
    assert ok(surveyor.get(at + "assessment/")) == seen | {"preliminary": False}

    follow_up = surveyor.post(at + "follow-up/")
    assert ok(follow_up, 201)["follows"] == accepted["id"]
    refused(surveyor.delete(at), 409)
    assert surveyor.delete(follow_up["Location"]).status_code == 204
    assert ok(surveyor.post(at + "void/", REASON))["state"] == "void"


def test_every_write_heeds_an_old_tag(world, surveyor, firm):
    campaign = world.campaign()
    at = f"campaigns/{campaign.pk}/"
    old = {"if_match": surveyor.get(at + "readings/")["ETag"]}
    ok(firm.patch(at, {"operator": "A. Gauger"}, **old))
    refused(surveyor.patch(at, {"place": "Piraeus"}, **old), 412)
    refused(surveyor.delete(at, **old), 412)
    refused(firm.put(at + "readings/", {"readings": []}, **old), 412)
    refused(firm.upload(at + "readings/", b"frame,side,zone,t1\n43,P,A,10", **old), 412)
    refused(surveyor.post(at + "repairs/", {"repairs": []}, **old), 412)
    refused(firm.post(at + "submit/", **old), 412)
    world.advance(campaign, "submitted")
    refused(surveyor.post(at + "return/", REASON, **old), 412)
    refused(surveyor.post(at + "accept/", **old), 412)
    ok(surveyor.post(at + "accept/", if_match=surveyor.get(at)["ETag"]))
    refused(surveyor.post(at + "void/", REASON, **old), 412)


def test_each_party_finds_the_campaigns_that_await_it(world):
    ship = world.ship()
    firms, own = world.campaign(ship=ship), world.campaign(ship=ship, firm=None, completed="2026-01-05")
    submitted = world.campaign(ship=ship, state="submitted")

    def listed(user, query):
        return {row["id"] for row in ok(Caller(user).get(f"campaigns/?{query}"))["results"]}

    assert listed(world.firm, "awaiting=me") == {firms.pk}
    assert listed(world.surveyor, "awaiting=me") == {own.pk, submitted.pk}
    assert listed(world.owner, "awaiting=me") == set()
    assert listed(world.owner, f"ship={ship.imo}&state=draft&completed_to=2026-01-05") == {own.pk}
    assert len(ok(Caller(world.firm).get(f"ships/{ship.imo}/campaigns/"))["results"]) == 2


def test_the_assessment_is_never_of_older_data(world, firm):
    at = f"campaigns/{world.campaign('bulk-01').pk}/"
    first = firm.get(at + "assessment/")
    assert ok(first)["result"]["annex_2"]["outcome"] == cases.expected("bulk-01")["annex_2"]["outcome"]
    known = {"if_none_match": first["ETag"]}
    assert firm.get(at + "assessment/", **known).status_code == 304
    ok(firm.put(at + "readings/", {"readings": []}))
    pending = firm.get(at + "assessment/", **known)
    assert (ok(pending)["state"], ok(pending)["result"]) == ("pending", None)
    run_jobs()
    done = ok(firm.get(at + "assessment/", if_none_match=pending["ETag"]))
    assert done["result"]["annex_2"]["outcome"] == "incomplete"


def test_a_failed_assessment_says_why_and_can_be_run_again(firm, draft):
    Assessment.objects.update(job_state="failed", error="The worker stopped.")
    failed = ok(firm.get(draft + "assessment/"))
    assert (failed["state"], failed["error"], failed["result"]) == ("failed", "The worker stopped.", None)
    assert ok(firm.post(draft + "assessment/retry/"), 202)["state"] == "pending"
    run_jobs()
    assert ok(firm.get(draft + "assessment/"))["state"] == "done"


def test_an_accepted_survey_file_keeps_its_ship_and_its_hash(world, surveyor):
    campaign = world.campaign(state="accepted")
    at, ship = f"campaigns/{campaign.pk}/", f"ships/{campaign.ship.imo}/"
    ok(surveyor.put(ship, ok(surveyor.get(ship)) | {"name": "Renamed"}))
    content = surveyor.get(at + "survey-file/").content
    assert json.loads(content)["ship"]["name"] == cases.raw("bulk-01")["ship"]["name"]
    assert sha256(content).hexdigest() == ok(surveyor.get(at + "assessment/"))["sha256"]

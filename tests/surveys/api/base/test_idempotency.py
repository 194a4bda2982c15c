from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
import time_machine
from django.db import connection
from django.utils import timezone

from rules.models import Assessment
from surveys.api.base import idempotency
from surveys.models import Campaign, StoredReply
from tests.support.api import Caller, ok, places, refused
from tests.support.world import World, run_jobs

KEY = {"idempotency_key": "3f1c"}
NEW = {"kind": "renewal", "place": "Piraeus"}
SHEET = b"frame,side,zone,thickness\n72,P,A,11.6"


@pytest.fixture
def campaigns(world):
    return f"ships/{world.ship().imo}/campaigns/"


def test_a_repeat_gets_the_first_reply_and_does_no_work(surveyor, campaigns):
    first = surveyor.post(campaigns, NEW, **KEY)
    again = surveyor.post(campaigns, b'{ "place":"Piraeus", "kind":"renewal" }', **KEY)
    assert ok(again, 201) == ok(first, 201)
    assert [again[name] for name in ("Location", "ETag")] == [first[name] for name in ("Location", "ETag")]
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    assert Campaign.objects.count() == 1


def test_a_key_serves_one_request_of_one_user(world, surveyor, campaigns):
    opened = surveyor.post(campaigns, NEW, **KEY)
    refused(surveyor.post(campaigns, NEW | {"place": "Tuzla"}, **KEY), 422)
    refused(surveyor.post(opened["Location"] + "submit/", **KEY), 422)
    refused(Caller(world.other_surveyor).post(campaigns, NEW, **KEY), 404)
    assert ok(Caller(world.surveyor_admin).post(campaigns, NEW, **KEY), 201)["id"] != opened.json()["id"]


def test_an_upload_is_known_by_its_content_even_after_the_draft_has_closed(firm, draft):
    at = draft + "readings/"
    first = ok(firm.upload(at, SHEET, boundary="one", **KEY))
    ok(firm.post(draft + "submit/"))
    assert ok(firm.upload(at, SHEET, boundary="two", **KEY)) == first
    assert first["added"] == 1
    refused(firm.upload(at, SHEET + b"5", **KEY), 422)
    refused(firm.upload(at, SHEET, fields={"lower_zone": "A"}, **KEY), 422)
    refused(firm.upload(at + "?dry_run=1", SHEET, **KEY), 422)


def test_a_refusal_leaves_the_key_free(surveyor, campaigns):
    refused(surveyor.post(campaigns, {"kind": "annual"}, **KEY), 400)
    ok(surveyor.post(campaigns, NEW, **KEY), 201)
    for key in ("", "k" * 256, "é"):
        assert places(surveyor.post(campaigns, NEW, idempotency_key=key)) == ["Idempotency-Key"]
    assert Campaign.objects.count() == 1


def test_an_acceptance_that_must_wait_leaves_its_assessment_queued(world, surveyor):
    accept = f"campaigns/{world.campaign(state='submitted').pk}/accept/"
    Assessment.objects.update(as_of="2026-12-01")
    refused(surveyor.post(accept, **KEY), 409)
    run_jobs()
    assert ok(surveyor.post(accept, **KEY))["state"] == "accepted"


def test_a_crash_before_the_reply_is_stored_undoes_the_work(surveyor, campaigns, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(idempotency, "_store", lambda *arguments: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            surveyor.post(campaigns, NEW, **KEY)
    assert not Campaign.objects.exists()
    ok(surveyor.post(campaigns, NEW, **KEY), 201)


def test_a_key_is_forgotten_after_seven_days(surveyor, campaigns):
    first = ok(surveyor.post(campaigns, NEW, **KEY), 201)
    with time_machine.travel(timezone.now() + timedelta(days=6, hours=23)) as clock:
        assert ok(surveyor.post(campaigns, NEW, **KEY), 201) == first
        clock.shift(timedelta(hours=2))
        assert ok(surveyor.post(campaigns, NEW, **KEY), 201) != first
    assert StoredReply.objects.count() == 1


def at_once(user, send):
    callers, barrier = [Caller(user) for _ in range(4)], Barrier(4)

    def run(number):
        try:
            barrier.wait()
            return send(callers[number], number)
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(run, range(4)))


def test_of_requests_at_the_same_moment_one_does_the_work(transactional_db):
    world = World()
    campaigns = f"ships/{world.ship().imo}/campaigns/"
    twins = at_once(world.surveyor, lambda caller, number: caller.post(campaigns, NEW, **KEY))
    assert {ok(reply, 201)["id"] for reply in twins} == {Campaign.objects.get().pk}
    address, tag = twins[0]["Location"], twins[0]["ETag"]
    edits = at_once(world.surveyor, lambda caller, n: caller.patch(address, {"place": str(n)}, if_match=tag))
    assert sorted(reply.status_code for reply in edits) == [200, 412, 412, 412]

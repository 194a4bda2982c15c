"""Whatever goes wrong under /api/, the reply is a problem, and the weightiest cause comes first."""

import pytest
import time_machine
from django.test import Client

from surveys.api import people
from tests.support.api import Caller, ok, places, refused


def test_only_a_live_token_of_an_active_user_is_let_in(world, firm):
    for header in (
        "",
        "Bearer",
        "Bearer nonsense",
        "Bearer a b",
        "Bearer \xff\xfe",
        "Bearer a\0",
        "Basic eDp5",
    ):
        response = Client().get("/api/v1/ships/", headers={"Authorization": header})
        refused(response, 401)
        assert response["WWW-Authenticate"] == "Bearer"
    logged_in = Client()
    logged_in.force_login(world.surveyor)
    refused(logged_in.get("/api/v1/ships/"), 401)
    world.firm.is_active = False
    world.firm.save()
    refused(firm.get("ships/"), 401)


def test_404_comes_before_403_before_409_before_400(world):
    campaign = world.campaign(state="submitted")
    at = f"campaigns/{campaign.pk}/"
    faulty = [
        ("readings/", b"{"),
        ("readings/?x=1", {"readings": []}),
        ("readings/", []),
        ("submit/", {"x": 1}),
    ]
    for user, status in ((world.other_firm, 404), (world.owner, 403), (world.firm, 409)):
        caller = Caller(user)
        for address, body in faulty:
            refused(caller.post(at + address, body), status)
        refused(caller.upload(at + "readings/", b"\0", fields={"x": "1"}), status)
        refused(caller.post(at + "readings/", b"--", "multipart/form-data"), status)
    ok(Caller(world.surveyor).post(at + "return/", {"reason": "Not finished"}))
    for address, body in faulty:
        refused(caller.post(at + address, body), 400)
    assert ok(caller.get(at))["state"] == "draft"


def test_what_is_hidden_looks_like_what_is_not_there(world, draft):
    stranger = Caller(world.other_surveyor)
    assert stranger.get(draft).content == stranger.get("campaigns/999999/").content


def test_errors_of_http_are_problems(firm, draft):
    for address in ("nothing/", "/api/v2/ships/", "ships/12/", f"campaigns/{10**20}/"):
        refused(firm.get(address), 404)
    refused(firm.post(draft + "submit"), 404)
    response = firm.delete("ships/")
    refused(response, 405)
    assert response["Allow"] == "GET, POST, HEAD"
    refused(firm.get("ships/", accept="text/html"), 406)
    refused(firm.post(draft + "submit/", transfer_encoding="chunked"), 411)
    refused(firm.post(draft + "readings/", b"frame,side", "text/csv"), 415)
    refused(firm.upload(draft + "submit/", b"frame,side"), 415)
    refused(firm.get("ships/?" + "a=1&" * 2000), 400)
    refused(firm.get("ships/", host="elsewhere.example.org"), 400)
    assert ok(firm.get(draft))["state"] == "draft"


@pytest.mark.parametrize("media", ["application/json", "multipart/form-data; boundary=b"])
def test_an_oversized_body_is_refused_unread(firm, draft, media):
    # Reading past the two bytes that are there would fail the test client.
    response = firm.client.generic(
        "POST", f"/api/v1/{draft}readings/", b"{}", media, CONTENT_LENGTH=str(2**25)
    )
    refused(response, 413)


def test_json_that_is_no_campaign_is_refused_by_cause(surveyor, draft):
    for body in (b"", b"null", b"[" * 5000, b'{"place": "a", "place": "b"}', b"\xff\xfe\xfd"):
        assert places(surveyor.patch(draft, body)) == [""]
    for value in (b"NaN", b"1e999", b'"\\ud800"', b'"\\u0000"', b"[]"):
        for key in ("place", "firm", "completed", "id"):
            assert places(surveyor.patch(draft, b'{"%s": %s}' % (key.encode(), value))) == [f"/{key}"]
    refused(surveyor.patch(draft, b'{"\\ud800": 1}'), 400)


def test_a_crash_is_a_problem_that_tells_nothing(firm, monkeypatch):
    monkeypatch.setattr(people, "_row", lambda organisation: {}["a secret"])
    firm.client.raise_request_exception = False
    response = firm.get("me/")
    refused(response, 500)
    assert b"a secret" not in response.content


def test_each_user_has_a_rate_of_reads_and_one_of_writes(world, firm, surveyor, draft, settings):
    settings.API_RATE_LIMITS = {"reads": 2, "writes": 1}
    with time_machine.travel("2026-12-20 10:00:45+00:00", tick=False) as clock:
        assert [firm.get("me/").status_code for _ in range(3)] == [200, 200, 429]
        response = Caller(world.firm).get("me/")
        refused(response, 429)
        assert response["Retry-After"] == "15"
        ok(surveyor.get("me/"))
        assert [firm.patch(draft, {}).status_code for _ in range(2)] == [200, 429]
        clock.shift(15)
        ok(firm.get("me/"))


def test_an_upload_succeeds_while_the_cache_is_down(firm, draft, settings, tmp_path):
    backend = "django.core.cache.backends.redis.RedisCache"
    absent = {"BACKEND": backend, "LOCATION": f"unix://{tmp_path}/absent"}
    settings.CACHES = settings.CACHES | {"shared_counts": absent}
    assert ok(firm.upload(draft + "readings/", b"frame,side,zone,thickness\n72,P,A,11.6"))["added"] == 1

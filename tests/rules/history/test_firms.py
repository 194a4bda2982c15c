"""What a firm sees of a ship's history, and which recorded defects its readings may remove."""

import pytest

from tests.rules.engine.sample import reading
from tests.support.api import Caller, ok
from tests.support.lives import Life
from tests.support.world import run_jobs

from .bulk_carrier import ALL, CRACK, RENEWED, SHIP, gauged

SHEET = b"frame,side,zone,thickness\n21,P,B,11.8\n"
PLACE = {"frame": "21", "side": "P", "zone": "B", "part": "web"}


@pytest.fixture
def life(world):
    return Life(world, SHIP)


def test_a_firm_sees_the_open_findings_but_no_other_surveys_readings(life, world, client):
    life.survey("renewal", RENEWED, gauged(*ALL, but=[reading("D", 8.537), reading("C", 14.537)]))
    draft, firm = life.open("occasional", "2026-11-01", [CRACK], firm="firm"), Caller(world.firm)
    run_jobs()
    assert {each["kind"] for each in ok(firm.get(f"{life.address}findings/"))["results"]} == {
        "renewal",
        "query",
    }
    assert "8.537" in life.api.get(f"campaigns/{draft}/assessment/").text
    client.force_login(world.firm)
    routes = (f"{life.address}findings/", f"campaigns/{draft}/assessment/", f"campaigns/{draft}/survey-file/")
    pages = (
        f"/{life.address}findings/",
        f"/campaigns/{draft}/",
        f"/campaigns/{draft}/frame/?frame=21&side=P",
    )
    for reply in (*map(firm.get, routes), *map(client.get, pages)):
        assert reply.status_code == 200
        assert not any(text in reply.text for text in ('"history"', "8.53", "8.54", "14.53", "14.54"))


@pytest.mark.parametrize("method", ["PUT", "POST"])
@pytest.mark.parametrize("sender", ["firm", "surveyor"])
def test_no_spreadsheet_removes_a_defect_or_a_pit(life, world, method, sender):
    draft = life.open("renewal", RENEWED, [CRACK, reading("C", pit_mm=5)], firm="firm")
    address = f"campaigns/{draft}/readings/"
    reply = ok(Caller(getattr(world, sender)).upload(address, SHEET, method=method))
    assert PLACE | {"defect": "crack"} in reply["defects_kept"]
    stored = {each["zone"]: each for each in ok(life.api.get(address))["readings"]}
    assert (stored["B"]["defect"], stored["B"]["points_mm"], stored["C"]["pit_mm"]) == ("crack", [11.8], 5)


@pytest.mark.parametrize(
    ("recorder", "sender", "is_removed"),
    [("surveyor", "firm", False), ("firm", "firm", True), ("firm", "surveyor", True)],
)
def test_json_removes_the_senders_own_defects_and_a_surveyors_any(life, world, recorder, sender, is_removed):
    address = f"campaigns/{life.open('renewal', RENEWED, firm='firm')}/readings/"
    ok(Caller(getattr(world, recorder)).post(address, {"readings": [CRACK]}))
    api = Caller(getattr(world, sender))
    ok(api.put(address, {"readings": [CRACK | {"points_mm": [12]}]}))  # Repeating it does not make it theirs.
    reply = ok(api.put(address, {"readings": []}))
    assert reply["defects_removed" if is_removed else "defects_kept"] == [PLACE | {"defect": "crack"}]
    assert bool(ok(api.get(address))["readings"]) != is_removed

"""The findings on the ship's pages, before acceptance and in the repair specification."""

import pytest

from surveys.models import Campaign
from tests.support.forms import send
from tests.support.lives import Life
from tests.support.world import run_jobs

from .bulk_carrier import ALL, BRACKETS, RENEWED, SHIP, THIN_D, gauged

REQUIRED = "Renew the zone D web, at least 12.0 mm thick"


@pytest.fixture
def life(world, client):
    life = Life(world, SHIP)
    life.basis = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D), [BRACKETS | {"frame": "22"}])
    client.force_login(world.surveyor)
    return life


def test_a_repair_visit_is_opened_from_the_findings_and_shows_what_it_closes(life, client):
    address = f"/{life.address}findings/"
    assert REQUIRED in client.get(f"/{life.address}").text
    opened = client.post(address, {"finding": life.findings()[0]["id"], "repair": ""})
    run_jobs()
    assert "It closes a finding of an earlier survey." in client.get(opened.url).text
    review = client.get(f"/campaigns/{Campaign.objects.open().get().pk}/accept/")
    [(_, before, after)] = review.context["effects"]["outcomes"]
    assert (before["outcome"], after.outcome) == ("restricted", "unrestricted")
    assert "1 finding closes" in review.text


def test_a_withdrawal_needs_a_reason_which_the_owner_sees(life, client, world):
    address, data = f"/{life.address}findings/", {"finding": life.findings()[0]["id"], "withdraw": ""}
    assert client.post(address, data).status_code == 400
    client.post(address, data | {"reason": "The <b>probe</b> was loose."})
    client.force_login(world.owner)
    assert "The &lt;b&gt;probe&lt;/b&gt; was loose." in client.get(address).text


def test_the_review_warns_of_a_later_survey(life, client):
    draft = life.open("occasional", "2023-01-10")
    run_jobs()
    assert "A later survey is already accepted" in client.get(f"/campaigns/{draft}/accept/").text
    assert "later survey" in life.api.get(f"campaigns/{draft}/assessment/").json()["caveats"][0]


def test_the_specification_covers_the_findings_of_earlier_surveys(life, client):
    later = life.survey("intermediate", "2026-11-01", gauged("23"))
    [line] = client.get(f"/campaigns/{later}/specification/").context["specification"].lines
    assert (line.work.text, line.where) == ("Renew the zone D web.", "frame 21 port")


def test_a_fitted_repair_cannot_be_edited_in_the_browser(life, client):
    address = f"/{life.address}holds/2/"
    assert f'href="/campaigns/{life.basis}/repairs/"' in client.get(address).text
    refusal = send(client, f"/{life.address}holds/frame/?number=22", "number", {"tripping_brackets": []})
    assert "fitted the tripping brackets on frame 22 port" in refusal.text
    assert life.findings()[-1]["kind"] != "query"

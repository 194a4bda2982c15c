from datetime import timedelta

import pytest

from reports.issuing.warnings import is_loopback
from reports.models import Report
from surveys import clock
from tests.support.pages import filled, text_of
from tests.support.world import run_jobs


@pytest.fixture
def review(world, client):
    client.force_login(world.surveyor)
    return lambda campaign: client.get(f"/campaigns/{campaign.pk}/accept/")


def test_a_draft_without_a_firm_is_submitted_accepted_and_signed_at_once(world, client, review):
    campaign = world.campaign("bulk-11", firm=None)
    address, form = f"/campaigns/{campaign.pk}/accept/", filled(review(campaign)) | {"sign": "yes"}
    assert "Confirm their workmanship" in text_of(client.post(address, form))
    campaign.refresh_from_db()
    assert campaign.state == "draft"

    client.post(address, form | {"workmanship_confirmed": "on"})
    run_jobs()
    assert Report.objects.get(campaign=campaign).is_signed


def test_a_firms_draft_cannot_be_accepted(world, review):
    campaign = world.campaign()
    assert review(campaign).url == campaign.get_absolute_url()


def test_hold_flooding_is_asked_for_while_it_is_not_known(world, client, review):
    ship = world.ship("bulk-11", withstands_hold_flooding=None)
    campaign = world.campaign("bulk-11", ship=ship, state="submitted")
    page = review(campaign)
    assert "Undetermined" in text_of(page)
    client.post(
        f"/campaigns/{campaign.pk}/accept/completed/", filled(page) | {"withstands_hold_flooding": "True"}
    )
    run_jobs()
    text = text_of(review(campaign))
    assert "Unrestricted" in text
    assert "Withstands hold flooding" not in text


def test_the_surveyor_is_warned_of_an_expired_result_and_of_a_local_address(world, review, settings):
    campaign = world.campaign("bulk-11", state="submitted")
    settings.SITE_URL = "https://hullbook.example.org"
    assert review(campaign).context["issuing_warnings"] == []
    settings.SITE_URL = "http://127.0.0.1:8000"
    with clock.pretend(clock.today() + timedelta(days=5 * 365)):
        review(campaign)
        run_jobs()
        text = text_of(review(campaign))
    assert "will be shown as expired" in text
    assert "only this computer can open" in text


def test_loopback_addresses_are_recognised():
    hosts = ["localhost:8000", "[::1]", "127.0.0.2", "192.0.2.1", "localhost.example.org"]
    assert [is_loopback(f"http://{host}") for host in hosts] == [True, True, True, False, False]

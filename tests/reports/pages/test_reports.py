from unittest import mock

from django.urls import reverse

from reports import tasks
from reports.models import Preview
from surveys.services.campaigns import edit_campaign
from tests.support.reports import blank_pages, follow_up
from tests.support.world import run_jobs


def test_a_preview_is_printed_by_a_worker_and_never_served_for_older_data(world, client):
    campaign = world.campaign()
    client.force_login(world.surveyor)
    address = reverse("report-preview-pdf", args=[campaign.pk])
    assert "being printed" in client.post(reverse("report-preview", args=[campaign.pk]), follow=True).text
    with mock.patch("reports.issuing.previews.render", lambda contents: repr(contents.issue).encode()):
        run_jobs()
    assert client.get(address).getvalue() == b"None"
    edit_campaign(world.surveyor, campaign, {"place": "Elsewhere"})
    run_jobs()
    assert client.get(address).status_code == 409
    world.advance(campaign, "accepted")
    assert not Preview.objects.exists()


def test_a_replaced_campaign_leads_to_the_reports_of_the_later_one(world, client):
    campaign = world.campaign(state="accepted")
    client.force_login(world.owner)
    assert "has replaced" not in client.get(reverse("reports", args=[campaign.pk])).text
    later = follow_up(world, campaign)
    page = client.get(reverse("reports", args=[campaign.pk])).text
    assert f'See the reports of <a href="{reverse("reports", args=[later.pk])}">' in page


def test_the_report_prints_the_place_of_issue_that_the_surveyor_types(world, client):
    campaign = world.campaign(state="accepted", place="Example Yard")
    client.force_login(world.surveyor)
    address = reverse("reports", args=[campaign.pk])
    assert 'value="Example Yard"' in client.get(address).text
    client.post(address, {"place": "Example Office"})
    with blank_pages() as render:
        tasks.issue(campaign.reports.get().pk)
    assert render.call_args.args[0].issue.place == "Example Office"

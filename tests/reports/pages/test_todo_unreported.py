"""The campaigns that await their report, on the to-do list."""

from django.urls import reverse

from reports.issuing import request_report
from reports.issuing.revoking import revoke
from reports.issuing.services import awaiting_report
from reports.issuing.validity import reportable
from reports.models import Report
from rules import jobs
from rules.services.history import store_status
from tests.support.pages import text_of
from tests.support.reports import accepted_campaign, follow_up, issued_report


def test_an_accepted_campaign_is_listed_until_its_report_is_asked_for(world, client):
    campaign = accepted_campaign(world)
    client.force_login(world.surveyor)
    page = client.get("/todo/")
    assert reverse("reports", args=[campaign.pk]) in page.text

    request_report(world.surveyor, campaign)
    assert "no report" not in text_of(client.get("/todo/"))

    Report.objects.update(job_state=jobs.FAILED)
    assert "Accepted, with no report yet" in text_of(client.get("/todo/"))


def test_only_those_who_may_issue_it_are_asked_to(world):
    accepted_campaign(world)
    users = ("surveyor", "surveyor_viewer", "other_surveyor", "owner", "firm")
    assert [who for who in users if awaiting_report(getattr(world, who))] == ["surveyor"]


def test_a_follow_up_takes_its_forerunners_place_and_a_revoked_report_is_not_asked_for_again(world):
    later = follow_up(world, accepted_campaign(world))
    assert list(awaiting_report(world.surveyor)) == [later]
    revoke(world.surveyor, issued_report(world, later), "Wrong ship")
    assert not awaiting_report(world.surveyor)
    store_status(later.ship)
    assert not awaiting_report(world.surveyor)


def test_only_the_latest_survey_awaits_a_report_though_the_basis_may_still_have_one(world):
    renewal = world.campaign("tanker-07", state="accepted")
    later = world.campaign("tanker-07", state="accepted", ship=renewal.ship, kind="intermediate")
    assert list(awaiting_report(world.surveyor)) == [later]
    assert reportable(renewal.ship) == {renewal, later}

import hashlib
from datetime import date, timedelta

import pytest
from django.urls import reverse

from rules.models import Snapshot
from surveys import clock
from surveys.models import Campaign, Partnership
from surveys.services import campaigns, entries
from tests.support.pages import filled, text_of
from tests.support.world import run_jobs


def shown(client, user, name, campaign):
    client.force_login(user)
    address = reverse(name, args=[campaign.pk])
    return address, client.get(address)


@pytest.mark.parametrize(
    ("who", "name", "state", "after"),
    [
        ("firm", "submit", "draft", ["submitted"]),
        ("surveyor", "return", "submitted", ["draft"]),
        ("surveyor", "accept", "submitted", ["accepted"]),
        ("surveyor", "void", "accepted", ["void"]),
        ("surveyor", "follow-up", "accepted", ["draft", "accepted"]),
        ("surveyor", "discard", "draft", []),
    ],
)
def test_a_step_is_offered_and_taken_once(world, client, who, name, state, after):
    campaign = world.campaign(state=state)
    address, page = shown(client, getattr(world, who), name, campaign)
    assert address in client.get(reverse("details", args=[campaign.pk])).content.decode()

    form = filled(page) | {"reason": "Hold 1 lacks zone A"}
    assert client.post(address, form).status_code == 302
    again = client.post(address, form, follow=True)
    assert again.status_code == 200
    assert [message.level_tag for message in again.context["messages"]] == ["success", "info"]
    assert [each.state for each in Campaign.objects.all()] == after


def test_the_firm_is_mailed_the_reason_for_a_return(world, client, mailoutbox):
    address, page = shown(client, world.surveyor, "return", world.campaign(state="submitted"))
    assert client.post(address, filled(page)).context["form"].has_error("reason")
    run_jobs()
    mailoutbox.clear()
    client.post(address, filled(page) | {"reason": "Hold 1 lacks zone A"})
    run_jobs()
    assert sorted(mail.to[0] for mail in mailoutbox) == ["firm@example.org", "firm_admin@example.org"]
    assert "Hold 1 lacks zone A" in mailoutbox[0].body


def test_a_draft_that_changed_is_shown_again_before_it_is_discarded(world, client):
    campaign = world.campaign()
    address, page = shown(client, world.surveyor, "discard", campaign)
    campaigns.edit_campaign(world.firm, campaign, {"operator": "G. Gauger"})
    refused = client.post(address, filled(page))
    assert "Someone changed this survey" in text_of(refused)
    client.post(address, filled(refused))
    assert not Campaign.objects.exists()


@pytest.mark.parametrize(
    ("case", "said"), [("bulk-03", ["failing"]), ("bulk-07", ["incomplete"]), ("bulk-11", [])]
)
def test_acceptance_says_plainly_what_it_would_freeze(world, client, case, said):
    _, page = shown(client, world.surveyor, "accept", world.campaign(case, state="submitted"))
    assert [word for word in ("failing", "incomplete") if f"This result is {word}." in text_of(page)] == said
    assert ("open action" in text_of(page)) == (case == "bulk-03")


def test_only_the_result_that_was_seen_is_accepted(world, client):
    campaign = world.campaign("bulk-11", state="submitted")
    address, page = shown(client, world.surveyor, "accept", campaign)
    seen = filled(page) | {"workmanship_confirmed": "on"}
    assert "Confirm their workmanship" in text_of(client.post(address, filled(page)))
    assert client.post(address, seen | {"sha256": ""}).status_code == 200
    with clock.pretend(clock.today() + timedelta(days=1)):
        assert "of another day" in text_of(client.post(address, seen))

    entries.save_repairs(world.surveyor, campaign, {"repairs": []}, replace=True)
    assert "It needs a finished assessment." in text_of(client.get(address))
    run_jobs()
    refused = client.post(address, seen)
    assert "Look at the new result" in text_of(refused)
    assert not Snapshot.objects.exists()
    client.post(address, filled(refused))
    assert Snapshot.objects.get().sha256 == filled(refused)["sha256"] != seen["sha256"]


def test_the_completion_date_is_entered_at_acceptance(world, client):
    campaign = world.campaign(state="submitted", completed=None)
    _, page = shown(client, world.surveyor, "accept", campaign)
    assert "It needs the completion date." in text_of(page)
    address = reverse("accept-completed", args=[campaign.pk])
    too_late = client.post(address, filled(page) | {"completed": "2199-01-01"})
    assert "cannot have been completed after" in text_of(too_late)
    client.post(address, filled(page) | {"completed": "2026-11-28"})
    assert Campaign.objects.get().completed == date(2026, 11, 28)


def test_acceptance_shows_an_approval_that_is_missing_or_expired(world, client):
    address, page = shown(client, world.surveyor, "accept", world.campaign(state="submitted"))
    assert "TM-0001 with no expiry date recorded" in text_of(page)
    Partnership.objects.update(approval_expires=clock.today())
    assert "has expired" not in text_of(client.get(address))
    Partnership.objects.update(approval_expires=date(2026, 11, 1))
    assert "has expired, and did so before the survey was completed" in text_of(client.get(address))
    Partnership.objects.all().delete()
    assert "recorded no approval" in text_of(client.get(address))


def test_the_export_of_an_accepted_campaign_has_the_frozen_hash(world, client):
    _, file = shown(client, world.owner, "campaign-export", world.campaign(state="accepted"))
    assert hashlib.sha256(file.getvalue()).hexdigest() == Snapshot.objects.get().sha256


def test_a_surveyor_is_told_the_way_on_when_the_firm_has_nobody_to_submit(world, client):
    campaign, warning = world.campaign(), "has no user who can submit"
    assert warning not in text_of(shown(client, world.surveyor, "details", campaign)[1])

    campaign.firm.users.exclude(role="viewer").update(is_active=False)
    assert warning not in text_of(shown(client, world.owner, "details", campaign)[1])
    address, page = shown(client, world.surveyor, "details", campaign)
    assert warning in text_of(page)

    assert warning not in text_of(client.post(address, filled(page) | {"firm": ""}, follow=True))
    assert shown(client, world.surveyor, "submit", campaign)[1].status_code == 200

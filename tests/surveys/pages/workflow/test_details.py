from datetime import date

import pytest
from django.urls import reverse

from surveys.models import Campaign
from surveys.models.campaigns import CAMPAIGN_KEYS
from surveys.pages.workflow.forms import DetailsForm
from surveys.services import campaigns, entries
from tests.support.pages import filled, text_of


def opened(client, user, campaign):
    client.force_login(user)
    address = reverse("details", args=[campaign.pk])
    return address, filled(client.get(address))


def test_every_key_of_a_campaign_has_a_field():
    assert {name.partition("__")[0] for name in DetailsForm.base_fields} == {*CAMPAIGN_KEYS, "firm"} - {
        "confirmations"
    }


def test_a_campaign_is_opened_once_however_often_the_form_is_sent(world, client):
    client.force_login(world.surveyor)
    address = reverse("campaign-new", args=[world.ship().imo])
    typed = filled(client.get(address)) | {
        "kind": "renewal",
        "firm": "firm",
        "started": "2026-11-02",
        "rule_set": "s31",
        "rule_set_acceptance": "Letter 7",
        "reduced_extent__holds": ["2"],
        "reduced_extent__reason": "Coating as new",
    }
    client.post(address, typed)
    again = client.post(address, typed)

    campaign = Campaign.objects.get()
    assert campaign.firm == world.firm.organisation
    assert campaign.details().as_json() == {
        "kind": "renewal",
        "started": "2026-11-02",
        "rule_set": "s31",
        "rule_set_acceptance": "Letter 7",
        "reduced_extent": {"holds": [2], "reason": "Coating as new"},
    }
    assert "has been opened since" in text_of(again)
    assert client.post(address, filled(again)).status_code == 302


@pytest.mark.parametrize("case", ["bulk-03", "bulk-12", "tanker-01"])
def test_saving_an_untouched_form_changes_nothing(world, client, case):
    campaign = world.campaign(case)
    assert client.post(*opened(client, world.surveyor, campaign)).status_code == 302
    assert campaign.history.count() == 1


def test_the_fillet_welds_go_through_every_value(world, client):
    campaign = world.campaign("tanker-01")
    for chosen, stored in [("False", False), ("True", True), ("", None), ("False", False), ("", None)]:
        address, form = opened(client, world.surveyor, campaign)
        client.post(address, form | {"fillet_welds_sound": chosen})
        assert Campaign.objects.get().fillet_welds_sound is stored


def test_a_fault_marks_its_field_and_keeps_what_was_typed(world, client):
    address, form = opened(client, world.surveyor, world.campaign())
    typed = {"place": "Another yard", "rule_set": "s31", "reduced_extent__holds": ["1"]}
    response = client.post(address, form | typed)
    assert set(response.context["form"].errors) == {"rule_set_acceptance", "reduced_extent__reason"}
    assert filled(response)["place"] == "Another yard"
    assert Campaign.objects.get().place == "Example Yard"


def test_a_firm_changes_only_its_own_three(world, client):
    address, form = opened(client, world.firm, world.campaign())
    client.post(address, form | {"operator": "G. Gauger", "completed": "2026-01-01", "firm": ""})
    stored = Campaign.objects.get()
    assert (stored.operator, stored.completed, stored.firm.slug) == ("G. Gauger", date(2026, 11, 30), "firm")


def test_another_societys_firm_cannot_be_chosen(world, client):
    address, form = opened(client, world.surveyor, world.campaign())
    response = client.post(address, form | {"firm": "other-firm"})
    assert list(response.context["form"].errors) == ["firm"]
    assert "Example other firm" not in text_of(response)


def test_an_edit_made_meanwhile_is_shown_before_it_is_overwritten(world, client):
    campaign = world.campaign()
    address, form = opened(client, world.surveyor, campaign)
    campaigns.edit_campaign(world.firm, campaign, {"operator": "G. Gauger"})

    refused = client.post(address, form | {"place": "Another yard"})
    assert "Gauging operator: G. Gauger" in text_of(refused)
    assert Campaign.objects.get().place == "Example Yard"
    client.post(address, filled(refused) | {"operator": "G. Gauger"})
    assert Campaign.objects.get().place == "Another yard"


def test_readings_entered_meanwhile_are_no_conflict(world, client):
    campaign = world.campaign()
    address, form = opened(client, world.surveyor, campaign)
    entries.save_readings(world.firm, campaign, {"readings": []}, replace=True)
    assert client.post(address, form | {"place": "Another yard"}).status_code == 302


def test_an_accepted_campaign_is_only_read(world, client):
    address, form = opened(client, world.surveyor, world.campaign("bulk-03", state="accepted"))
    assert "Holds with a reduced extent of gauging Hold 2" in text_of(client.get(address))
    assert "place" not in form
    assert client.post(address, {"kind": "renewal"}).status_code == 409

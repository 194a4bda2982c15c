from importlib import import_module

from django.apps import apps
from django.urls import reverse

from reports.issuing import request_report
from surveys.models import Organisation, ShipCopy
from surveys.services import ships
from tests.support.api import Caller, ok
from tests.support.reports import settle
from tests.support.transfers import accepted_elsewhere, transfer


def test_the_sale_page_adds_the_new_owner_only_if_the_sale_is_saved(world, client):
    ship = world.ship()
    client.force_login(world.surveyor)
    address, sale = reverse("ship-sale", args=[ship.imo]), {"owner": "+", "new_owner": "Invented Lines"}
    assert "Give the owner" in client.post(address, sale | {"new_owner": ""}).text
    assert "Someone changed this ship" in client.post(address, sale | {"revision": ship.revision - 1}).text
    assert not Organisation.objects.filter(name="Invented Lines").exists()
    assert (
        "Invented Lines now owns"
        in client.post(address, sale | {"revision": ship.revision}, follow=True).text
    )


def test_the_former_society_finds_its_report_from_the_fleet_page(world, client):
    campaign = accepted_elsewhere(world)
    report = settle(request_report(world.other_surveyor, campaign))
    client.force_login(world.other_surveyor)
    assert reverse("former-ships") not in client.get(reverse("fleet")).text
    transfer(world, campaign.ship)
    assert reverse("former-ships") in client.get(reverse("fleet")).text
    listing = client.get(reverse("former-ships")).text
    assert report.number in listing
    assert reverse("report-revoke", args=[report.pk]) in listing


def test_the_upgrade_gives_a_firm_the_ship_as_it_was_at_its_last_survey(world):
    ship = accepted_elsewhere(world).ship
    firm, at = Caller(world.other_firm), f"ships/{ship.imo}/"
    then = ok(firm.get(at))
    transfer(world, ship)
    ships.edit_ship(world.surveyor, ship, ship.record().as_json() | {"name": "Renamed"})
    ShipCopy.objects.all().delete()
    import_module("surveys.migrations.0008_copies_of_accepted_ships").copy_ships(apps, None)
    assert ok(firm.get(at)) == then
    assert ShipCopy.objects.get().society == world.other_surveyor.organisation

from reports.issuing.validity import report_validity
from tests.support.forms import send, text_of
from tests.support.markup import fields_of
from tests.support.reports import accepted_campaign, issued_report


def test_an_edit_that_supersedes_a_report_is_saved_only_once_it_is_confirmed(world, client):
    campaign = world.campaign("bulk-11", state="accepted")
    report, ship = issued_report(world, campaign), campaign.ship
    address, draught = f"/ships/{ship.imo}/particulars/", ship.draught_m
    client.force_login(world.surveyor)

    question = send(client, address, "name", {"draught_m": draught - 0.5})
    assert f"{report} will no longer be current" in text_of(question)
    assert "from unrestricted to undetermined" in text_of(question)
    assert (ship.record().draught_m, report_validity(report).status) == (draught, "current")
    assert "A follow-up" not in text_of(client.get("/todo/"))

    assert client.post(address, fields_of(question) | {"effects_confirmed": "yes"}).status_code == 302
    assert ship.record().draught_m == draught - 0.5
    assert "A follow-up" in text_of(client.get("/todo/"))

    undo = f"/ships/{ship.imo}/history/{ship.history.first().pk}/undo/"
    assert "from undetermined to unrestricted" in text_of(client.post(undo))
    client.post(undo, {"effects_confirmed": "yes"})
    assert "A follow-up" not in text_of(client.get("/todo/"))


def test_an_edit_without_effects_is_saved_at_once(world, client):
    campaign = accepted_campaign(world)
    issued_report(world, campaign)
    client.force_login(world.surveyor)
    address = f"/ships/{campaign.ship.imo}/particulars/"
    assert send(client, address, "name", {"port_of_registry": "Valletta"}).status_code == 302

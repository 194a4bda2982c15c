import pytest

from rules.services import corrections
from tests.support.api import Caller, ok, places, refused
from tests.support.thickness import expected, form, renewal, row, thickness_campaign


def without_ids(forms):
    return [
        each | {"rows": [{k: v for k, v in r.items() if k != "id"} for r in each["rows"]]} for each in forms
    ]


@pytest.mark.parametrize("name", ["firm", "csr"])
def test_forms_come_back_as_they_were_sent(world, name):
    firm, given = Caller(world.firm), expected(name)["forms"]
    address = f"campaigns/{thickness_campaign(world).pk}/forms/"
    assert ok(firm.put(address + "?dry_run=1", {"forms": given}))["added"] == 9
    assert ok(firm.get(address)) == {"forms": []}
    ok(firm.put(address, {"forms": given}))
    stored = firm.get(address)
    assert without_ids(stored.json()["forms"]) == given

    for again in ({"forms": given}, stored.json()):
        reply = firm.post(address, again)
        assert (ok(reply)["unchanged"], reply["ETag"]) == (9, stored["ETag"])


def test_post_replaces_by_headings_and_put_replaces_all(world):
    campaign = thickness_campaign(world, form(row(), space="A"), form(row(), space="B"))
    firm, address = Caller(world.firm), f"campaigns/{campaign.pk}/forms/"
    sent = {"forms": [form(row(18), space="B"), form(row(), space="C")]}
    assert ok(firm.post(address, sent)) == {
        "limits_kept": [],
        "limits_removed": [],
        "dry_run": False,
        "added": 1,
        "replaced": 1,
        "removed": 0,
        "unchanged": 0,
    }
    assert ok(firm.put(address, sent))["removed"] == 1
    assert campaign.history.first().before["forms"][0]["space"] == "A"


def test_readings_sent_as_json_leave_the_forms_alone(world):
    campaign = thickness_campaign(world, form(row()))
    ok(Caller(world.firm).put(f"campaigns/{campaign.pk}/readings/", {"readings": []}))
    assert campaign.forms.count() == 1


@pytest.mark.parametrize("sent", [[], [form(row(as_built_mm=18))], [form(row({"S": [19]}))]])
def test_forms_that_would_orphan_a_repair_change_nothing(world, sent):
    campaign = thickness_campaign(world, form(row(15, id="a")), repairs=[renewal("a")])
    firm, address = Caller(world.firm), f"campaigns/{campaign.pk}/forms/"
    before = firm.get(address)
    assert places(firm.put(address, {"forms": sent})) == ["/forms"]
    assert (firm.get(address).json(), firm.get(address)["ETag"]) == (before.json(), before["ETag"])


def test_a_repair_must_name_a_row_that_exists(world):
    campaign = thickness_campaign(world, form(row(15, id="a")))
    surveyor, address = Caller(world.surveyor), f"campaigns/{campaign.pk}/repairs/"
    assert places(surveyor.post(address, {"repairs": [renewal("b")]})) == ["/repairs/0/row"]
    ok(surveyor.post(address, {"repairs": [renewal("a")]}))
    assert ok(surveyor.get(address)) == {"repairs": [renewal("a")]}


def test_a_patch_cannot_give_a_repaired_rows_id_to_another_row(world):
    campaign = thickness_campaign(world, form(row(15, id="a")), repairs=[renewal("a")])
    sent = {"forms": [form(row(15, id="a", member="Web"))]}
    assert places(Caller(world.surveyor).patch(f"campaigns/{campaign.pk}/", sent)) == ["/forms"]


def test_forms_change_only_in_a_draft_and_a_follow_up_copies_them(world):
    campaign = thickness_campaign(world, form(row(15, id="a")), repairs=[renewal("a")], state="accepted")
    refused(Caller(world.firm).put(f"campaigns/{campaign.pk}/forms/", {"forms": []}), 409)
    follow_up = corrections.open_follow_up(world.surveyor, campaign).record()
    assert (follow_up.forms, follow_up.repairs) == (campaign.record().forms, campaign.record().repairs)

"""A limit that a surveyor has set, when readings are sent again. A row is 20 mm thick, and gauged 15 mm."""

import pytest

from rules.engine.thickness import mark_forms
from rules.services import corrections, thickness
from surveys.models import AuditEntry
from surveys.services import campaigns, form_cells, ships
from tests.rules.engine import sample
from tests.support.api import Caller, ok, refused
from tests.support.thickness import form, row, thickness_campaign
from tests.support.world import new_imo

SHEET = "TM4\nTank description:,No. 1 topside tank\nMember,Item,Org. Thk.,Max. Alwb. Dim.,Port\nWeb,{}\n"
WEB = row(15, member="Web", item="M1", allowance_mm=6)


def readings(campaign):
    campaign.refresh_from_db()
    return [each for one in mark_forms(campaign.ship_record(), campaign.record()) for each in one.readings]


def allowances(campaign):
    return [each.allowance_mm for each in readings(campaign)]


def applied(world, campaign, **allowance):
    thickness.apply_allowance(world.surveyor, campaign, readings(campaign), allowance)
    return campaign


def upload(user, campaign, cells, **options):
    return Caller(user).upload(f"campaigns/{campaign.pk}/readings/", SHEET.format(cells).encode(), **options)


@pytest.fixture
def campaign(world):
    return applied(world, thickness_campaign(world, form(WEB)), allowance_percent=20)


def test_no_upload_widens_the_surveyors_limit(world, campaign):
    for user, method in ((world.firm, "POST"), (world.firm, "PUT"), (world.surveyor, "POST")):
        [kept] = ok(upload(user, campaign, "M1,20,6,15.5", method=method))["forms"]["limits_kept"]
        assert (kept["item"], kept["allowance_percent"]) == ("M1", 20)
        assert [(each.mean_mm, each.mark) for each in readings(campaign)] == [(15.5, "renew")]
    for given in (WEB, WEB | {"allowance_mm": None}, WEB | {"allowance_mm": None, "renewal_mm": 14}):
        assert ok(Caller(world.firm).put(f"campaigns/{campaign.pk}/forms/", {"forms": [form(given)]}))[
            "limits_kept"
        ]
        assert allowances(campaign) == [4]
    ok(upload(world.firm, campaign, "M1,20,3,15"))
    ok(upload(world.firm, campaign, "M1,20,6,15"))
    assert allowances(campaign) == [3]


def test_only_a_surveyor_removes_a_row_with_the_surveyors_limit_and_is_told(world, campaign):
    for cells in ("M2,20,6,15", "M1,19,6,15"):
        assert (
            "The surveyor has set the limit"
            in refused(upload(world.firm, campaign, cells), 400)[0]["message"]
        )
    [removed] = ok(upload(world.surveyor, campaign, "M2,20,6,15"))["forms"]["limits_removed"]
    assert (removed["item"], allowances(campaign)) == ("M1", [6])


def test_a_limit_stays_the_surveyors_through_edits_of_cells_and_a_follow_up(world):
    campaign = thickness_campaign(world, form(WEB | {"id": "a"}))

    def edit(user, key, was, text):
        return form_cells.edit_cells(
            user, campaign, [form_cells.FormEdit(row="a", key=key, was=was, text=text)]
        )

    assert not edit(world.surveyor, "allowance", "6.0", "4").faults
    assert edit(world.firm, "allowance", "4.0", "6").faults
    assert edit(world.firm, "as_built_mm", "20.0", "18").faults
    assert not edit(world.surveyor, "allowance", "4.0", "4.5").faults
    follow_up = corrections.open_follow_up(world.surveyor, world.advance(campaign, "accepted"))
    ok(upload(world.firm, follow_up, "M1,20,6,15"))
    assert allowances(follow_up) == [4.5]


def test_a_surveyors_json_sets_a_limit_and_may_widen_it(world):
    campaign, surveyor = thickness_campaign(world, form(WEB)), Caller(world.surveyor)
    ok(surveyor.patch(f"campaigns/{campaign.pk}/", {"forms": [form(WEB | {"allowance_mm": 4})]}))
    ok(upload(world.firm, campaign, "M1,20,6,15"))
    assert allowances(campaign) == [4]
    assert ok(surveyor.put(f"campaigns/{campaign.pk}/forms/", {"forms": [form(WEB)]}))["limits_removed"]
    assert allowances(campaign) == [6]


@pytest.mark.parametrize("cells", ["M1,20,6,15", "M2,20,6,15"], ids=["wider", "other labels"])
def test_a_firm_corrects_its_own_limit_and_the_history_says_so(world, cells):
    campaign = thickness_campaign(world)
    own = WEB | {"allowance_mm": 4, "limit_by_surveyor": True}
    ok(Caller(world.firm).put(f"campaigns/{campaign.pk}/forms/", {"forms": [form(own)]}))
    [removed] = ok(upload(world.firm, campaign, cells))["forms"]["limits_removed"]
    assert (removed["allowance_mm"], allowances(campaign)) == (4, [6])
    assert AuditEntry.objects.filter(campaign=campaign, summary__contains="1 limit widened or removed")


def test_a_frames_reading_keeps_the_surveyors_limit(world):
    ship = ships.add_ship(world.surveyor, sample.ship(imo=new_imo()), "owner")
    data = {"kind": "renewal", "readings": [sample.reading("D", 10.9, allowance_mm=3)]}
    campaign = applied(world, campaigns.open_campaign(world.surveyor, ship, data, "firm"), allowance_mm=1)
    firm, address = Caller(world.firm), f"campaigns/{campaign.pk}/readings/"
    assert ok(firm.upload(address, b"frame,side,zone,thickness\n21,P,D,10.8\n", method="PUT"))["limits_kept"]
    assert [(each.mean_mm, each.mark) for each in readings(campaign)] == [(10.8, "renew")]
    assert ok(firm.post(address, {"readings": [sample.reading("D", 10.9, renewal_mm=9)]}))["limits_kept"]
    refused(firm.put(address, {"readings": []}), 400)
    assert allowances(campaign) == [1]
    assert ok(Caller(world.surveyor).post(address, {"readings": [sample.reading("D", 10.9)]}))[
        "limits_removed"
    ]
    assert allowances(campaign) == []

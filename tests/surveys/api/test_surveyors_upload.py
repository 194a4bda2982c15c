"""A surveyor who was sent the firm's workbook by e-mail takes it through to acceptance."""

from hashlib import sha256

from django.urls import reverse

from reports.document.basis import basis
from reports.issuing.gathering import contents_of
from rules.services import corrections
from surveys.models import Campaign
from tests import cases
from tests.support.api import ok, places, refused
from tests.support.world import run_jobs

WORKBOOK = (cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes()


def printed_facts(campaign):
    snapshot = campaign.snapshot
    return dict(
        basis(contents_of(campaign, snapshot, snapshot.parties, campaign.ship.society, None), [])["facts"]
    )


def test_a_surveyor_submits_a_partners_draft_only_after_uploading_its_workbook(world, surveyor, firm, client):
    campaign = world.campaign("sheets", readings=[])
    at = f"campaigns/{campaign.pk}/"
    ok(firm.upload(at + "readings/", b"frame,side,zone,thickness\n72,P,A,11.5", "first.csv"))
    refused(surveyor.post(at + "submit/"), 403)
    assert ok(surveyor.get("campaigns/?awaiting=me"))["results"] == []

    ok(surveyor.upload(at + "readings/", WORKBOOK, "mailed.xlsx"))
    assert [row["id"] for row in ok(surveyor.get("campaigns/?awaiting=me"))["results"]] == [campaign.pk]
    first, second = ok(surveyor.post(at + "submit/"))["uploads"]
    assert (first["uploaded_by"], first["organisation"]) == ("firm", "Example firm")
    assert (second["uploaded_by"], second["sha256"]) == ("surveyor", sha256(WORKBOOK).hexdigest())
    client.force_login(world.owner)
    assert (
        "“mailed.xlsx”, by surveyor of Example society"
        in client.get(reverse("details", args=[campaign.pk])).text
    )


def test_the_report_names_a_firm_that_is_no_partner_and_who_uploaded(world, surveyor):
    body = cases.raw("sheets")["campaign"] | {"readings": [], "firm_name": "Invented Gauging Ltd"}
    opened = ok(surveyor.post(f"ships/{world.ship('sheets').imo}/campaigns/", body), 201)
    at = f"campaigns/{opened['id']}/"
    assert places(surveyor.patch(at, {"firm": "firm"})) == ["/firm_name"]
    ok(surveyor.upload(at + "readings/", WORKBOOK, "mailed.xlsx"))
    campaign = world.advance(Campaign.objects.get(pk=opened["id"]), "accepted")
    follow_up = corrections.open_follow_up(world.surveyor, campaign)
    run_jobs()
    for facts in map(printed_facts, (campaign, world.advance(follow_up, "accepted"))):
        assert facts["Thickness firm"] == "Invented Gauging Ltd"
        assert facts["The firm's approval"] == "Not recorded"
        assert facts["Readings uploaded by"].startswith("surveyor, Example society, on ")

"""A ship with particulars alone, and its thickness reports over the years, through the API and the pages."""

import json
from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse

from rules import engine
from rules.services import acceptance, corrections, findings, validity
from surveys import records
from surveys.services import ships
from tests.rules.engine import sample
from tests.support.api import Caller, ok
from tests.support.pages import text_of
from tests.support.thickness import REPORTS, expected, form, modern_ship, renewal, row, thickness_campaign
from tests.support.world import run_jobs

WASTED = form(row(15.25, id="a"), row(16.75, id="b", member="Web"), row(19, id="c", member="Bracket"))


@pytest.fixture
def first(world, client):
    client.force_login(world.surveyor)
    return thickness_campaign(world, WASTED, state="accepted", completed="2021-11-30")


def fleet_outcome(world):
    [ship] = ok(Caller(world.owner).get("fleet/"))["results"]
    return ship["outcome"], ship["thickness"] and ship["thickness"]["outcome"]


def open_findings(world, ship):
    listed = ok(Caller(world.owner).get(f"ships/{ship.imo}/findings/"))["results"]
    return {each["kind"]: each["id"] for each in listed if each["state"] == "open"}


def page(client, name, campaign, **query):
    return text_of(client.get(reverse(name, args=[campaign.pk]), query))


@pytest.mark.parametrize("name", ["official", "firm", "csr"])
def test_an_uploaded_workbook_gives_its_counts(world, name):
    firm, campaign = Caller(world.firm), thickness_campaign(world)
    ok(
        firm.upload(
            f"campaigns/{campaign.pk}/readings/", (REPORTS / f"{name}.xlsx").read_bytes(), f"{name}.xlsx"
        )
    )
    run_jobs()
    assert (
        ok(firm.get(f"campaigns/{campaign.pk}/assessment/"))["result"]["thickness"]["counts"]
        == expected(name)["counts"]
    )


def test_the_fleet_has_no_thickness_outcome_before_a_report(world):
    modern_ship(world)
    assert fleet_outcome(world) == ("unrestricted", None)


def test_a_finding_stays_until_a_repair_visit_and_returns_if_that_is_void(world, first):
    thickness_campaign(
        world, form(row(), space="Another tank"), ship=first.ship, state="accepted", completed="2024-06-01"
    )
    assert fleet_outcome(world) == ("unrestricted", "not_compliant")
    body = {"findings": [open_findings(world, first.ship)["renew"]], "completed": "2026-11-30"}
    opened = ok(Caller(world.surveyor).post(f"ships/{first.ship.imo}/repair-visit/", body), 201)
    visit = world.advance(first.ship.campaigns.get(pk=opened["id"]), "accepted")
    assert (fleet_outcome(world)[1], list(open_findings(world, first.ship))) == (
        "compliant",
        ["suspect_area"],
    )
    acceptance.void(world.surveyor, visit, "Wrong ship")
    assert fleet_outcome(world)[1] == "not_compliant"


def test_a_result_with_no_thickness_outcome_stands_until_a_finding_opens(world, first):
    wasted = open_findings(world, first.ship)["renew"]
    repair = {"finding": wasted, "kind": "renewal", "thickness_mm": 20}
    visit = {"ship": first.ship, "state": "accepted", "kind": "occasional"}
    repaired = thickness_campaign(world, completed="2022-01-10", repairs=[repair], **visit)
    assert validity.changes_since(repaired) == []
    later = thickness_campaign(world, completed="2023-01-10", **visit)
    acceptance.void(world.surveyor, repaired, "The plate was never fitted.")
    assert validity.changes_since(later) == [
        "Thickness: the ship's outcome is no longer the one stated here."
    ]


def test_a_repair_visit_closes_the_findings_of_every_kind_of_form(world):
    forms = [form(row(15), kind="TM5", frame="35"), form(row(id="a"), row(14, allowance_mm=None), kind="TM7")]
    review = {"findings": [{"row": "a", "side": "P", "defect": "crack"}]}
    ship = thickness_campaign(world, *forms, thickness_review=review, state="accepted").ship
    assert fleet_outcome(world) == ("restricted", "not_compliant")
    ids = list(open_findings(world, ship).values())
    world.advance(
        findings.open_repair_visit(world.surveyor, ship, ids, {"completed": "2026-12-01"}), "accepted"
    )
    assert (len(ids), fleet_outcome(world)) == (3, ("unrestricted", "compliant"))


def test_a_repair_visit_closes_a_plate_that_was_fitted_too_thin_to_a_suspect_area(world):
    ship = thickness_campaign(world, form(row(16.5)), state="accepted", completed="2021-11-30").ship
    thin = {"finding": open_findings(world, ship)["suspect_area"], "kind": "renewal", "thickness_mm": 10}
    thickness_campaign(world, ship=ship, kind="occasional", repairs=[thin], state="accepted")
    assert fleet_outcome(world)[1] == "not_compliant"
    ids = [open_findings(world, ship)["renew"]]
    world.advance(
        findings.open_repair_visit(world.surveyor, ship, ids, {"completed": "2026-12-01"}), "accepted"
    )
    assert (fleet_outcome(world)[1], open_findings(world, ship)) == ("compliant", {})


def test_a_findings_id_is_the_same_in_the_result_and_after_a_follow_up(world, first):
    ids = open_findings(world, first.ship)
    assert {each["id"] for each in first.snapshot.result["findings"]} == set(ids.values())
    world.advance(corrections.open_follow_up(world.surveyor, first), "accepted")
    assert open_findings(world, first.ship) == ids


def test_a_later_survey_file_has_the_marked_rows_and_gives_the_same_result(world):
    rows = [row(15), *(row(item=str(n)) for n in range(50))]
    first = thickness_campaign(world, form(*rows), state="accepted", completed="2021-11-30")
    snapshot = thickness_campaign(world, form(row(member="Web")), ship=first.ship, state="accepted").snapshot
    file = json.loads(snapshot.survey_text)
    assert len(file["history"]["campaigns"][0]["campaign"]["forms"][0]["rows"]) == 2
    again = engine.assess(records.parse_survey_file(file, snapshot.as_of), snapshot.as_of)
    assert again["thickness"] == snapshot.result["thickness"]
    assert again["thickness"]["outcome"] == "not_compliant"


def test_the_surveyor_renews_what_an_earlier_survey_left_open(world, client, first):
    visit = thickness_campaign(world, ship=first.ship, kind="occasional")
    address, ids = (
        reverse("thickness-findings", args=[visit.pk]),
        list(open_findings(world, first.ship).values()),
    )
    assert "Only a renewal closes this" in text_of(client.post(address, {"finding": ids, "kind": "defect"}))
    client.post(address, {"finding": ids, "kind": "renewal", "grade": "AH32"})
    assert page(client, "thickness-findings", visit).count("Closed Renewed in 20 mm AH32") == 2
    client.post(address, {"finding": ids[:1], "kind": "remove"})
    assert visit.repairs.count() == 1


def test_the_surveyor_matches_an_area_that_has_other_labels(world, client, first):
    later = thickness_campaign(world, form(row(16.4, id="x", member="Web plate")), ship=first.ship)
    area = open_findings(world, first.ship)["suspect_area"]
    assert "Not gauged again" in page(client, "thickness-areas", later)
    data = {"revision": later.revision, "action": "match", "area": area, "row": "x"}
    client.post(reverse("thickness-rows", args=[later.pk]) + f"?area={area}", data)
    assert "Web plate, port 1 20.0 16.4 18.0 % General Gauged again" in page(client, "thickness-areas", later)
    assert "1 of 1 gauged again or renewed. Met" in page(client, "thickness-extent", later)
    client.post(reverse("thickness-untie", args=[later.pk]), {"area": area})
    assert "Not gauged again" in page(client, "thickness-areas", later)


@pytest.mark.parametrize("forms", [[], [form(row(), space="Another tank")]])
def test_a_firm_sees_where_to_gauge_but_no_earlier_reading(world, client, first, forms):
    later = thickness_campaign(world, *forms, ship=first.ship)
    client.force_login(world.firm)
    firm = Caller(world.firm)
    seen = [page(client, name, later) for name in ("campaign", "thickness-areas", "thickness-findings")]
    addresses = (
        f"campaigns/{later.pk}/assessment/",
        f"campaigns/{later.pk}/survey-file/",
        f"ships/{first.ship.imo}/findings/",
    )
    seen += [json.dumps(ok(firm.get(address))) for address in addresses]
    blank = client.get(reverse("readings-export", args=[later.pk]), {"layout": "forms", "blank": ""})
    seen.append(str([list(sheet.values) for sheet in openpyxl.load_workbook(BytesIO(blank.getvalue()))]))
    assert "Web" in seen[1]
    assert not [
        figure for figure in ("15.25", "16.75", "16.8", "16.25") if any(figure in each for each in seen)
    ]


def test_a_trend_runs_from_the_present_plates_first_reading(world, client):
    """In five years, 19 to 18 mm is 0.2 mm a year, which reaches 16 mm in ten more."""
    client.force_login(world.owner)
    earlier = form(row(19), row(15, id="a", member="Web"), row(member="Twin"), row(member="Twin"))
    first = thickness_campaign(
        world, earlier, repairs=[renewal("a")], state="accepted", completed="2021-11-30"
    )
    later = thickness_campaign(
        world, form(row(18), row(19.5, member="Web"), row(18, member="Twin")), ship=first.ship
    )
    text = page(client, "thickness-trends", later)
    assert "Plating, port 20.0 19.0 (2021) → 18.0 (2026) 0.20 Acceptable About 2036" in text
    assert "Web, port 20.0 20.0 (2021) → 19.5 (2026) 0.10 Acceptable Not within 30 years" in text
    assert "Twin" not in text


def test_a_frames_finding_follows_its_renumbering_to_a_repair(world):
    """The web passes annex 2 at 11.5 mm, but has lost more than its form's allowance of 0.4 mm."""
    data = sample.ship()
    ship = ships.add_ship(world.surveyor, data, "owner")
    readings = [
        each | {"allowance_mm": 0.4} if each["zone"] == "C" else each for each in sample.webs("22", C=11.5)
    ]
    thickness_campaign(world, ship=ship, readings=readings, state="accepted")
    assert fleet_outcome(world) == ("restricted", "not_compliant")

    next(frame for hold in data["holds"] for frame in hold["frames"] if frame["number"] == "22")["number"] = (
        "22A"
    )
    ship.refresh_from_db()
    ships.edit_ship(world.surveyor, ship, data)
    visit = findings.open_repair_visit(
        world.surveyor, ship, [open_findings(world, ship)["renew"]], {"completed": "2026-12-01"}
    )
    assert [(each.frame, each.zone) for each in visit.record().repairs] == [("22A", "C")]
    world.advance(visit, "accepted")
    assert fleet_outcome(world)[1] == "compliant"


def test_a_query_on_tm7_holds_the_side_structure_and_a_frames_query_holds_thickness(world):
    on_tm7 = thickness_campaign(world, form(row(12, allowance_mm=10), kind="TM7"), state="accepted")
    assert fleet_outcome(world) == ("undetermined", "incomplete")
    assert on_tm7.snapshot.result["side_structure"]["outcome"] == "incomplete"
    readings = [each | {"allowance_mm": 3} for each in sample.webs("22", C=15)]
    ship = ships.add_ship(world.surveyor, sample.ship(), "owner")
    result = thickness_campaign(world, ship=ship, readings=readings, state="accepted").snapshot.result
    assert ([each["kind"] for each in result["queries"]], result["thickness"]["outcome"]) == (
        ["thick_reading"],
        "incomplete",
    )

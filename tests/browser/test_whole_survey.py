"""Whole surveys, by the browser alone and through real workers."""

import json
import re

from playwright.sync_api import expect
from pypdf import PdfReader

from reports.signing.check import check_signature
from surveys import clock, sheets
from tests import cases
from tests.support.world import new_imo

from . import readings_steps as grid
from .campaign_steps import accept, issue_report, open_campaign, press, submit
from .repair_steps import expect_outcome, open_tab, repair_every_frame
from .ship_steps import BULK_CARRIER, RUNS, enter_bulk_carrier

TODAY = clock.today().isoformat()


def import_ship(page, case):
    imo = new_imo()
    content = json.dumps({"format": 1, "ship": cases.raw(case)["ship"] | {"imo": imo}}).encode()
    page.goto("/ships/import/")
    page.locator("[type=file]").set_input_files(
        {"name": "ship.json", "mimeType": "application/json", "buffer": content}
    )
    page.get_by_label("Owner", exact=True).select_option("Example Bulk Lines")
    press(page, "button", "Import")
    page.wait_for_url(f"**/ships/{imo}/")
    return imo


def first_page_of(path):
    assert check_signature(path.read_bytes(), None).signer.name == "Example Register of Shipping"
    return " ".join(PdfReader(path).pages[0].extract_text().lower().split())


def test_a_bulk_carrier_goes_from_its_survey_file_to_a_signed_report(visit, tmp_path):
    surveyor, expected = visit("surveyor"), cases.expected("sheets")
    imo = import_ship(surveyor, "sheets")
    campaign = open_campaign(surveyor, imo, "Renewal", firm="Example Ultrasonics", completed=TODAY)

    firm = visit("firm")
    grid.upload(firm, campaign, "tm7.xlsx", (cases.FOLDER / "sheets-tm7-s31.xlsx").read_bytes())
    submit(firm)

    assert expected["solas_xii_14"]["outcome"] == "restricted"
    expect_outcome(surveyor, "Restricted")
    actions = [action for frame in expected["annex_2"]["frames"] for action in frame["actions"]]
    expect(surveyor.get_by_role("main")).to_contain_text(re.compile(rf"Open actions\s*\(?{len(actions)}\b"))
    accept(surveyor)
    text = first_page_of(issue_report(surveyor, tmp_path / "report.pdf"))
    assert imo in text
    assert "restricted" in text.split()


def test_a_ship_entered_by_hand_goes_from_failing_to_compliant_through_repairs(visit):
    page = visit("surveyor")
    imo = enter_bulk_carrier(page, BULK_CARRIER)
    campaign = open_campaign(page, imo, "Intermediate", completed=TODAY)
    for hold, (first, _, _) in RUNS.items():
        for side in "PS":
            # Zone B is 12.5 mm as built, so 9 mm is below 0.75 t_AB.
            thinnest = 9 if (hold, side) == (1, "P") else 12.2
            grid.open_grid(page, campaign, hold=hold, side=side)
            rows = [[14.2, thinnest, 12.3, 12.4], [14.1, 12.2, 12.3, 12.3], [14.3, 12.1, 12.2, 12.4]]
            grid.paste(page, f"Frame {first}, zone A web", rows)
            grid.save(page)
    expect_outcome(page, "Restricted")
    repair_every_frame(page)
    expect_outcome(page, "Unrestricted")
    submit(page)
    accept(page, with_repairs=True)
    expect(page.get_by_text("its result is frozen")).to_be_visible()
    page.goto(f"/ships/{imo}/")
    expect(page.locator(".verdict h2").first).to_contain_text("Unrestricted")


def test_a_tanker_goes_from_readings_to_a_signed_report(visit, tmp_path):
    page, survey = visit("surveyor"), cases.survey("tanker-03")
    imo = import_ship(page, "tanker-03")
    campaign = open_campaign(page, imo, "Renewal", completed=TODAY)
    workbook = sheets.write_sections(survey.ship.model_copy(update={"imo": imo}), survey.campaign.readings)
    grid.upload(page, campaign, "tm2-t.xlsx", workbook)

    assert cases.expected("tanker-03")["hull_girder"]["outcome"] == "not_compliant"
    expect_outcome(page, "Not compliant", of="girder")
    open_tab(page, "Readings")
    submit(page)
    accept(page)
    assert "not compliant" in first_page_of(issue_report(page, tmp_path / "report.pdf"))

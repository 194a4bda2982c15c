"""The fleet, a ship's status, the loading check and the digest, as an owner meets them in the demo."""

import openpyxl
from playwright.sync_api import expect

from tests import cases
from tests.support.browser import assert_usable
from tests.support.services import wait_for


def test_an_owner_finds_the_restricted_ship_and_why(visit, tmp_path):
    page = visit("owner", "/fleet/")
    ships = page.locator("table.fleet tbody tr")
    expect(ships.first.locator(".badge.bad").first).to_have_text("Restricted")
    assert_usable(page)

    page.get_by_role("navigation", name="Counts").get_by_role("link", name=" Restricted").first.click()
    expect(page.get_by_label("Outcome")).to_have_value("restricted")
    names = ships.locator("th a").all_inner_texts()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download XLSX").click()
    download.value.save_as(tmp_path / "fleet.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "fleet.xlsx").active
    assert [row[0] for row in sheet.iter_rows(min_row=5, values_only=True)] == names

    page.get_by_label("Search").fill(names[0])
    page.keyboard.press("Enter")
    page.wait_for_url("**/fleet/?search=*")
    ships.locator("th a").first.click()
    expect(page.locator(".verdict h2").first).to_have_text("Restricted")
    assert_usable(page)


def test_an_owner_checks_a_loading_condition(demo, visit):
    """With no survey bulk-11 counts as restricted. A tenth of its second hold is 8,101.5 t."""
    imo = demo.add_ship(cases.raw("bulk-11")["ship"])
    page = visit("owner", f"/ships/{imo}/loading-check/")
    page.get_by_label("Cargo density").fill("3000")
    page.get_by_label("Fuel, ballast and stores").fill("6000")
    page.get_by_label("Cargo in hold 1").fill("80000")
    page.keyboard.press("Enter")
    expect(page.locator("#answer")).to_contain_text("XII/14 forbids this condition")
    expect(page.locator("#answer")).to_contain_text("Hold 2 lacks 8,101.5 t.")
    expect(page.get_by_role("img", name="Hold 2: empty, short")).to_be_visible()
    expect(page.get_by_text("This checks SOLAS XII/14 only.")).to_be_visible()
    assert_usable(page)

    page.get_by_label("Cargo in hold 2").fill("8101.5")
    expect(page.get_by_text("The condition has changed.")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("#answer h2")).to_have_text("XII/14 does not forbid this condition")


def test_the_embedded_worker_mails_an_owner_a_digest_that_can_be_turned_off(demo, visit):
    def digest():
        sent = "".join(path.read_text() for path in demo.folder.glob("mail/*"))
        mails = sent.split("Subject: Your fleet")[1:]
        return next((mail for mail in mails if "To: owner@example.org" in mail and "profile: " in mail), None)

    mail = wait_for(digest)
    assert "FALLING DUE" in mail
    assert len(demo.output.splitlines()) <= 30
    page = visit("owner", mail.split("profile: ")[1].split()[0])
    expect(page.locator("[name=wants_reminders]")).to_be_visible()

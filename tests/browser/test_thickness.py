"""The thickness report in Chromium, from a ship's particulars alone to its signed report."""

from playwright.sync_api import expect

from tests.support.browser import assert_usable
from tests.support.thickness import REPORTS, expected

from . import ship_steps
from .campaign_steps import open_campaign, press
from .readings_steps import upload
from .test_whole_survey import TODAY, first_page_of


def open_review(page, name):
    page.get_by_role("navigation", name="Thickness report").get_by_role("link", name=name).click()
    page.wait_for_load_state()


def test_particulars_and_the_firms_workbook_give_a_signed_report(visit, tmp_path):
    page, counts = visit("surveyor"), expected("firm")["counts"]
    imo = ship_steps.add_ship(page, ship_steps.BULK_CARRIER)
    expect(page.locator("#next-step")).to_contain_text("The particulars are enough for a thickness report")
    campaign = open_campaign(page, imo, "Renewal", completed=TODAY)
    upload(page, campaign, "firm.xlsx", (REPORTS / "firm.xlsx").read_bytes())
    expect(page.locator(".mark-counts")).to_contain_text(
        f"{counts['renew']} Renew {counts['substantial']} Substantial"
    )
    assert_usable(page)

    # The first row is 14 mm thick with an allowance of 3.5 mm, so 10.4 mm must be renewed.
    open_review(page, "Rows")
    first = page.locator("tr[data-row]").first
    port = first.get_by_label("Port", exact=True)
    port.fill("104")
    port.press("Enter")
    expect(page.locator("#grid-fault")).to_contain_text("decimal point")
    port.fill("10,4")
    port.press("Enter")
    expect(first.locator("[data-cell=P-loss]")).to_have_text("25.7Renew")
    expect(page.locator("#grid-status")).to_have_text("All changes are saved.")
    assert_usable(page)

    page.get_by_role("main").get_by_role("search").get_by_label("Mark").select_option("Renew")
    press(page, "button", "Find rows")
    page.wait_for_url("**mark=renew**")
    page.get_by_label("rows found").check()
    page.get_by_label("Steel grade").fill("AH32")
    ship_steps.press(page, "Save", f"The renewal was recorded at {counts['renew'] + 1} readings.")

    open_review(page, "Extent")
    page.get_by_label("Gauged as required").first.check()
    ship_steps.press(page, "Save the checklist", "saved")
    expect(page.get_by_role("row").filter(has_text="Each deck plate")).to_contain_text("Confirmed")

    press(page, "link", "Review and sign…")
    page.locator("[name=workmanship_confirmed]").check()
    expect(page.locator(".verdict").filter(has_text="Thickness")).to_contain_text("Compliant")
    press(page, "button", "Accept and sign")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    download.value.save_as(tmp_path / "report.pdf")
    text = first_page_of(tmp_path / "report.pdf")
    assert imo in text
    assert "thickness" in text

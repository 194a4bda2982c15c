"""An owner plans repairs, on the sample fleet."""

import openpyxl
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.browser import assert_usable


def imo_of(demo, name):
    return next(row["imo"] for row in demo.api("owner").ok("GET", "fleet/")["results"] if name in row["name"])


def downloaded(page, link, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def test_an_owner_gets_a_specification_for_the_yard(demo, visit, tmp_path):
    campaigns = demo.api("owner").ok("GET", f"ships/{imo_of(demo, 'CORMORANT')}/campaigns/")["results"]
    page = visit("owner", f"/campaigns/{max(each['id'] for each in campaigns)}/")
    page.get_by_role("navigation", name="Survey").get_by_role("link", name="Repair specification").click()
    expect(page.get_by_role("heading", name="of work in 2 holds")).to_be_visible()
    page.get_by_role("link", name="See both options").click()
    expect(page.locator("#option")).to_contain_text("Tripping brackets would save")
    expect(page.locator("#option table").last).to_contain_text("Blast and coat")
    assert_usable(page)

    steel = page.locator(".totals tfoot td").first.inner_text()
    first_page = PdfReader(downloaded(page, "Download PDF", tmp_path)).pages[0]
    assert f"In all {steel}" in first_page.extract_text()
    summary = openpyxl.load_workbook(downloaded(page, "Download XLSX", tmp_path))["Summary"]
    assert [f"{row[1]:.3f}" for row in summary.values if row[0] == "In all"] == [steel]


def test_an_owner_reads_the_forecast_and_plots_another_frame(demo, visit):
    page = visit("owner", f"/ships/{imo_of(demo, 'CRANE')}/")
    page.get_by_role("navigation", name="Ship").get_by_role("link", name="Forecast").click()
    expect(page.get_by_text("An estimate for planning.")).to_be_visible()
    frames = page.locator("#frames tbody tr")
    expect(frames.first).to_contain_text("Renew")
    urgent, other = (frames.nth(index).inner_text().split("\t")[0].replace("\xa0", " ") for index in (0, 9))
    expect(page.get_by_role("img", name=f"Web thickness over time, frame {urgent}")).to_be_visible()
    page.get_by_role("link", name=other).click()
    expect(page.get_by_role("img", name=f"Web thickness over time, frame {other}")).to_be_visible()
    assert_usable(page)

    page.locator("#plot [name=frame]").fill("60")
    page.locator("#plot [name=side]").select_option("Starboard")
    page.get_by_role("button", name="Plot").click()
    expect(page.get_by_role("heading", name="Frame 60 starboard, hold 5")).to_be_visible()

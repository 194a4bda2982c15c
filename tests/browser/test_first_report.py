"""Counts the effort from the to-do list to the signed report of a ship with four holds."""

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.world import new_imo

from .ship_steps import BULK_CARRIER, SCANTLING, fill, paste

#: The aft bulkhead, the forward bulkhead, the cargo weight, whether it may be empty, and one position.
HOLDS = "160\t198\t11000\tno\n120\t\t14000\tyes\n80\t\t14000\tno\n40\t\t13000\tyes\t30.5"
#: A table that takes one paste counts as one field. So does a field that must be filled and is still blank.
COUNT_FIELDS = """() =>
    [...document.querySelectorAll("main form[method=post] [required]")].filter(field => !field.value).length
    + document.querySelectorAll("main table[data-field]").length"""


class Effort:
    def __init__(self, page):
        self.page, self.fields, self.forms, self.clicks = page, 0, 0, 0

    def click(self, role, name):
        self.clicks += 1
        self.page.get_by_role(role, name=name).first.click()

    def count_form(self, button):
        expect(self.page.get_by_role("button", name=button)).to_be_visible()
        self.forms += 1
        self.fields += self.page.evaluate(COUNT_FIELDS)


def readings_csv():
    frames = [number for number in range(41, 198) if number % 40]
    webs = {"A": 14.2, "B": 12.2, "C": 12.3, "D": 12.3}
    rows = [f"{frame},{side},{zone},{mm}" for frame in frames for side in "PS" for zone, mm in webs.items()]
    return "\n".join(["Frame,Side,Zone,Gauged", *rows]).encode()


def test_a_ship_takes_40_fields_on_4_forms_and_its_report_20_clicks(visit, tmp_path):
    page = visit("surveyor")
    effort = Effort(page)

    effort.click("link", "Add a ship")
    effort.count_form("Add the ship")
    fill(
        page, BULK_CARRIER | {"IMO number": new_imo(), "Number of holds": "4", "Owner": "Example Bulk Lines"}
    )
    effort.click("button", "Add the ship")
    expect(page.locator("#next-step")).to_contain_text("Add a frame type")
    expect(page.get_by_text("Overdue")).to_have_count(0)

    effort.click("link", "Add a frame type")
    effort.count_form("Save the frame type")
    fill(page, SCANTLING)
    effort.click("button", "Save the frame type")

    effort.count_form("Save the holds")
    paste(page, "Aft bulkhead, hold 1", HOLDS)
    expect(page.locator("#holds-preview")).to_contain_text("161 to 197")
    effort.click("button", "Save the holds")

    expect(page.get_by_text("Saved the holds")).to_be_visible()
    effort.click("link", "Open a survey")
    effort.count_form("Open the survey")
    fill(page, {"Kind of survey": "Renewal"})
    effort.click("button", "Open the survey")

    effort.click("link", "Upload a file")
    effort.clicks += 2  # Opening the file dialogue, and choosing the file in it.
    page.locator("[type=file]").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": readings_csv()}
    )
    effort.click("button", "Preview")
    effort.click("button", "Save readings")

    effort.click("link", "Review and sign")
    fill(page, {"Bottom inspection": "In dry dock"})
    effort.click("button", "Save the details")
    expect(page.locator("#outlook .verdict h2").first).to_contain_text("Unrestricted")
    expect(page.get_by_role("button", name="Accept and sign")).to_be_enabled()
    effort.click("button", "Accept and sign")
    with page.expect_download() as download:
        effort.click("link", "Download the PDF")
    download.value.save_as(tmp_path / "report.pdf")

    assert "unrestricted" in PdfReader(tmp_path / "report.pdf").pages[0].extract_text().lower()
    assert effort.forms == 4
    assert effort.fields <= 40
    assert effort.clicks <= 20

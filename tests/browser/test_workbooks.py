"""A firm's workbook, from the upload in a browser to a signed report."""

from playwright.sync_api import expect

from surveys import clock
from tests import cases
from tests.support.browser import assert_usable
from tests.support.live import hullbook
from tests.surveys.sheets import foreign

from . import readings_steps as grid
from .campaign_steps import accept, issue_report, open_campaign, press, submit
from .test_whole_survey import import_ship


def test_a_report_with_all_forms_goes_to_a_signed_report_that_verifies(visit, demo, tmp_path):
    page = visit("surveyor")
    campaign = open_campaign(
        page, import_ship(page, "sheets"), "Renewal", completed=clock.today().isoformat()
    )
    grid.preview_upload(
        page, campaign, "report.xlsx", (cases.FOLDER / "workbooks/report-all-forms.xlsx").read_bytes()
    )
    page.get_by_label("Zone A, the lower bracket").check()
    expect(page.get_by_role("button", name="Save readings")).to_contain_text("36 added; 4 forms added")
    press(page, "link", "TM7-BC, row 3")
    expect(page.get_by_label("Column T holds")).to_have_value("GAUGED:P:lower")
    assert_usable(page)
    grid.confirm_upload(page)
    submit(page)
    accept(page)
    report = issue_report(page, tmp_path / "report.pdf")

    api = demo.api("surveyor")
    (issued,) = api.ok("GET", f"campaigns/{campaign}/reports/")["results"]
    (tmp_path / "trust.pem").write_bytes(api.request("GET", issued["certificate_url"]).content)
    run = hullbook("verify", report, "--trust", tmp_path / "trust.pem")
    assert run.returncode == 0, run.stdout + run.stderr


def test_a_user_names_the_columns_of_a_chinese_form_and_sees_its_readings(visit):
    page = visit("surveyor")
    campaign = open_campaign(page, import_ship(page, "sheets"), "Renewal")
    grid.preview_upload(page, campaign, "测厚.xlsx", foreign.chinese("一号顶边舱"))
    for letter, code in foreign.CHINESE_MEANINGS.items():
        page.get_by_label(f"Column {letter} holds").select_option(code)
    page.locator("[name=layout]").select_option("TM4")
    press(page, "button", "Apply and read again")
    expect(page.locator("#sheet h3")).to_contain_text("3 readings")
    expect(page.locator("#failures")).to_contain_text("8.8 mm is below its limit of 9 mm")

    page.get_by_label("Column F holds").select_option("IGNORED")
    expect(page.get_by_role("button", name="Save readings")).to_be_disabled()

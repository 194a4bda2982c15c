from playwright.sync_api import expect

from tests import cases
from tests.support.browser import assert_usable


def test_anyone_can_check_a_report_until_it_is_revoked(demo, visit, open_page, tmp_path):
    data, api = cases.raw("tanker-07"), demo.api("surveyor")
    readings = data["campaign"].pop("readings")
    imo = demo.add_ship(data["ship"])
    campaign = f"campaigns/{api.ok('POST', f'ships/{imo}/campaigns/', json=data['campaign'])['id']}/"
    api.ok("PUT", f"{campaign}readings/", json={"readings": readings})
    api.ok("POST", f"{campaign}submit/")
    api.settled(f"{campaign}assessment/")
    api.ok("POST", f"{campaign}accept/", json={"workmanship_confirmed": True})

    page = visit("surveyor", f"/{campaign}reports/")
    page.get_by_role("button", name="Issue the report").dblclick()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    download.value.save_as(pdf := tmp_path / "report.pdf")
    assert_usable(page)
    (report,) = api.ok("GET", f"{campaign}reports/")["results"]

    public = open_page(demo.url)
    public.goto(report["verify_url"])
    public.get_by_label("Your copy").set_input_files(pdf)
    public.get_by_role("button", name="Check the copy").click()
    expect(public.get_by_text("Your copy is identical")).to_be_visible()
    assert_usable(public)

    public.goto("/verify/")
    assert_usable(public)
    public.get_by_label("Drop the report's PDF here").set_input_files(pdf)
    public.get_by_role("button", name="Check the report").click()
    expect(public.get_by_role("heading", name=report["number"])).to_be_visible()

    page.get_by_role("link", name="Revoke").click()
    page.get_by_label("Reason").fill("Issued in error")
    page.get_by_role("button", name="Revoke the report").click()
    expect(page.get_by_text("Reason: Issued in error")).to_be_visible()
    public.goto(report["verify_url"])
    expect(public.get_by_role("heading", name="Revoked")).to_be_visible()


def test_the_signing_page_is_usable(visit):
    assert_usable(visit("surveyor", "/organisation/signing/"))

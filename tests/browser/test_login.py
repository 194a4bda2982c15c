from playwright.sync_api import expect

from tests import cases

from .campaign_steps import press
from .ship_steps import SCANTLING, fill


def test_what_was_typed_outlasts_an_expired_login_and_a_lost_connection(demo, visit):
    imo = demo.add_ship(cases.raw("bulk-01")["ship"])
    page = visit("surveyor", f"/ships/{imo}/scantlings/scantling/")
    fill(page, SCANTLING)
    page.context.clear_cookies()
    fill(page, {"Name": "Kept"})  # The drawing asks to follow it.
    expect(page.get_by_role("dialog")).to_contain_text("Your login has expired", use_inner_text=True)
    press(page, "button", "Back to the page")
    press(page, "button", "Save the frame type")
    with page.expect_popup() as opened:
        press(page, "link", "Log in in a new tab")
    tab = opened.value
    tab.fill("[name=login]", "surveyor")
    tab.fill("[name=password]", demo.access["surveyor"]["password"])
    press(tab, "button", "Log in")
    expect(tab.get_by_role("heading", name="You are logged in again")).to_be_visible()
    tab.close()

    page.context.set_offline(True)
    press(page, "button", "Save the frame type")
    expect(page.get_by_role("dialog")).to_contain_text("did not answer", use_inner_text=True)
    page.context.set_offline(False)
    press(page, "button", "Back to the page")
    press(page, "button", "Save the frame type")
    expect(page.get_by_text("Saved frame type Kept")).to_be_visible()

    page.context.clear_cookies()
    press(page, "button", "Log out")
    expect(page.get_by_role("heading", name="Log in")).to_be_visible()

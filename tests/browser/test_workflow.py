import re

from playwright.sync_api import expect

from tests import cases
from tests.support.browser import assert_usable
from tests.support.pages import picture

from .campaign_steps import press


def test_a_campaign_goes_from_the_surveyor_to_the_firm_and_back(demo, visit):
    case = cases.raw("bulk-01")
    surveyor = visit("surveyor", f"/ships/{demo.add_ship(case['ship'])}/campaigns/new/")
    assert_usable(surveyor)
    surveyor.get_by_label("Kind of survey").select_option("Intermediate")
    surveyor.get_by_label("Thickness firm").select_option("Example Ultrasonics")
    press(surveyor, "button", "Open the survey")
    surveyor.wait_for_url(re.compile(r"/campaigns/\d+/$"))
    path = f"campaigns/{surveyor.url.split('/')[-2]}/"
    demo.api("firm").ok("PUT", f"{path}readings/", json={"readings": case["campaign"]["readings"]})

    firm = visit("firm", f"/{path}files/?frame=43&side=P")
    photo = {"name": "web.png", "mimeType": "image/png", "buffer": picture().read()}
    firm.get_by_label("Photos or PDFs").set_input_files(photo)
    press(firm, "button", "Attach")
    expect(firm.get_by_alt_text("Photo: web.png")).to_have_js_property("naturalWidth", 8)
    press(firm, "link", "Submit…")
    press(firm, "button", "Submit the survey")
    expect(firm.get_by_text("The survey is submitted")).to_be_visible()

    surveyor.goto("/todo/")
    assert_usable(surveyor)
    surveyor.locator(f"a[href='/{path}']", has_text="Review the result").click()
    press(surveyor, "link", "Review and sign…")
    expect(surveyor.get_by_role("button", name="Accept and sign")).to_be_disabled()
    press(surveyor, "button", "Save the details")
    expect(surveyor.get_by_role("button", name="Accept and sign")).to_be_enabled()
    expect(surveyor.get_by_text("This result is failing.")).to_be_visible()
    assert_usable(surveyor)
    press(surveyor, "button", "Accept without signing")
    expect(surveyor.get_by_text("its result is frozen")).to_be_visible()


def test_an_invited_colleague_joins_by_the_link_on_screen(visit, open_page, demo):
    admin = visit("other_surveyor", "/organisation/invite/")
    admin.get_by_label("E-mail address").fill("nina@example.org")
    press(admin, "button", "Invite")
    link = admin.locator(".secret").inner_text()
    assert_usable(admin)

    nina = open_page(demo.url)
    nina.goto(link)
    typed = {"last_name": "New", "username": "nina", "password": "keel bilge", "password_again": "keel bilge"}
    for name, text in typed.items():
        nina.fill(f"[name={name}]", text)
    press(nina, "button", "Join")
    expect(nina.get_by_role("heading", name="To do")).to_be_visible()

"""Nothing that was typed is lost to a bad network or a reload, and the page says what is not saved."""

import pytest
from playwright.sync_api import expect

from tests import cases
from tests.support import thickness
from tests.support.browser import assert_usable

from .campaign_steps import press


@pytest.fixture
def survey(demo):
    """Return the id of a draft survey with one form."""
    imo = demo.add_ship(cases.raw("bulk-01")["ship"])
    body = {"kind": "renewal", "forms": [thickness.form(thickness.row())]}
    return demo.api("surveyor").ok("POST", f"ships/{imo}/campaigns/", json=body)["id"]


def opened(visit, path):
    page = visit("surveyor", path)
    page.on("dialog", lambda dialog: dialog.accept())
    return page


def test_a_form_outlasts_a_reload_a_silent_network_and_a_dropped_connection(demo, visit, survey):
    address = f"/campaigns/{survey}/details/"
    page = opened(visit, address)
    place, unsaved = page.locator("[name=place]"), page.locator("#unsaved")
    save = page.locator("main form button.primary")
    expect(unsaved).to_be_hidden()
    place.fill("Example Yard")
    expect(unsaved).to_contain_text("Not saved yet: Place")
    page.reload()
    expect(place).to_have_value("Example Yard")
    expect(page.get_by_text("is back in the form")).to_be_visible()
    assert_usable(page)

    waiting = []
    page.route("**/session/", waiting.append)
    save.click()
    expect(page.get_by_text("Connecting to Hullbook")).to_be_visible()
    page.locator("[name=operator]").fill("A. Gauger")  # The tab is not frozen.
    page.route(f"**{address}", lambda route: route.abort("connectionreset"), times=1)
    with page.expect_event("requestfailed"):
        waiting[0].continue_()
    page.unroute("**/session/")
    page.wait_for_url("chrome-error://*/**")
    page.goto(address)
    expect(page.locator("[name=operator]")).to_have_value("A. Gauger")

    page.locator("[name=completed]").fill("1990-01-01")
    save.click()
    expect(page.get_by_text("before the ship's delivery")).to_be_visible()
    expect(unsaved).to_contain_text("Not saved yet")
    page.locator("[name=completed]").fill("")
    with page.expect_navigation():
        save.click()
    page.wait_for_function("() => !Object.keys(localStorage).length")
    saved = demo.api("surveyor").ok("GET", f"campaigns/{survey}/")
    assert (saved["place"], saved["operator"]) == ("Example Yard", "A. Gauger")


def test_a_draft_is_shown_but_not_filled_in_once_the_data_has_changed(demo, visit, survey):
    page = opened(visit, f"/campaigns/{survey}/details/")
    page.locator("[name=place]").fill("My yard")
    expect(page.locator("#unsaved")).to_be_visible()
    demo.api("surveyor").ok("PATCH", f"campaigns/{survey}/", json={"place": "Their yard"})
    page.goto(page.url)
    expect(page.locator(".notice.draft")).to_contain_text("My yard")
    expect(page.locator("[name=place]")).to_have_value("Their yard")
    with page.expect_navigation():
        press(page, "button", "Discard what I typed")
    assert page.evaluate("Object.keys(localStorage)") == []


def test_an_editable_table_outlasts_a_reload(demo, visit):
    imo = demo.add_ship(cases.raw("tanker-01")["ship"])
    page = opened(visit, f"/ships/{imo}/sections/section/")
    cell = page.locator("table[data-field] tbody input").first
    cell.fill("DK9")
    expect(page.locator("#unsaved")).to_contain_text("Table")
    page.reload()
    expect(cell).to_have_value("DK9")


def test_a_cell_of_the_thickness_grid_outlasts_a_dropped_connection_and_a_reload(visit, survey):
    page = opened(visit, f"/campaigns/{survey}/thickness/rows/")
    cell = page.locator("#rows input[value='19.0'], #rows input[value='19']").first
    page.context.set_offline(True)
    cell.fill("17.5")
    cell.press("Tab")
    expect(page.locator("#grid-fault")).to_contain_text("did not answer")
    page.context.set_offline(False)
    page.reload()
    expect(cell).to_have_value("17.5")
    expect(page.locator("#grid-fault")).to_contain_text("You typed this earlier")
    cell.press("Enter")
    expect(page.locator("#grid-status")).to_have_text("All changes are saved.")
    assert page.evaluate("Object.keys(localStorage)") == []


def test_a_form_whose_answer_is_slow_says_that_work_goes_on(visit, survey):
    address = f"/campaigns/{survey}/details/"
    page = opened(visit, address)
    # Without the browser's word that a request was stopped, the answer 204 is like one that has not come.
    page.evaluate("navigation.removeEventListener('navigateerror', hideWorking)")
    page.route(f"**{address}", lambda route: route.fulfill(status=204))
    expect(page.locator("#form-progress")).to_be_hidden()
    page.locator("main form button.primary").click(no_wait_after=True)
    expect(page.get_by_text("Working…")).to_be_visible()

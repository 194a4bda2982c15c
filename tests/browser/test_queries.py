"""A query appears where its figure is typed, and the surveyor confirms it."""

from playwright.sync_api import expect

from tests import cases
from tests.support.browser import assert_usable


def test_a_query_appears_as_it_is_typed_and_is_confirmed(demo, visit):
    case = cases.raw("queries/thick-renewal")
    imo = demo.add_ship(case["ship"])
    campaign = demo.api("surveyor").ok("POST", f"ships/{imo}/campaigns/", json=case["campaign"])["id"]
    page = visit("surveyor", f"/campaigns/{campaign}/")
    page.get_by_role("link", name="Correct or confirm").click()
    assert_usable(page)

    page.get_by_role("link", name="Edit the figure").click()
    expect(page.locator(".query-note")).to_contain_text("more than twice")
    assert_usable(page)
    page.get_by_label("Thickness, mm").fill("16")
    expect(page.locator(".query-note")).to_have_count(0)

    page.goto(f"/campaigns/{campaign}/queries/")
    page.get_by_label("Why the figures are correct").fill("A casting was fitted.")
    page.get_by_role("button", name="Confirm this figure").click()
    page.get_by_role("link", name="See the result").click()
    expect(page.locator("#solas h2")).to_contain_text("Unrestricted")

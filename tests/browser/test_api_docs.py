from playwright.sync_api import expect

from tests.support.browser import assert_usable


def test_a_route_can_be_read_and_tried_with_no_other_host(demo, open_page):
    page, asked = open_page(demo.url), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/docs/")
    expect(page.get_by_text("Add readings")).to_be_visible()
    assert_usable(page)

    page.get_by_role("button", name="Authorize").click()
    page.locator(".auth-container input").fill(demo.access["firm"]["token"])
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".btn-done").click()
    page.get_by_text("Say whose token this is").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()

    expect(page.locator(".live-responses-table")).to_contain_text(demo.access["firm"]["organisation"])
    assert all(url.startswith((demo.url, "data:", "blob:")) for url in asked)

"""Steps on a campaign's result and repairs, for any test with a page of that campaign open."""

from playwright.sync_api import expect


def open_tab(page, name):
    page.get_by_role("navigation", name="Survey").get_by_role("link", name=name, exact=True).click()


def expect_outcome(page, words, of="solas"):
    """Waits for the worker. `of` is "solas" or "girder"."""
    open_tab(page, "Result")
    expect(page.locator(f"#{of} h2")).to_contain_text(words)


def save_repairs(page):
    if (grade := page.get_by_label("Steel grade of the renewals")).count() and not grade.input_value():
        grade.fill("AH36")
    page.get_by_role("button", name="Save the selected repairs").click()
    expect(page.get_by_role("heading", name="Recorded repairs")).to_be_visible()


def repair_every_frame(page):
    """Record the proposed repair for each open action."""
    open_tab(page, "Repairs")
    page.get_by_role("link", name="Record repairs for").click()
    page.get_by_label("Select every row").check()
    save_repairs(page)
    expect(page.get_by_text("No action is open.")).to_be_visible()


def renew_members(page, section):
    """Record the proposed renewals of a section."""
    open_tab(page, "Repairs")
    page.locator("#sections tr", has_text=section).get_by_role("link", name="Record renewals").click()
    save_repairs(page)

"""A campaign's way from opening to its signed report."""

import re

from .repair_steps import open_tab


def press(page, role, name):
    page.get_by_role(role, name=name, exact=True).click()


def open_campaign(page, imo, kind, *, firm=None, completed=None):
    """Gives the campaign's key."""
    page.goto(f"/ships/{imo}/campaigns/new/")
    page.get_by_label("Kind of survey").select_option(kind)
    if firm:
        page.get_by_label("Thickness firm").select_option(firm)
    if completed:
        page.locator("[name=completed]").fill(completed)
    press(page, "button", "Open the survey")
    page.wait_for_url(re.compile(r"/campaigns/\d+/$"))
    return int(page.url.split("/")[-2])


def submit(page):
    press(page, "link", "Submit…")
    press(page, "button", "Submit the survey")


def accept(page, *, with_repairs=False):
    press(page, "link", "Review and sign…")
    if with_repairs:
        page.locator("[name=workmanship_confirmed]").check()
    press(page, "button", "Accept without signing")


def issue_report(page, path):
    """Saves the PDF at `path`."""
    open_tab(page, "Reports")
    press(page, "button", "Issue the report")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    download.value.save_as(path)
    return path

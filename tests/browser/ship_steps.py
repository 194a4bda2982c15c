"""Entering a ship by hand, as steps that any walk through the pages can take. The ships are invented."""

import re

from playwright.sync_api import expect

from tests.support.world import new_imo

PARTICULARS = {
    "Name": "Example Harrier",
    "Flag": "Greece",
    "Keel laid": "2003-03-10",
    "Delivered": "2004-04-20",
    "Renewal survey due": "2029-04-20",
    "Load line length": "182",
    "Rule length L": "180",
    "Breadth B": "30",
    "Depth D": "16.5",
    "Draught T": "11.6",
    "Block coefficient": "0.82",
    "Deadweight": "45000",
}
BULK_CARRIER = PARTICULARS | {"Number of holds": "2", "Withstands hold flooding": "Yes", "Bilge keel": "Yes"}
SCANTLING = {
    "Name": "Midship",
    "Frame spacing s": "0.84",
    "Span h": "6.4",
    "Lower end of the span": "5.2",
    "Side shell thickness": "15",
    "Yield stress": "315",
    "Web depth": "400",
    "Flange width": "150",
    "Flange thickness": "16",
    "Symmetric profile": "Yes",
    "Integral brackets": "Yes",
    "Zone A": "14.5",
    "Zone B": "12.5",
    "Zone C": "12.5",
    "Zone D": "12.5",
    "Lower bracket length": "0.9",
    "Lower bracket depth": "650",
    "Lower bracket flange width": "150",
    "Lower bracket flange thickness": "16",
}
#: By hold: its first and last frame, and the first one's x.
RUNS = {1: ("171", "173", "140.2"), 2: ("41", "43", "38.2")}


def fill(scope, values):
    """Type or choose by each field's label, less its unit."""
    for label, value in values.items():
        field = scope.get_by_label(
            re.compile(rf"^{re.escape(label)}(, (mm?|t|%|degrees|N/mm²|cm³))?( optional)?$")
        )
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=value)
        else:
            field.fill(value)


def press(page, button, confirmation):
    page.get_by_role("button", name=button, exact=True).click()
    expect(page.locator(".notice.success, .notice.error:visible")).to_contain_text(confirmation)


def open_tab(page, name):
    page.get_by_role("navigation", name="Ship").get_by_role("link", name=name).click()


def add_ship(page, particulars, *, tanker=False):
    """Ends on the ship's overview, and gives its IMO number. Its owner is the society's first."""
    imo = new_imo()
    page.goto("/ships/new/")
    if tanker:
        page.get_by_role("link", name="Oil tanker").click()
    fill(page, particulars | {"IMO number": imo})
    if "Owner" not in particulars:
        page.get_by_label("Owner", exact=True).select_option(index=1)
    press(page, "Add the ship", "Added")
    return imo


def add_scantling(page, scantling):
    open_tab(page, "Frame types")
    page.get_by_role("link", name="Add a frame type").click()
    fill(page, scantling)
    press(page, "Save the frame type", "Saved frame type")


def paste(page, cell, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.get_by_label(cell, exact=True).press("Control+v")


def add_holds(page, runs):
    """Paste the holds into the empty table, with frames of the ship's only type. Ends on the overview."""
    rows = [
        f"{int(first) - 1}\t{int(last) + 1}\t22000\tno\t{float(x_m) - 0.84:.2f}"
        for first, last, x_m in runs.values()
    ]
    paste(page, "Aft bulkhead, hold 1", "\n".join(rows))
    expect(page.locator("#holds-preview")).to_contain_text("{} to {}".format(*runs[1]))
    press(page, "Save the holds", "Saved the holds")


def enter_bulk_carrier(page, particulars=BULK_CARRIER, scantling=SCANTLING, runs=RUNS):
    """A whole record of two holds with three frames each. Ends on its overview, and gives its IMO number."""
    imo = add_ship(page, particulars)
    add_scantling(page, scantling)
    add_holds(page, runs)
    return imo

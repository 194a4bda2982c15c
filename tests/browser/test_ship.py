import re

from playwright.sync_api import expect

from tests.browser import ship_steps as entry
from tests.browser.ship_steps import fill, open_tab, paste, press
from tests.support.browser import assert_usable

PLATES = "DK1\tdeck\t0\t16,5\t15\t16,5\t14\r\nSS1\tother\t15\t16.5\t15\t0\t15\r\nBT1\tb\t0\t0\t15\t0\t160\r\n"


def test_a_bulk_carrier_is_entered_by_hand(visit, demo):
    page = visit("surveyor", "/ships/import/")
    assert_usable(page)
    imo = entry.enter_bulk_carrier(page)
    expect(page.get_by_text("2 holds, with 6 frames on each side.")).to_be_visible()
    assert_usable(page)

    open_tab(page, "Frame types")
    page.get_by_role("link", name="Midship", exact=True).click()
    fill(page, {"Span h": "7.25"})
    expect(page.locator(".sketch svg")).to_contain_text("h = 7.25 m")
    assert_usable(page)
    press(page, "Save the frame type", "Saved")

    page.get_by_role("link", name="hold 2").click()
    page.get_by_label("Select frame 42").click()
    page.get_by_label("Select frame 43").click(modifiers=["Shift"])
    fill(page, {"Tripping brackets, port": "Yes"})
    press(page, "Apply", "Changed 2 frames")
    assert_usable(page)

    open_tab(page, "Annex 1")
    fill(page, {"7.1 Double continuous welds": "Yes"})
    press(page, "Save", "Saved")
    assert_usable(page)

    ship = demo.api("surveyor").ok("GET", f"ships/{imo}/")
    assert (ship["attestations"], ship["scantlings"]["Midship"]["span_m"]) == ({"7.1": True}, 7.25)
    assert ship["holds"][1]["frames"] == [
        {"number": "41", "x_m": 38.2, "scantling": "Midship"},
        {"number": "42", "x_m": 39.04, "scantling": "Midship", "tripping_brackets": ["P"]},
        {"number": "43", "x_m": 39.88, "scantling": "Midship", "tripping_brackets": ["P"]},
    ]

    for address in ("new", *(f"{imo}/{part}" for part in ("particulars", "scantlings", "holds"))):
        page.goto(f"/ships/{address}/")
        assert_usable(page)


def test_a_tankers_section_takes_a_paste_and_a_run(visit, demo):
    page = visit("surveyor", "/ships/new/")
    imo = entry.add_ship(page, entry.PARTICULARS, tanker=True)
    page.get_by_role("link", name="Add a section").first.click()
    fill(page, {"Name": "Fr 72", "Position x": "90", "Deck line at side": "16.5"})
    fill(page, {"Yield stress, deck": "315", "Yield stress, bottom": "235"})

    paste(page, "Id, plates row 1", PLATES)
    paste(page, "Id, plates row 1", "a slip\tin\nthe wrong\tplace")
    page.keyboard.press("Control+z")
    page.get_by_text("Add a run of longitudinals").click()
    run = {"First id": "DL1", "Last id": "DL12", "Group": "Deck", "Direction": "270", "Step in y": "0.84"}
    run |= {"First at y": "0.84", "First at z": "16.5", "Web height": "300", "Web thickness": "12"}
    fill(page.get_by_role("form", name="Run of longitudinals"), run)
    page.get_by_role("button", name="Add to the table").click()
    expect(page.locator(".sketch svg")).to_contain_text("DL12")
    expect(page.locator(".sketch figcaption")).to_contain_text("plates 3")
    page.get_by_label("Remove longitudinals row 2", exact=True).click()

    press(page, "Save the section", "Correct the marked row of the plates")
    expect(page.get_by_label("Thickness, plates row 3")).to_be_focused()
    assert_usable(page)
    page.keyboard.press("ArrowUp")
    expect(page.locator(".sketch .current")).to_have_text(
        [re.compile("^SS1 port"), re.compile("^SS1 starboard")]
    )
    page.keyboard.type("15.5\n16")
    press(page, "Save the section", "Saved section Fr 72")
    assert_usable(page)

    [section] = demo.api("surveyor").ok("GET", f"ships/{imo}/")["sections"]
    assert [(plate["id"], plate["thickness_mm"]) for plate in section["plates"]] == [
        ("DK1", 14),
        ("SS1", 15.5),
        ("BT1", 16),
    ]
    assert [(each["id"], each["at_m"]) for each in section["longitudinals"]] == [
        (f"DL{n}", [84 * n / 100, 16.5]) for n in (1, *range(3, 13))
    ]

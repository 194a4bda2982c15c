"""The result, the working and the repairs in Chromium, with the real worker behind them."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests import cases
from tests.browser import repair_steps
from tests.support.browser import DESKTOP, assert_usable


def new_campaign(demo, case, **changes):
    data = cases.raw(case)
    imo = demo.add_ship(data["ship"] | changes)
    return demo.api("surveyor").ok("POST", f"ships/{imo}/campaigns/", json=data["campaign"])["id"]


def test_the_result_follows_the_worker_and_keeps_the_readers_place(demo, visit):
    pk = new_campaign(demo, "bulk-03")
    page = visit("surveyor", f"/campaigns/{pk}/")
    expect(page.locator("#solas h2")).to_contain_text("Restricted")
    assert_usable(page)
    assert page.locator("#actions").bounding_box()["y"] < DESKTOP["height"]
    kind = page.locator("#filter-kind")
    kind.focus()
    kind.select_option("defect")
    expect(page.locator("#actions h2")).to_have_text("Open actions 1 of 38")
    top = kind.bounding_box()["y"]

    shown = page.query_selector("#live")
    with page.expect_response(re.compile("/pulse/")):
        pass
    assert shown.evaluate("element => element.isConnected")

    reading = next(each for each in cases.raw("bulk-03")["campaign"]["readings"] if each.get("defect"))
    repair = {key: reading[key] for key in ("frame", "side", "zone", "part") if key in reading}
    demo.api("surveyor").ok(
        "POST", f"campaigns/{pk}/repairs/", json={"repairs": [repair | {"kind": "defect"}]}
    )
    expect(page.locator("#actions h2")).to_have_text("Open actions 0 of 37")
    expect(kind).to_have_value("defect")
    expect(kind).to_be_focused()
    assert kind.bounding_box()["y"] == pytest.approx(top, abs=40)


def on_a_calculator(markup):
    text = re.sub(r"<sup>(.*?)</sup>", r"**\1", markup).removeprefix("= ")
    for sign, python in {"×": "*", "−": "-", "²": "**2", "√": "sqrt", "∛": "cbrt", "°": "*pi/180"}.items():
        text = text.replace(sign, python)
    return eval(text, vars(math).copy())


def test_a_frames_working_can_be_followed_with_a_calculator(demo, visit):
    frame = next(
        f for f in cases.expected("bulk-01")["annex_2"]["frames"] if f["bending"] and f["side"] == "P"
    )
    page = visit("surveyor", f"/campaigns/{new_campaign(demo, 'bulk-01')}/")
    page.get_by_role("link", name=f"Frame {frame['frame']} port:").click()
    expect(page.locator("#findings")).to_contain_text(
        f"{math.ceil(100 * frame['zones']['A']['t_ren']) / 100:.2f}"
    )
    assert page.evaluate("document.documentElement.scrollHeight") < 2500
    page.locator("#working summary").first.click()
    lines = page.locator(".working tr:has(.numbers)").evaluate_all(
        "rows => rows.map(row => ['.numbers', 'strong'].map(part => row.querySelector(part).innerHTML))"
    )
    assert len(lines) > 50
    for numbers, result in lines:
        assert on_a_calculator(numbers) == pytest.approx(on_a_calculator(result), rel=1e-3, abs=1e-3), numbers
    assert_usable(page)
    page.get_by_role("link", name="Starboard side").click()
    expect(page.locator(".verdict h2")).to_contain_text(f"Frame {frame['frame']} starboard")


def test_repairs_take_a_ship_from_restricted_to_unrestricted(demo, visit):
    page = visit("surveyor", f"/campaigns/{new_campaign(demo, 'bulk-08')}/repairs/")
    page.get_by_role("checkbox", name="Renew the zone").first.check()
    page.get_by_role("button", name="Record the selected repairs").click()
    page.get_by_label("Thickness, mm").fill("6")
    page.get_by_label("Steel grade of the renewals").fill("AH32")
    page.get_by_role("button", name="Check without saving").click()
    expect(page.get_by_text("Does not close")).to_be_visible()
    assert_usable(page)
    repair_steps.save_repairs(page)
    expect(page.locator("#recorded")).to_contain_text("6 mm, grade AH32")
    assert_usable(page)

    page.get_by_label("Select every repair shown").check()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Remove selected").click()
    expect(page.locator("#recorded")).to_contain_text("No repair is recorded")
    page.get_by_role("link", name="Record another repair").click()
    assert_usable(page)
    repair_steps.repair_every_frame(page)
    repair_steps.expect_outcome(page, "Unrestricted")


def test_renewals_restore_a_tankers_section(demo, visit):
    page = visit("surveyor", f"/campaigns/{new_campaign(demo, 'tanker-03')}/")
    page.get_by_role("link", name="See the calculation of section Fr 70").click()
    expect(page.locator(".verdict h2")).to_contain_text("Section Fr 70: not compliant")
    assert_usable(page)
    page.get_by_role("link", name="Add a strap").click()
    assert_usable(page)
    repair_steps.renew_members(page, "Fr 70")
    repair_steps.open_tab(page, "Result")
    expect(page.get_by_role("heading", name="Section Fr 70")).to_contain_text("Compliant")
    assert_usable(page)

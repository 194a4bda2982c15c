"""The grid, the upload and the limit sheets. The limits are those of tests/cases/sheets.expected.json:
on frames 72 to 74, t_REN is 11.625, 10.875, 10.5 and 10.5, and t_COAT 12.7125 in A and 11.2125 elsewhere."""

from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from tests import cases
from tests.browser.readings_steps import (
    cell,
    confirm_upload,
    expect_mark,
    open_grid,
    paste,
    press_save,
    preview_upload,
    save,
    show,
    type_rows,
)
from tests.support.browser import assert_usable, log_in
from tests.surveys.sheets import files, forms

A72, B72, A73 = "Frame 72, zone A web", "Frame 72, zone B web", "Frame 73, zone A web"


def new_campaign(demo, case="sheets"):
    imo = demo.add_ship(cases.raw(case)["ship"])
    body = {"kind": "renewal", "firm": demo.access["firm"]["organisation"]}
    return demo.api("surveyor").ok("POST", f"ships/{imo}/campaigns/", json=body)["id"], imo


def stored(demo, campaign, key="points_mm"):
    readings = demo.api("surveyor").ok("GET", f"campaigns/{campaign}/readings/")["readings"]
    return {r.get("member") or r["frame"] + r["zone"]: r[key] for r in readings if key in r}


def test_readings_are_typed_marked_mended_and_saved(demo, visit):
    campaign, _ = new_campaign(demo)
    page = visit("firm", f"/campaigns/{campaign}/readings/")
    type_rows(page, A72, [["11,6", "11.0", "13 13.2 13.4", "-"], ["115", "13"]])
    expect(cell(page, "Frame 74, zone A web")).to_be_focused()
    expect_mark(page, A73, "refused")
    for name, mark in ((A72, "bad"), (B72, "warn"), ("Frame 72, zone C web", "good")):
        expect_mark(page, name, mark)

    press_save(page)
    expect(page.locator("#grid-notice")).to_contain_text("Nothing was saved")
    expect(page.locator("#grid-problems")).to_contain_text("missing decimal point")
    expect(cell(page, A73)).to_be_focused()
    expect(cell(page, A73)).to_have_value("115")
    assert stored(demo, campaign) == {}
    assert_usable(page)

    page.keyboard.type("12.8")
    for key in ("ArrowRight", "Delete", "ArrowUp", "9", "Escape"):
        page.keyboard.press(key)
    show(page, "Pits", "Coating")
    cell(page, f"{B72}, in pit").fill("10.8")
    expect_mark(page, f"{B72}, in pit", "bad")
    cell(page, f"{A72}, coating").fill("g")
    for key in ("Shift+ArrowDown", "Shift+ArrowDown", "Control+d"):
        page.keyboard.press(key)
    save(page)
    assert stored(demo, campaign) == {"72A": [11.6], "72B": [11], "72C": [13, 13.2, 13.4], "73A": [12.8]}
    assert stored(demo, campaign, "coating") == {"72A": "good", "73A": "good", "74A": "good"}
    assert stored(demo, campaign, "pit_mm") == {"72B": 10.8}


def test_a_block_is_pasted_whole_or_not_at_all(demo, visit):
    campaign, _ = new_campaign(demo)
    page = visit("firm", f"/campaigns/{campaign}/readings/")
    paste(page, A73, [["12"]] * 3)
    expect(page.locator("#grid-notice")).to_contain_text("the block has 3 rows, and the grid only 2")
    paste(page, B72, [["12"] * 4])
    expect(page.locator("#grid-notice")).to_contain_text("the block has 4 columns, and the grid only 3")
    paste(page, A72, [["13,5", "-", "", '"12,1\n12,3"'], ["14", "13,25", "n/a", "12"]])
    paste(page, A72, [["9", "9"]])
    page.keyboard.press("Control+z")
    page.get_by_label("Paste each row as the points").check()
    paste(page, "Frame 74, zone D web", [["12", "12,5", "-", "13", "12"]])
    save(page)
    assert stored(demo, campaign) == {
        **{"72A": [13.5], "72D": [12.1, 12.3], "73A": [14], "73B": [13.25], "73D": [12]},
        "74D": [12, 12.5, 13, 12],
    }


def test_two_users_see_each_others_value_before_either_is_lost(demo, visit):
    campaign, _ = new_campaign(demo)
    firm, surveyor = (visit(who, f"/campaigns/{campaign}/readings/") for who in ("firm", "surveyor"))
    type_rows(firm, A72, [["13.1", "12.1"], ["13.3"]])
    expect_mark(firm, A73, "good")
    type_rows(surveyor, A72, [["13.2", "12.2", "12.4"]])
    save(surveyor)

    press_save(firm)
    problems = firm.locator("#grid-problems li")
    expect(problems).to_have_count(2)
    expect(problems.first).to_contain_text("saved “13.2” here meanwhile. You have “13.1”")
    problems.filter(has_text=A72).get_by_role("button", name="Keep mine").click()
    problems.filter(has_text=B72).get_by_role("button", name="Take theirs").click()
    # Their third value has come into a cell that was empty. Typing over it blindly is caught too.
    type_rows(firm, "Frame 72, zone C web", [["12.9"]])
    problems.filter(has_text="saved “12.4”").get_by_role("button", name="Take theirs").click()
    save(firm)
    assert stored(demo, campaign) == {"72A": [13.1], "72B": [12.2], "72C": [12.4], "73A": [13.3]}


def test_typing_outlives_a_lost_connection_a_reload_and_an_expired_login(demo, visit):
    campaign, _ = new_campaign(demo)
    page = visit("firm", f"/campaigns/{campaign}/readings/")
    type_rows(page, A72, [["13"]])
    expect_mark(page, A72, "good")
    page.context.set_offline(True)
    type_rows(page, A72, [["9.5"]])
    press_save(page)
    expect(page.locator("#grid-notice")).to_contain_text("did not answer")
    expect(cell(page, A72).locator("..")).not_to_contain_class("good")
    page.context.set_offline(False)

    warnings = []
    page.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.accept()))
    page.reload()
    expect_mark(page, A72, "bad")
    assert warnings == ["beforeunload"]

    page.context.clear_cookies(name="sessionid")
    press_save(page)
    expect(page.locator("#grid-login")).to_be_visible()
    log_in(page.context.new_page(), demo.access["firm"]["username"], demo.access["firm"]["password"])
    save(page)
    assert stored(demo, campaign) == {"72A": [9.5]}


def test_an_upload_is_previewed_then_confirmed(demo, visit):
    campaign, _ = new_campaign(demo)
    earlier = {"frame": "73", "side": "P", "zone": "C", "points_mm": [12.5]}
    demo.api("firm").ok("POST", f"campaigns/{campaign}/readings/", json={"readings": [earlier]})
    page = visit("firm")
    form = files.as_xlsx(forms.tm7(forms.tm7_row("72", upper=(12.1, "-"), lower=(13.1, None))))
    preview_upload(page, campaign, "hold 1.xlsx", form)
    page.get_by_label("Zone B").click()
    page.get_by_label("Remove them").click()
    expect(page.get_by_role("button", name="Save readings")).to_contain_text("2 added, 1 removed")
    assert_usable(page)
    assert stored(demo, campaign) == {"73C": [12.5]}
    confirm_upload(page)
    expect(cell(page, B72)).to_have_value("13.1")
    assert stored(demo, campaign) == {"72B": [13.1], "72D": [12.1]}


def test_a_tankers_section_shows_diminution(demo, visit):
    campaign, _ = new_campaign(demo, "tanker-01")
    page = visit("surveyor")
    open_grid(page, campaign, section="Fr 60")
    paste(page, "DK1 plate, port", [["12", "12", "12"]])
    expect(page.locator("#grid-notice")).to_contain_text("nothing to gauge")
    type_rows(page, "DK1 plate, port", [["11.05"], ["11.7"]])
    cell(page, "CG plate, centreline").fill("15")
    expect_mark(page, "DK1 plate, port", "warn")
    expect(page.locator(".cells tbody tr").first).to_contain_text("1.9515.0")  # of 13 mm: 1.95 mm, 15 %
    save(page)
    assert stored(demo, campaign) == {"DK1": [11.05], "DK2": [11.7], "CG": [15]}
    assert_usable(page)

    owner = visit("owner")
    open_grid(owner, campaign, section="Fr 60")
    expect(cell(owner, "DK1 plate, port")).not_to_be_editable()
    expect_mark(owner, "DK1 plate, port", "warn")


def test_limit_sheets_print_a_hold_to_a_page(demo, visit):
    _, imo = new_campaign(demo)
    page = visit("firm", f"/ships/{imo}/limits/")
    assert_usable(page)
    first, second = (
        each.extract_text() for each in PdfReader(BytesIO(page.pdf(prefer_css_page_size=True))).pages
    )
    assert all(words in first for words in ("hold 1", imo, "11.63", "12.72"))
    assert all(words in second for words in ("hold 2", imo))

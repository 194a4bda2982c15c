"""What a user does on the pages of readings. A cell is named as a screen reader hears it:
"Frame 72, zone A web", "Frame 72, zone A web, in pit", "DK1 plate, port"."""

from urllib.parse import urlencode

from playwright.sync_api import expect

_PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def open_grid(page, campaign, **where):
    """`hold` and `side`, or `section`."""
    page.goto(f"/campaigns/{campaign}/readings/?{urlencode(where)}")
    expect(page.locator(".cells input").first).to_be_visible()


def cell(page, name):
    return page.locator(".cells").get_by_label(name, exact=True)


def show(page, *choices):
    """Choose a part ("Flange") or more columns ("Pits")."""
    for choice in choices:
        page.locator(".views").get_by_label(choice).check()


def type_rows(page, first_cell, rows):
    """By keyboard alone: Tab along a row, Enter to the next."""
    cell(page, first_cell).click()
    for row in rows:
        for index, text in enumerate(row, 1):
            page.keyboard.type(str(text))
            page.keyboard.press("Enter" if index == len(row) else "Tab")


def paste(page, first_cell, rows):
    """As a spreadsheet on Windows puts the rows on the clipboard."""
    cell(page, first_cell).focus()
    cell(page, first_cell).evaluate(_PASTE, "".join("\t".join(map(str, row)) + "\r\n" for row in rows))


def expect_mark(page, name, mark):
    """`good`, `warn`, `bad` or `refused`."""
    expect(cell(page, name).locator("..")).to_contain_class(mark)


def press_save(page):
    page.get_by_role("button", name="Save", exact=True).click()


def save(page):
    press_save(page)
    expect(page.locator("#grid-state")).to_contain_text("Saved")


def preview_upload(page, campaign, name, content):
    page.goto(f"/campaigns/{campaign}/readings/")
    page.get_by_role("link", name="Upload a file").click()
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("File of readings").set_input_files(file)
    page.get_by_role("button", name="Preview", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text(name)


def confirm_upload(page):
    page.get_by_role("button", name="Save readings").click()
    expect(page.locator(".notice.success")).to_contain_text("Readings from")


def upload(page, campaign, name, content):
    preview_upload(page, campaign, name, content)
    confirm_upload(page)

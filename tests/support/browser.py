"""Chromium, by Playwright."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from .services import chromium

DESKTOP = {"width": 1366, "height": 900}
TABLET = {"width": 820, "height": 1180}
PATIENCE_MS = 60_000
#: Chromium's own traffic, which a test has no use for.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@contextmanager
def launched():
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=QUIET)


def new_page(browser, url, faults):
    """A page with cookies of its own. Script errors and breaches of the security policy go into `faults`."""
    page = browser.new_context(base_url=url, viewport=DESKTOP, locale="en-GB").new_page()
    page.set_default_timeout(PATIENCE_MS)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "console", lambda message: "Content Security Policy" in message.text and faults.append(message.text)
    )
    page.on(
        "response", lambda reply: reply.status >= 500 and faults.append(f"{reply.status} from {reply.url}")
    )
    return page


def log_in(page, username, password):
    page.goto("/accounts/login/")
    page.fill("[name=login]", username)
    page.fill("[name=password]", password)
    page.press("[name=password]", "Enter")
    expect(page.get_by_role("button", name="Log out")).to_be_visible()


def assert_usable(page):
    """axe-core finds no serious fault, no id is used twice, and the page fits a tablet."""
    violations = Axe().run(page).response["violations"]
    serious = [
        (violation["id"], [node["html"][:200] for node in violation["nodes"][:3]])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]
    assert not serious, f"{page.url}: {serious}"
    ids = page.evaluate("[...document.querySelectorAll('[id]:not(svg *)')].map(each => each.id)")
    assert not {each for each in ids if ids.count(each) > 1}, f"{page.url} uses an id twice"
    page.set_viewport_size(TABLET)
    overflow = page.evaluate("document.documentElement.scrollWidth - innerWidth")
    page.set_viewport_size(DESKTOP)
    assert overflow <= 0, f"{page.url} is {overflow} px too wide for a tablet"

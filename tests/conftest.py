import os
from collections import Counter
from contextlib import ExitStack

import pytest
from django.core.cache import cache
from hypothesis import HealthCheck, settings

from tests.support import browser as browsing
from tests.support import services
from tests.support.live import LiveApp
from tests.support.world import World

#: They start processes of their own.
SLOW = ("tests/production/", "tests/config/test_wheel", "tests/config/test_embedded", "tests/releases/")
LACKS = "This machine lacks"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """One worker takes a whole file, or all that use the demo. The slowest go first, so both end together."""
    for item in items:
        fixtures = set(item.fixturenames)
        if {"db", "transactional_db", "demo"} & fixtures or item.get_closest_marker("django_db"):
            item.add_marker("database")
        if {"demo", "browser"} & fixtures or item.get_closest_marker("needs") or item.nodeid.startswith(SLOW):
            item.add_marker("slow")
        item.add_marker(pytest.mark.xdist_group("demo" if "demo" in fixtures else item.location[0]))
    yield
    items.sort(key=lambda item: ("demo" not in item.fixturenames, not item.nodeid.startswith(SLOW)))


def pytest_runtest_setup(item):
    needs = [need for mark in item.iter_markers("needs") for need in mark.args]
    if "browser" in item.fixturenames:
        needs.append("chromium")
    if missing := [need for need in needs if not services.has(need)]:
        pytest.skip(f"{LACKS} {', '.join(missing)}")


def pytest_terminal_summary(terminalreporter):
    """Name the files whose tests were left out, and the programs that they need."""
    left_out = Counter(
        (report.location[0], str(report.longrepr[-1]).partition(LACKS)[2].strip())
        for report in terminalreporter.stats.get("skipped", ())
        if LACKS in str(report.longrepr)
    )
    if left_out:
        terminalreporter.section("left out, because a program is missing")
        for (path, missing), count in sorted(left_out.items()):
            terminalreporter.line(f"{path}: {count} of its tests, without {missing}")
        terminalreporter.line("On Debian, .ci/run installs these programs and runs every test.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"No test may skip in CI: {report.longrepr}"
    return report


@pytest.fixture
def world(db):
    cache.clear()
    return World()


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """One running demo for the whole run. A test that changes anything adds a ship of its own."""
    with ExitStack() as stack:
        env = (
            {"DATABASE_URL": stack.enter_context(services.scratch_database())}
            if services.ON_POSTGRESQL
            else {}
        )
        yield stack.enter_context(LiveApp("demo", tmp_path_factory.mktemp("demo") / "data", env=env))


@pytest.fixture(scope="module")
def browser():
    """For a module only: Playwright runs an event loop, beside which Django refuses to query."""
    with browsing.launched() as launched:
        yield launched


@pytest.fixture
def open_page(browser):
    """`open_page(url)` gives a fresh page. A script error or a server error on it fails the test."""
    faults = []
    yield lambda url: browsing.new_page(browser, url, faults)
    for context in browser.contexts:
        context.close()
    assert not faults


@pytest.fixture(scope="session")
def demo_cookies():
    return {}


@pytest.fixture
def visit(demo, open_page, demo_cookies):
    """`visit("owner", "/fleet/")` gives a page of the demo, logged in."""

    def visit(who, path="/"):
        page = open_page(demo.url)
        if who in demo_cookies:
            page.context.add_cookies(demo_cookies[who])
        else:
            browsing.log_in(page, demo.access[who]["username"], demo.access[who]["password"])
            demo_cookies[who] = page.context.cookies()
        page.goto(path)
        return page

    return visit

"""`hullbook serve` and `hullbook demo` as processes."""

import stat

import psutil
import requests

from tests.support.live import LiveApp, hullbook
from tests.support.services import wait_for


def test_serve_keeps_its_secret_guards_its_folder_and_stops_cleanly(tmp_path):
    folder = tmp_path / "data"
    with LiveApp("serve", folder) as app:
        assert "first administrator" in app.output
        assert requests.get(f"{app.url}/static/css/page.css").ok
        secret = (folder / "secret-key").read_text()
        assert stat.S_IMODE((folder / "secret-key").stat().st_mode) == 0o600
        assert "already running" in hullbook("serve", "--port", 0, "--data-dir", folder).stderr
        taken = hullbook("serve", "--port", app.port, "--data-dir", tmp_path / "other")
        assert f"Port {app.port} cannot be used" in taken.stderr

        parent = psutil.Process(app.process.pid)
        victim, survivor = parent.children()
        victim.kill()
        wait_for(lambda: len(set(parent.children()) - {victim, survivor}) == 1)
        workers = parent.children()
    assert app.process.returncode == 0
    assert "Traceback" not in app.output
    assert not any(worker.is_running() for worker in workers)
    with LiveApp("serve", folder):
        assert (folder / "secret-key").read_text() == secret


def test_the_demo_prints_its_address_and_logins(demo):
    assert demo.url in demo.output
    assert list(demo.access) == ["surveyor", "owner", "firm", "other_surveyor", "other_owner", "other_firm"]
    for login in demo.access.values():
        assert login.keys() == {"username", "password", "token", "organisation"}
        assert login["password"] in demo.output

"""What each release stored and signed still opens and verifies. See `keep`."""

import gzip
import json
import tarfile
from datetime import date, timedelta
from io import StringIO

import pytest
import time_machine
from django.core.management import call_command

from tests.support.live import Api, LiveApp

from .keep import RELEASES

each_release = pytest.mark.parametrize(
    "release", sorted(path.parent for path in RELEASES.glob("*/data.tar.xz")), ids=lambda path: path.name
)


def kept_by(release):
    return json.loads(gzip.decompress((release / "kept.json.gz").read_bytes()))


def within(new, old):
    """`new` without the keys that were added since `old`."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: within(new[key], old[key]) for key in old.keys() & new.keys()}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(within, new, old))
    return new


@each_release
def test_its_data_folder_migrates_and_gives_the_same_replies_and_report(release, tmp_path):
    kept = kept_by(release)
    with tarfile.open(release / "data.tar.xz") as archive:
        archive.extractall(tmp_path / "data", filter="data")
    with LiveApp("serve", tmp_path / "data") as app:
        api = Api(app.url, kept["login"]["token"])
        for address, reply in kept["replies"].items():
            assert within(api.ok("GET", address), reply) == reply, address
        assert api.get(f"reports/{kept['report']}/pdf/").content == (release / "report.pdf").read_bytes()
        assert len(api.ok("GET", "fleet/")["results"]) == 2
        [draft] = api.ok("GET", "campaigns/?state=draft")["results"]
        assert api.settled(f"campaigns/{draft['id']}/assessment/")["state"] == "done"


@each_release
def test_its_report_verifies_while_its_certificate_is_valid(release):
    out = StringIO()
    with time_machine.travel(date.fromisoformat(kept_by(release)["day"]) + timedelta(days=2)):
        call_command(
            "verify", str(release / "report.pdf"), f"--trust={release / 'certificate.pem'}", stdout=out
        )
    assert "Example society" in out.getvalue()

"""Databases in which release 0.1.0 played ships' lives open whole. See `write_lives`."""

import json
import tarfile
from contextlib import ExitStack
from datetime import timedelta
from io import StringIO

import psycopg
import pytest
import time_machine
from django.core.management import call_command

from tests import cases
from tests.support.live import hullbook
from tests.support.lives import frames_of
from tests.support.services import scratch_database

from .keep import RELEASES
from .test_releases import within


@pytest.mark.parametrize(
    "database", ["sqlite", pytest.param("postgresql", marks=pytest.mark.needs("postgresql"))]
)
def test_the_upgrade_keeps_each_ship_as_fitted_and_derives_its_findings(database, tmp_path):
    with tarfile.open(RELEASES / "0.1.0" / f"lives-{database}.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    kept, env = json.loads((tmp_path / "kept.json").read_text()), {"HULLBOOK_DATA_DIR": str(tmp_path)}
    with ExitStack() as stack:
        if database == "postgresql":
            env["DATABASE_URL"] = stack.enter_context(scratch_database())
            load_dump(env["DATABASE_URL"], tmp_path / "dump.sql")
        upgrade = hullbook("migrate", "--verbosity=0", env=env)
        assert upgrade.returncode == 0, upgrade.stderr
        script = "from tests.releases.read_lives import main; main()"
        read = hullbook("shell", "--verbosity=0", "--command", script, env=env)
        assert read.returncode == 0, read.stderr
    found = json.loads(read.stdout)

    for address, reply in kept["replies"].items():
        if reply.get("name") == "EDITED OUT":  # The brackets count again, under a query.
            frames_of(reply)["21"]["tripping_brackets"] = ["P"]
        assert within(found["replies"][address], reply) == reply, address
    for ship in (
        *(found["entered"][name] for name in ("FITTED", "VOIDS", "EDITED OUT")),
        found["after_void"],
    ):
        assert sorted(ship["scantlings"]) == ["F", "H"]
        assert not any(
            each.get("tripping_brackets") or each.get("modified") for each in frames_of(ship).values()
        )
    assert found["entered"]["STRAP"]["sections"][0]["plates"][-1]["id"] == "ST9"

    assert {name: (was, found["fleet"][name]["outcome"]) for name, was in kept["outcomes"].items()} == {
        "FITTED": ("unrestricted", "unrestricted"),
        "VOIDS": ("undetermined", "unrestricted"),
        "EDITED OUT": ("undetermined", "undetermined"),
        "LOOKED ELSEWHERE": ("unrestricted", "restricted"),
        "DAMAGE SURVEY": ("undetermined", "unrestricted"),
        "STRAP": ("compliant", "compliant"),
    }
    assert [each["query"]["kind"] for each in found["findings"]["EDITED OUT"]] == ["fitted_repair"]
    assert "LOOKED ELSEWHERE\n  Status, SOLAS XII/14: was unrestricted, is now restricted" in upgrade.stdout
    assert "Frame 20 port, zone D web: Renew" in upgrade.stdout
    assert "FITTED" not in upgrade.stdout

    assert found["report"]["verification"]["status"] == "current"
    out = StringIO()
    with time_machine.travel(cases.AS_OF + timedelta(days=10)):
        call_command(
            "verify", str(tmp_path / "report.pdf"), f"--trust={tmp_path / 'certificate.pem'}", stdout=out
        )
    assert "Example society" in out.getvalue()


def load_dump(url, path):
    """The lines that start with a backslash are commands of psql, not SQL."""
    statements = "\n".join(line for line in path.read_text().splitlines() if not line.startswith("\\"))
    with psycopg.connect(url) as database:
        database.execute(statements)

"""`python -m tests.releases.keep` adds this release's fixtures. Those of earlier releases never change.

The ships are invented, and the secret key, signing key and token in the archive guard nothing else.
"""

import gzip
import json
import os
import shutil
import sqlite3
import sys
import tomllib
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import django
import requests

from .exports import exports

RELEASES = Path(__file__).parent
ROUTES = ("", "assessment/", "readings/", "repairs/")


def keep(target, data):
    from surveys import clock
    from tests import cases
    from tests.support.live import Api, LiveApp, hullbook

    hullbook("migrate", "--data-dir", data)
    adding = "from tests.support.parties import *; print(json.dumps(add_parties()))"
    access = json.loads(hullbook("shell", "--verbosity=0", "--command", adding, "--data-dir", data).stdout)
    with LiveApp("serve", data) as app:
        api, addresses = Api(app.url, access["surveyor"]["token"]), []
        for case in ("tanker-03", "bulk-12"):
            survey = cases.raw(case)
            ship = f"ships/{api.ok('POST', 'ships/', json=survey['ship'] | {'owner': 'owner'})['imo']}/"
            at = f"campaigns/{api.ok('POST', f'{ship}campaigns/', json=survey['campaign'])['id']}/"
            api.ok("POST", f"{at}submit/")
            api.settled(f"{at}assessment/")
            api.ok("POST", f"{at}accept/", json={"workmanship_confirmed": True})
            addresses += [ship, *(at + route for route in ROUTES)]
        report = api.settled(f"reports/{api.ok('POST', f'{at}reports/')['id']}/")
        draft = api.ok("POST", f"{at}follow-up/")
        addresses += [f"campaigns/{draft['id']}/"]
        replies = {address: api.ok("GET", address) for address in addresses}
        target.mkdir()
        (target / "report.pdf").write_bytes(api.get(f"reports/{report['id']}/pdf/").content)
        (target / "certificate.pem").write_bytes(requests.get(report["certificate_url"]).content)

    with closing(sqlite3.connect(data / "hullbook.sqlite3")) as database:
        database.execute("VACUUM")
    shutil.make_archive(str(target / "data"), "xztar", data)
    kept = {
        "day": str(clock.today()),
        "login": access["surveyor"],
        "report": report["id"],
        "replies": replies,
    }
    (target / "kept.json.gz").write_bytes(gzip.compress(json.dumps(kept).encode()))
    (target / "exports.json").write_text(json.dumps(exports()))


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    version = tomllib.loads((RELEASES.parents[1] / "pyproject.toml").read_text())["project"]["version"]
    if (RELEASES / version).exists():
        sys.exit(f"The fixtures of {version} are kept already.")
    with TemporaryDirectory() as scratch:
        keep(RELEASES / version, Path(scratch) / "data")

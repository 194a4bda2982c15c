"""Plays ships' lives with release 0.1.0, and keeps the database that it wrote.

Run it from a checkout of that release, with HULLBOOK_DATA_DIR set to an empty folder:

    PYTHONPATH=. python PATH/write_lives.py TARGET.tar.xz

With DATABASE_URL it writes to that empty PostgreSQL database, and the archive holds its dump.
The ships are invented, and the keys and the token in the archive guard nothing else.
"""

import json
import os
import shutil
import subprocess
import sys

import django

BRACKETS = {"frame": "21", "side": "P", "kind": "tripping_brackets", "thickness_mm": 12}


def flange(zone, width, frame="22"):
    sizes = {"thickness_mm": 22, "width_mm": width}
    return {"frame": frame, "side": "P", "kind": "renewal", "zone": zone, "part": "flange", **sizes}


def play(api, surveyor):
    """Return the IMO number of each life, and the report that is to be verified."""
    from surveys.steps.repairs import add_strap

    from surveys.models import Campaign
    from tests import cases
    from tests.rules.engine import sample
    from tests.support.api import ok
    from tests.support.world import new_imo, run_jobs

    bulk = sample.ship(keel_laid="2013-04-01", delivered="2014-03-01", renewal_survey_due="2029-03-01")
    whole, ships = sample.gauged(bulk), {}

    def ship(name, data=bulk):
        ships[name] = ok(api.post("ships/", data | {"imo": new_imo(), "name": name, "owner": "owner"}), 201)[
            "imo"
        ]
        return f"ships/{ships[name]}/"

    def accept(campaign):
        ok(api.post(f"campaigns/{campaign}/submit/"))
        run_jobs()
        return ok(api.post(f"campaigns/{campaign}/accept/", {"workmanship_confirmed": True}))["id"]

    def survey(at, completed, repairs=(), readings=whole, kind="intermediate"):
        data = {"kind": kind, "completed": completed, "readings": readings, "repairs": list(repairs)}
        return accept(ok(api.post(f"{at}campaigns/", data), 201)["id"])

    def follow_up(campaign, **changes):
        draft = ok(api.post(f"campaigns/{campaign}/follow-up/"), 201)["id"]
        return ok(api.patch(f"campaigns/{draft}/", changes))["id"]

    def void(campaign):
        ok(api.post(f"campaigns/{campaign}/void/", {"reason": "It was another ship's."}))

    def edit(at, change):
        data = ok(api.get(at))
        change(data)
        ok(api.put(at, data))

    at = ship("FITTED")
    survey(at, "2026-01-10", [BRACKETS, flange("A", 200)])
    last = accept(follow_up(survey(at, "2026-02-10", [flange("B", 180)]), completed="2026-03-01"))
    report = ok(api.post(f"campaigns/{last}/reports/"), 202)["id"]
    follow_up(last)

    at = ship("VOIDS")
    first = survey(at, "2026-01-10", [flange("A", 200, "23")])
    second = survey(at, "2026-02-10", [BRACKETS, flange("A", 220)])
    void(accept(follow_up(second, repairs=[])))
    void(first)

    at = ship("EDITED OUT")
    survey(at, "2026-01-10", [BRACKETS])
    edit(at, lambda data: data["holds"][1]["frames"][0].pop("tripping_brackets"))

    at = ship("LOOKED ELSEWHERE")
    thin = [each | {"points_mm": [8.5]} if each == sample.reading("D", 12) else each for each in whole]
    survey(at, "2024-02-20", readings=thin, kind="renewal")
    edit(at, lambda data: data["holds"][1]["frames"][0].update(number="20"))
    survey(at, "2026-02-10", readings=sample.gauged(bulk, "11", "22"))

    at = ship("DAMAGE SURVEY")
    survey(at, "2026-01-10")
    survey(
        at,
        "2026-02-10",
        [sample.repair("defect", zone="B")],
        [sample.reading("B", defect="crack")],
        "occasional",
    )

    tanker = cases.raw("tanker-07")
    draft = ok(api.post(f"{ship('STRAP', tanker['ship'])}campaigns/", tanker["campaign"]), 201)["id"]
    strap = {"id": "ST9", "group": "deck", "from_m": [1, 10], "to_m": [2, 10], "thickness_mm": 20}
    add_strap(surveyor, Campaign.objects.get(pk=draft), tanker["ship"]["sections"][0]["name"], strap)
    accept(draft)
    run_jobs()
    return ships, report


def write(folder):
    from django.conf import settings
    from django.core.management import call_command
    from django.db import connection

    from surveys import clock
    from surveys.models import Campaign, User
    from tests import cases
    from tests.support.api import Caller, ok
    from tests.support.parties import add_parties

    settings.ALLOWED_HOSTS = ["*"]
    call_command("migrate", verbosity=0)
    with clock.pretend(cases.AS_OF):
        add_parties()
        api = Caller(surveyor := User.objects.get(username="surveyor"))
        ships, report = play(api, surveyor)
        addresses = [f"ships/{imo}/" for imo in ships.values()]
        for campaign in Campaign.objects.all():
            routes = [""] if campaign.is_open else ["", "survey-file/"]
            addresses += [f"campaigns/{campaign.pk}/{route}" for route in routes]
        kept = {
            "outcomes": {row["name"]: row["outcome"] for row in ok(api.get("fleet/"))["results"]},
            "report": report,
            "replies": {address: ok(api.get(address)) for address in addresses},
        }
        certificate = api.client.get(ok(api.get(f"reports/{report}/"))["certificate_url"])
        (folder / "certificate.pem").write_bytes(certificate.getvalue())
    (folder / "kept.json").write_text(json.dumps(kept))
    if url := os.environ.get("DATABASE_URL"):
        options = ["--inserts", "--no-owner", "--no-privileges", f"--file={folder / 'dump.sql'}"]
        subprocess.run(["pg_dump", *options, url], check=True)
    connection.close()


if __name__ == "__main__":
    from config import data_folder

    data_folder.prepare()
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    write(data_folder.location())
    shutil.make_archive(sys.argv[1].removesuffix(".tar.xz"), "xztar", data_folder.location())

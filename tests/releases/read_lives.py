"""Run in `hullbook shell` on an upgraded database. It prints what the API gives on the cases' day."""

import json

from django.conf import settings

from config import data_folder
from rules.services.acceptance import void
from surveys import clock
from surveys.models import Campaign, Ship, User
from tests import cases
from tests.support.api import Caller, ok


def main():
    settings.ALLOWED_HOSTS = ["*"]
    folder = data_folder.location()
    kept = json.loads((folder / "kept.json").read_text())
    with clock.pretend(cases.AS_OF):
        api = Caller(surveyor := User.objects.get(username="surveyor"))
        fleet = {row["name"]: row for row in ok(api.get("fleet/"))["results"]}
        found = {
            "replies": {address: ok(api.get(address)) for address in kept["replies"]},
            "fleet": fleet,
            "findings": {
                name: ok(api.get(f"ships/{row['imo']}/findings/"))["results"] for name, row in fleet.items()
            },
            "report": ok(api.get(f"reports/{kept['report']}/")),
            "entered": {ship.name: ship.entered_record().as_json() for ship in Ship.objects.all()},
        }
        (folder / "report.pdf").write_bytes(api.get(f"reports/{kept['report']}/pdf/").getvalue())
        void(surveyor, Campaign.objects.in_force().get(ship__name="VOIDS"), "It was another ship's.")
        found["after_void"] = Ship.objects.get(name="VOIDS").record().as_json()
    print(json.dumps(found))

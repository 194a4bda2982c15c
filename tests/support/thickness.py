"""Forms, rows and surveys for tests of the thickness report."""

import json
from pathlib import Path

from surveys.services import campaigns, ships

from .world import new_imo

REPORTS = Path(__file__).parents[1] / "cases" / "reports"


def modern_survey():
    """Return the survey file of a bulk carrier that has only its particulars."""
    return json.loads((REPORTS / "ship.json").read_text())


def expected(name):
    """Return the forms and the counts of marks that a sample workbook must give."""
    return json.loads((REPORTS / f"{name}.expected.json").read_text())


def row(gauged=19.0, *, member="Plating", **keys):
    """Return a row of 20 mm with an allowance of 4 mm. A single `gauged` number is its port reading."""
    limit = {} if keys.keys() & {"allowance_percent", "renewal_mm"} else {"allowance_mm": 4.0}
    sides = gauged if isinstance(gauged, dict) else {"P": [gauged]}
    values = {"member": member, "as_built_mm": 20.0, **limit, "gauged_mm": sides, **keys}
    return {key: value for key, value in values.items() if value is not None}


def form(*rows, kind="TM4", space="No. 1 topside tank", **headings):
    return {"form": kind, "space": space, **headings, "rows": list(rows)}


def renewal(row_id, thickness_mm=20.0, side="P"):
    return {"row": row_id, "side": side, "kind": "renewal", "thickness_mm": thickness_mm}


def modern_ship(world):
    return ships.add_ship(world.surveyor, modern_survey()["ship"] | {"imo": new_imo()}, "owner")


def thickness_campaign(world, *forms, ship=None, state="draft", firm="firm", **details):
    """Open a survey with these forms, on a new ship unless one is given, and bring it to a state."""
    data = modern_survey()["campaign"] | {"forms": list(forms)} | details
    campaign = campaigns.open_campaign(world.surveyor, ship or modern_ship(world), data, firm)
    return world.advance(campaign, state)

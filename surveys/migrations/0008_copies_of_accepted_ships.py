"""Gives each firm its copy of the ships on which its campaigns are already accepted."""

import json
from typing import Any

from django.db import migrations


def copy_ships(apps: Any, schema_editor: Any) -> None:
    Snapshot, ShipCopy = apps.get_model("rules", "Snapshot"), apps.get_model("surveys", "ShipCopy")
    rows = Snapshot.objects.exclude(campaign__firm=None).order_by("pk")
    latest = {(firm, ship): pk for firm, ship, pk in rows.values_list("campaign__firm", "campaign__ship", "pk")}
    for (firm_id, ship_id), pk in latest.items():
        snapshot = Snapshot.objects.select_related("campaign__ship").defer("result_text").get(pk=pk)
        record = json.loads(snapshot.survey_text)["ship"]
        ShipCopy.objects.create(
            firm_id=firm_id,
            ship_id=ship_id,
            society_id=party_at_acceptance(apps, snapshot, "society"),
            owner_id=party_at_acceptance(apps, snapshot, "owner"),
            revision=0,
            taken_on=snapshot.accepted_at.date(),
            particulars={key: record[key] for key in record.keys() - {"scantlings", "holds", "sections"}},
            record_text=json.dumps(record),
        )


def party_at_acceptance(apps: Any, snapshot: Any, key: str) -> Any:
    """Return the owner or society that the first later change replaced, or else the present one."""
    ship = snapshot.campaign.ship
    later = ship.history.filter(at__gt=snapshot.accepted_at, before__has_key=key).order_by("pk").first()
    organisations = apps.get_model("surveys", "Organisation").objects
    former = later and organisations.filter(slug=later.before[key]).first()
    return former.pk if former else getattr(ship, f"{key}_id")


class Migration(migrations.Migration):
    dependencies = [("rules", "0001_initial"), ("surveys", "0007_ships_change_hands")]
    operations = [migrations.RunPython(copy_ships, migrations.RunPython.noop)]

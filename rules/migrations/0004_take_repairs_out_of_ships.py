"""Take the repairs that release 0.1 wrote into each ship's frames out of its record again.

That release noted them in `Campaign.carried`. From now on they are derived from the campaigns.
"""

import json
import re
from typing import Any

from django.db import migrations

from surveys import records
from surveys.models.base import stated, stated_rows
from surveys.records.fitted import FittedRepair, frames_by_number
from surveys.records.fitted_edits import entered_part
from surveys.records.identities import elements_of, frame_key, same_elements
from surveys.records.renaming import Renaming

FRAME_KEYS = [
    "number",
    "x_m",
    "scantling",
    "abaft_collision_bulkhead",
    "ice_intermediate",
    "tripping_brackets",
    "modified",
]
HOLD_KEYS = ["number", "max_cargo_t", "may_be_empty", "double_side_width_mm", "frame_count"]
REPAIRED_SCANTLING = re.compile(r" repair \d+$")


def upgrade(apps: Any, schema_editor: Any) -> None:
    ships = apps.get_model("surveys", "Ship").objects.filter(campaigns__snapshot__isnull=False)
    for pk in list(ships.order_by("pk").values_list("pk", flat=True).distinct()):
        ShipUpgrade(apps, pk).run()


class ShipUpgrade:
    def __init__(self, apps: Any, pk: int) -> None:
        self.apps = apps
        self.ship = apps.get_model("surveys", "Ship").objects.get(pk=pk)
        snapshots = apps.get_model("rules", "Snapshot").objects.filter(campaign__ship=pk)
        #: By campaign, in the order of acceptance.
        self.snapshots = {
            each.campaign_id: each
            for each in snapshots.select_related("campaign").defer("result_text").order_by("pk")
        }
        self.campaigns = {pk: each.campaign for pk, each in self.snapshots.items()}
        self.files = {pk: json.loads(each.survey_text) for pk, each in self.snapshots.items()}
        self.record = self.read_ship()
        self.pairs = {pk: same_elements(file["ship"], self.record) for pk, file in self.files.items()}

    def run(self) -> None:
        for campaign in self.campaigns.values():
            first = self.first_survey(campaign)
            campaign.survey_date, campaign.acceptance_order = first.completed, self.snapshots[first.pk].pk
            campaign.save(update_fields=["survey_date", "acceptance_order"])
        for pk, snapshot in self.snapshots.items():
            if snapshot.engine_version == "1.0":
                self.apps.get_model("rules", "UpgradedSnapshot").objects.create(
                    snapshot=snapshot,
                    identities=self.identities(pk),
                    fitted=[each.as_json() for each in self.fitted_in_snapshot(pk)],
                    scantling_names=[each.as_json() for each in self.carried(pk) if each.scantling],
                )
        self.take_repairs_out()

    def first_survey(self, campaign: Any) -> Any:
        return self.first_survey(self.campaigns[campaign.follows_id]) if campaign.follows_id else campaign

    def read_ship(self) -> records.JsonObject:
        ship = self.ship
        columns = {field.name for field in ship._meta.concrete_fields}
        data = stated(ship, [key for key in records.BulkCarrier.model_fields if key in columns])
        data["sections"] = [{"name": row.name, **row.dimensions} for row in ship.sections.order_by("pk")]
        data["scantlings"] = {row.name: row.dimensions for row in ship.scantlings.order_by("pk")}
        data["holds"] = [
            stated(hold, HOLD_KEYS) | {"frames": stated_rows(hold.frames.order_by("pk"), FRAME_KEYS)}
            for hold in ship.holds.order_by("pk")
        ]
        return data

    def identities(self, pk: int) -> dict[str, str]:
        """Give each element of a snapshot the identity of today's element, or else one of its own."""
        today = {each.key for each in elements_of(self.record)}
        keys = (each.key for each in elements_of(self.files[pk]["ship"]))
        found = {key: self.pairs[pk].get(key) or (f"{key}#0" if key in today else key) for key in keys}
        return {key: identity for key, identity in found.items() if key != identity}

    def in_force(self, before: int | None = None) -> list[int]:
        """Return the campaigns that are in force, or that were when the campaign `before` was accepted."""
        accepted = [pk for pk, each in self.campaigns.items() if each.state == "accepted"]
        if before:
            steps = self.apps.get_model("surveys", "AuditEntry").objects.filter(ship=self.ship)
            acceptance = steps.filter(campaign=before, action="campaign.accepted").first()
            voided = steps.filter(action="campaign.voided", pk__lt=acceptance.pk if acceptance else 0)
            void = set(voided.values_list("campaign", flat=True))
            order = self.snapshots[before].pk
            accepted = [pk for pk, each in self.snapshots.items() if each.pk <= order and pk not in void]
        replaced = {self.campaigns[pk].follows_id for pk in accepted}
        return [pk for pk in accepted if pk not in replaced and pk != before]

    def carried(self, pk: int) -> list[FittedRepair]:
        """Return what a campaign wrote into the frames, in its own names."""
        carried: Any = self.campaigns[pk].carried or {"frames": []}
        fitted = []
        for change in carried["frames"]:
            place = {"campaign": pk, "frame": change["frame"], "side": change["side"]}
            if change["tripping_brackets"]:
                fitted.append(FittedRepair(kind="tripping_brackets", **place))
            if name := change["modified"]:
                values = {
                    "scantling": name,
                    "dimensions": carried["scantlings"][name],
                    "replaces": change["was"],
                }
                fitted.append(FittedRepair(kind="flanges", **place, **values))
        return fitted

    def fitted_in_snapshot(self, pk: int) -> list[FittedRepair]:
        """Return the repairs of earlier campaigns that a snapshot's ship shows."""
        ship = self.files[pk]["ship"]
        frames, found = frames_by_number(json.loads(json.dumps(ship))), []
        for repair in reversed([each for earlier in self.in_force(pk) for each in self.carried(earlier)]):
            frame = frames.get(repair.frame or "", {})
            name = frame.get("modified", {}).get(repair.side)
            if repair.kind == "tripping_brackets" and repair.side in frame.get("tripping_brackets", ()):
                found.append(repair)
            elif repair.kind == "flanges" and name and REPAIRED_SCANTLING.search(name):
                # A void made release 0.1 write later repairs anew, perhaps under other names.
                before = repair.replaces if repair.replaces in ship["scantlings"] else None
                dimensions = records.Scantling.model_validate(ship["scantlings"][name])
                found.append(
                    repair.model_copy(
                        update={"scantling": name, "dimensions": dimensions, "replaces": before}
                    )
                )
                frame["modified"][repair.side] = before
        return found[::-1]

    def take_repairs_out(self) -> None:
        carried = [each for pk in self.in_force() for each in self.carried(pk)]
        if not carried:
            return
        renamings = {pk: Renaming.of_pairs(pairs) for pk, pairs in self.pairs.items()}
        today = [renamings[each.campaign].entry(each) for each in carried]
        ship = records.BulkCarrier.model_validate(self.record)
        record, left_out = entered_part(ship, ship, today)
        frames = frames_by_number(record.as_json())
        for row in self.ship.frames.all():
            values = {key: frames[row.number].get(key) for key in ("tripping_brackets", "modified")}
            if any(getattr(row, key) != value for key, value in values.items()):
                type(row).objects.filter(pk=row.pk).update(**values)
        self.ship.scantlings.exclude(name__in=list(record.as_json()["scantlings"])).delete()
        queried = (carried[today.index(each)] for each in left_out)
        self.ship.repair_queries = [
            self.query(number, each) for number, each in enumerate(queried, 1)
        ] or None
        self.ship.save(update_fields=["repair_queries"])

    def query(self, number: int, repair: FittedRepair) -> records.JsonObject:
        """Return the query on a repair that somebody has since edited out of the ship, or altered."""
        pk, key = repair.campaign, frame_key(repair.frame or "")
        wanted = ("renewal", "flange") if repair.kind == "flanges" else ("tripping_brackets", None)
        recorded = [
            each
            for each in self.files[pk]["campaign"]["repairs"]
            if (each.get("frame"), each["side"]) == (repair.frame, repair.side)
            and (each["kind"], each.get("part")) == wanted
        ]
        recorded.sort(key=lambda each: each.get("zone", ""))
        return {
            "id": number,
            "survey": self.first_survey(self.campaigns[pk]).pk,
            "kind": repair.kind,
            "identity": self.identities(pk).get(key, key),
            "side": repair.side,
            "sizes": [
                size for each in recorded for size in (each["thickness_mm"], each.get("width_mm") or 0)
            ],
        }


class Migration(migrations.Migration):
    dependencies = [("rules", "0003_ship_status"), ("surveys", "0011_ship_history")]
    run_before = [("surveys", "0012_remove_carried")]
    operations = [migrations.RunPython(upgrade)]

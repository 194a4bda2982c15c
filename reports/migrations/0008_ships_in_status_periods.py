from datetime import date
from typing import Any

from django.db import migrations, models
from django.db.models import Exists, OuterRef, Q, Subquery

SHIP_COLUMNS = ("society", "owner", "archived_on", "imo", "name", "type", "delivered")


def copy_ships(apps: Any, schema_editor: Any) -> None:
    ship = apps.get_model("surveys", "Ship").objects.filter(pk=OuterRef("ship")).order_by()
    signed = apps.get_model("reports", "Report").objects.filter(job_state="finished")
    apps.get_model("reports", "StatusPeriod").objects.update(
        is_unreported=Q(~Exists(signed.filter(campaign=OuterRef("campaign"))), campaign__isnull=False),
        **{column: Subquery(ship.values(column)) for column in SHIP_COLUMNS},
    )
    if schema_editor.connection.vendor == "postgresql":  # It alters no table that has checks outstanding.
        schema_editor.connection.check_constraints()


def organisation(null: bool = False) -> "models.ForeignKey[models.Model]":
    return models.ForeignKey("surveys.organisation", models.PROTECT, related_name="+", db_index=False, null=null)


def add(name: str, field: "models.Field[Any, Any]") -> migrations.AddField:
    return migrations.AddField("statusperiod", name, field, preserve_default=False)


class Migration(migrations.Migration):
    dependencies = [("reports", "0007_status_period"), ("surveys", "0013_indexes_for_lists")]

    operations = [
        migrations.RemoveIndex("statusperiod", "status_for_lists"),
        add("society", organisation(null=True)),
        add("owner", organisation(null=True)),
        add("archived_on", models.DateField(null=True)),
        add("imo", models.CharField(max_length=7, default="")),
        add("name", models.CharField(max_length=200, default="")),
        add("type", models.CharField(max_length=20, default="")),
        add("delivered", models.DateField(default=date.min)),
        migrations.AddField("statusperiod", "is_unreported", models.BooleanField(default=False)),
        migrations.RunPython(copy_ships, migrations.RunPython.noop),
        migrations.AlterField("statusperiod", "society", organisation()),
        migrations.AlterField("statusperiod", "owner", organisation()),
        migrations.AddIndex(
            "statusperiod",
            models.Index(
                name="status_for_lists",
                condition=Q(archived_on=None),
                fields=[
                    *("last_day", "first_day", "society", "owner", "ship", "gravity", "follow_up_needed"),
                    *("open_actions", "delivered", "next_date", "assessment_due", "applies_from"),
                    *("solas_outcome", "girder_outcome", "type", "name", "imo"),
                ],
            ),
        ),
        migrations.AddIndex(
            "statusperiod",
            models.Index(name="status_unreported", condition=Q(is_unreported=True), fields=["society", "last_day"]),
        ),
    ]

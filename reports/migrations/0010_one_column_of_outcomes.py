from typing import Any

from django.db import migrations, models
from django.db.models.fields.json import KT

WHOSE_AND_WHEN = ("last_day", "first_day", "society", "owner")


def join_outcomes(apps: Any, schema_editor: Any) -> None:
    rows = apps.get_model("reports", "StatusPeriod").objects
    for solas, girder in list(rows.values_list("solas_outcome", "girder_outcome").distinct()):
        alike = rows.filter(solas_outcome=solas, girder_outcome=girder)
        alike.update(counted_outcomes=f" {' '.join(filter(None, (solas, girder)))} ")
        # The rows of release 0.1 have no parts. The upgrade compares their outcomes with those that it derives.
        parts: dict[str, Any] = {
            key: {"outcome": outcome, "reasons": [], "applies_from": None, "due": None, "basis": None}
            for key, outcome in (("solas_xii_14", solas), ("hull_girder", girder))
            if outcome
        }
        alike.filter(parts={}).update(parts=parts)
    finish_checks(schema_editor)


def split_outcomes(apps: Any, schema_editor: Any) -> None:
    apps.get_model("reports", "StatusPeriod").objects.update(
        solas_outcome=KT("parts__solas_xii_14__outcome"), girder_outcome=KT("parts__hull_girder__outcome")
    )
    finish_checks(schema_editor)


def finish_checks(schema_editor: Any) -> None:
    if schema_editor.connection.vendor == "postgresql":  # It alters no table that has checks outstanding.
        schema_editor.connection.check_constraints()


def index(name: str, *fields: str) -> migrations.AddIndex:
    return migrations.AddIndex(
        "statusperiod", models.Index(name=name, condition=models.Q(archived_on=None), fields=list(fields))
    )


class Migration(migrations.Migration):
    dependencies = [("reports", "0009_indexes_for_usual_lists")]

    operations = [
        migrations.RemoveIndex("statusperiod", "status_for_lists"),
        migrations.RemoveIndex("statusperiod", "status_by_outcome"),
        migrations.AddField(
            "statusperiod", "counted_outcomes", models.CharField(max_length=200, default=""), preserve_default=False
        ),
        migrations.RunPython(join_outcomes, split_outcomes),
        *(
            migrations.RemoveField("statusperiod", name)
            for name in ("solas_outcome", "side_due", "girder_outcome", "girder_due", "girder_campaign")
        ),
        index(
            "status_for_lists",
            *WHOSE_AND_WHEN,
            *("ship", "gravity", "follow_up_needed"),
            *("open_actions", "delivered", "next_date", "assessment_due", "applies_from"),
            *("counted_outcomes", "type", "name", "imo"),
        ),
        index("status_by_outcome", "counted_outcomes", *WHOSE_AND_WHEN),
    ]

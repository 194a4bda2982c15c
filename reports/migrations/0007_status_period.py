import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("reports", "0006_index_for_lists")]

    operations = [
        migrations.RenameModel("Standing", "StatusPeriod"),
        migrations.RenameIndex("statusperiod", old_name="standing_for_lists", new_name="status_for_lists"),
        migrations.RemoveConstraint("statusperiod", "one_standing_from_a_day"),
        migrations.AddConstraint(
            "statusperiod", models.UniqueConstraint(fields=("ship", "first_day"), name="one_status_from_a_day")
        ),
        migrations.AlterField(
            "statusperiod",
            "ship",
            models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="status_periods",
                to="surveys.ship",
            ),
        ),
    ]

from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("surveys", "0011_ship_history")]

    operations = [migrations.RemoveField(model_name="campaign", name="carried")]

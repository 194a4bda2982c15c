from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("rules", "0004_take_repairs_out_of_ships")]

    operations = [migrations.RenameModel(old_name="Withdrawal", new_name="FindingWithdrawal")]

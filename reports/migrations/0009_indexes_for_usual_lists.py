from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('reports', '0008_ships_in_status_periods'),
        ('surveys', '0013_indexes_for_lists'),
    ]

    operations = [
        migrations.AddIndex(
            model_name='statusperiod',
            index=models.Index(condition=models.Q(('archived_on', None)), fields=['gravity', 'last_day', 'first_day', 'society', 'owner', 'ship', 'next_date', 'name', 'imo'], name='status_by_gravity'),
        ),
        migrations.AddIndex(
            model_name='statusperiod',
            index=models.Index(condition=models.Q(('archived_on', None)), fields=['solas_outcome', 'girder_outcome', 'last_day', 'first_day', 'society', 'owner'], name='status_by_outcome'),
        ),
        migrations.AddIndex(
            model_name='statusperiod',
            index=models.Index(condition=models.Q(('archived_on', None)), fields=['assessment_due', 'last_day', 'first_day', 'society', 'owner', 'follow_up_needed', 'ship', 'name', 'imo'], name='status_by_due_date'),
        ),
        migrations.AddIndex(
            model_name='statusperiod',
            index=models.Index(condition=models.Q(('follow_up_needed', True)), fields=['last_day'], name='status_needing_follow_up'),
        ),
    ]

from django.db import models

from rules.models import Job
from surveys.models import Ship


class Reassessment(Job):
    """This job assesses one ship with today's engine. Each run of `hullbook reassess` replaces the rows."""

    TASK = "reports.tasks.reassess"
    IN_BACKGROUND = True

    ship = models.OneToOneField(Ship, models.CASCADE, related_name="+")
    #: A worker that has another version of the engine refuses the job.
    engine_version = models.CharField(max_length=20)
    #: Each entry is a `reports.fleet.reassessment.ReassessedOutcome`.
    changes = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"Reassessment of ship {self.ship_id}"

"""The repairs that make the ship as fitted differ from its record."""

from django.db import models


class FittedRepair(models.Model):
    """A repair that is part of the ship as fitted. The rows are derived from the surveys in force."""

    ship = models.ForeignKey("Ship", models.CASCADE, related_name="fitted_repairs")
    campaign = models.ForeignKey("Campaign", models.CASCADE, related_name="+")
    details = models.JSONField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Repair fitted by campaign {self.campaign_id}"

from django.db import models


class FittedRepair(models.Model):
    """This is a repair that changed the ship's structure. The rows are derived from the accepted surveys."""

    ship = models.ForeignKey("Ship", models.CASCADE, related_name="fitted_repairs")
    campaign = models.ForeignKey("Campaign", models.CASCADE, related_name="+")
    details = models.JSONField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Repair fitted by campaign {self.campaign_id}"

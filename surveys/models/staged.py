"""A file of readings that waits between its preview and its confirmation."""

from django.db import models
from django.utils import timezone

from .campaigns import Campaign
from .people import User


class StagedFile(models.Model):
    """Only its sender sees it. See `surveys.services.staging`."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="+")
    filename = models.CharField(max_length=200)
    #: In the row, so that every web server has it and no deletion leaves a file behind.
    content = models.BinaryField()
    staged_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "campaign"], name="one_staged_file_of_a_user")]

    def __str__(self) -> str:
        return self.filename

"""Store uploads that wait for confirmation, and the meanings that users have given to column headings."""

from django.db import models
from django.utils import timezone

from .campaigns import Campaign
from .people import Organisation, User


class StagedFile(models.Model):
    """This uploaded file waits until its sender confirms the preview. No other user can see it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="+")
    filename = models.CharField(max_length=200)
    #: It is kept in the database, so that every web server can read it and it is deleted with the row.
    content = models.BinaryField()
    #: What the sender has corrected in the preview, as `sheets.Corrections`.
    corrections = models.JSONField(default=dict)
    staged_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "campaign"], name="one_staged_file_of_a_user")]

    def __str__(self) -> str:
        return self.filename


class RememberedHeader(models.Model):
    """This records the meanings that an organisation's users gave to the columns of one table header."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+", db_index=False)
    #: This is a hash of `words`.
    key = models.CharField(max_length=32)
    words = models.TextField()
    #: This is a `sheets.HeaderMeanings` as JSON.
    meanings = models.JSONField()
    used_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organisation", "key"], name="one_meaning_of_a_header")
        ]

    def __str__(self) -> str:
        return self.words

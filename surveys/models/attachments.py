"""Store the photos, documents and uploaded spreadsheets that are attached to a campaign."""

from typing import Self
from uuid import uuid4

from django.db import models

from surveys import clock
from surveys.records import SIDE_NAMES

from .campaigns import Campaign
from .people import AnyUser, User


def storage_name(attachment: "Attachment", filename: str) -> str:
    """Return a random name for the stored file, so that a user's file name never reaches the storage."""
    return f"attachments/{attachment.campaign_id}/{uuid4().hex}"


class AttachmentQuerySet(models.QuerySet["Attachment"]):
    def visible_to(self, user: AnyUser) -> Self:
        return self.filter(campaign__in=Campaign.objects.visible_to(user))

    def of_frame(self, frame: str, side: str = "") -> Self:
        """Return the attachments of a frame. If a side is given, leave out those of the other side."""
        return self.filter(frame=frame, side__in=["", side]) if side else self.filter(frame=frame)


class Attachment(models.Model):
    class Kind(models.TextChoices):
        PHOTO = "photo"
        DOCUMENT = "document"
        READINGS = "readings", "Uploaded readings"

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="attachments")
    kind = models.CharField(max_length=10, choices=Kind)
    frame = models.CharField(max_length=40, blank=True)
    side = models.CharField(max_length=1, blank=True)
    caption = models.CharField(max_length=200, blank=True)
    file = models.FileField(upload_to=storage_name)
    filename = models.CharField(max_length=200)
    content_type = models.CharField(max_length=100)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    #: A photo's small JPEG. It is kept in the database, so that it is saved and deleted with the row.
    thumbnail = models.BinaryField(null=True)
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(default=clock.now)

    objects = AttachmentQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.filename

    @property
    def where(self) -> str:
        """Return the attachment's frame in words, or "" if it belongs to the whole campaign."""
        return f"frame {self.frame} {SIDE_NAMES.get(self.side, '')}".strip() if self.frame else ""


class UnusedFile(models.Model):
    """This row schedules the deletion of a stored file that no attachment uses."""

    name = models.CharField(max_length=100, db_index=True)
    delete_at = models.DateTimeField()

    class Meta:
        ordering = ["delete_at"]

    def __str__(self) -> str:
        return self.name

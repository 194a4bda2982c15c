from django.db import models
from django.utils import timezone

from .people import User


class StoredReply(models.Model):
    """This is the reply to a POST with an `Idempotency-Key`, kept in case the request is sent again."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=255)
    #: The SHA-256 of the request's address and content.
    fingerprint = models.CharField(max_length=64)
    stored_at = models.DateTimeField(default=timezone.now, db_index=True)
    status = models.PositiveSmallIntegerField(default=0)
    headers = models.JSONField(default=dict)
    #: The reply's body is compressed with zlib.
    content = models.BinaryField(default=b"")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_reply_of_a_key")]
        verbose_name_plural = "stored replies"

    def __str__(self) -> str:
        return self.key

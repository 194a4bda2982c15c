"""Store invitations and API tokens. Only the hash of each secret is kept."""

from hashlib import sha256
from typing import Self

from django.db import models
from knox.models import AbstractAuthToken

from surveys import clock

from .people import Organisation, User


def digest(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def with_secret(self, secret: str) -> Self:
        return self.filter(digest=digest(secret), expires_at__gt=clock.now())


class Invitation(models.Model):
    """One person can join an organisation through an invitation's link. Joining deletes the row."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=15, choices=User.Role)
    digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="invitations")
    expires_at = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["email", "pk"]

    def __str__(self) -> str:
        return f"Invitation of {self.email}"

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= clock.now()


class ApiToken(AbstractAuthToken):  # type: ignore[misc]
    """This is django-rest-knox's hashed token, with a name that says what it is for."""

    name = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.name

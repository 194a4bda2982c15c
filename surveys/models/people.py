from typing import Self

from django.contrib.auth.models import AbstractUser, AnonymousUser
from django.db import models
from django.db.models.functions import Lower

from surveys import clock


class OrganisationQuerySet(models.QuerySet["Organisation"]):
    def visible_to(self, user: "AnyUser") -> Self:
        """Return the user's own organisation and, for a class society, its partner owners and firms."""
        own = organisation_id_of(user)
        if own is None:
            return self.none()
        partners = Partnership.objects.filter(society=own).values("partner")
        return self.filter(models.Q(pk=own) | models.Q(pk__in=partners))


class Organisation(models.Model):
    class Kind(models.TextChoices):
        SOCIETY = "society", "Class society"
        OWNER = "owner", "Shipowner"
        FIRM = "firm", "Thickness firm"

    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=200)
    slug = models.SlugField(max_length=60, unique=True)
    #: The hash of the code with which an owner or firm lets one more class society add it.
    code_digest = models.CharField(max_length=64, blank=True, editable=False)
    code_expires = models.DateTimeField(null=True, editable=False)

    objects = OrganisationQuerySet.as_manager()

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name


class PartnershipQuerySet(models.QuerySet["Partnership"]):
    def visible_to(self, user: "AnyUser") -> Self:
        own = organisation_id_of(user)
        return self.filter(society=own) if own else self.none()


class Partnership(models.Model):
    """This links a class society to an owner or firm that it works with, and holds a firm's approval."""

    society = models.ForeignKey(Organisation, models.PROTECT, related_name="partnerships")
    partner = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    approval_number = models.CharField(max_length=100, blank=True)
    approval_expires = models.DateField(null=True, blank=True)

    objects = PartnershipQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["society", "partner"], name="one_partnership")]

    def __str__(self) -> str:
        return f"{self.society} with {self.partner}"

    @property
    def approval_has_expired(self) -> bool:
        return self.approval_expires is not None and self.approval_expires < clock.today()


class User(AbstractUser):  # type: ignore[django-manager-missing]  # knox's manager has no types
    """Every user belongs to one organisation. Only the installation's operator may have none."""

    class Role(models.TextChoices):
        VIEWER = "viewer"
        EDITOR = "editor"
        ADMINISTRATOR = "administrator"

    organisation = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, related_name="users"
    )
    role = models.CharField(max_length=15, choices=Role, default=Role.VIEWER)
    wants_reminders = models.BooleanField(default=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("username"), name="one_user_of_a_username"),
            models.UniqueConstraint(
                Lower("email"), condition=~models.Q(email=""), name="one_user_of_an_address"
            ),
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    @property
    def party(self) -> str | None:
        """Return the kind of the user's organisation: society, owner or firm."""
        return self.organisation.kind if self.organisation else None

    @property
    def is_editor(self) -> bool:
        return self.organisation_id is not None and self.role != self.Role.VIEWER

    @property
    def is_administrator(self) -> bool:
        return self.organisation_id is not None and self.role == self.Role.ADMINISTRATOR

    @property
    def is_surveyor(self) -> bool:
        return self.is_editor and self.party == Organisation.Kind.SOCIETY


AnyUser = User | AnonymousUser


def organisation_id_of(user: AnyUser) -> int | None:
    return user.organisation_id if isinstance(user, User) and user.is_active else None


def party_of(user: AnyUser) -> str | None:
    return user.party if isinstance(user, User) and user.is_active else None

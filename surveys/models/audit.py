from typing import Self

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from surveys import clock

from .base import ImmutableModel
from .campaigns import Campaign
from .people import AnyUser, Organisation, Partnership, User, organisation_id_of, party_of
from .ships import Ship


class AuditEntryQuerySet(models.QuerySet["AuditEntry"]):
    def visible_to(self, user: AnyUser) -> Self:
        if party_of(user) == Organisation.Kind.FIRM:
            seen = models.Q(campaign__in=Campaign.objects.visible_to(user))
            seen &= ~models.Q(action__startswith="report.")  # Reports are for the society and the owner.
            # After a transfer of class, the firm must not learn from an entry which society has the ship.
            own = organisation_id_of(user)
            societies = Partnership.objects.filter(partner=own).values("society")
            seen &= (
                models.Q(user=None)
                | models.Q(user__organisation=own)
                | models.Q(user__organisation__in=societies)
            )
        else:
            seen = models.Q(ship__in=Ship.objects.visible_to(user))
        if isinstance(user, User) and user.is_administrator:
            seen |= models.Q(organisation=organisation_id_of(user), organisation__isnull=False)
        return self.filter(seen)


class AuditEntry(ImmutableModel):
    """An entry records who changed a ship or an organisation, when, and what the earlier values were."""

    at = models.DateTimeField(default=clock.now)
    #: It is null if Hullbook made the change by itself.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="history")
    ship = models.ForeignKey(Ship, models.PROTECT, null=True, related_name="history")
    #: The name and IMO number of the ship, once it has been deleted. The entry then belongs to its society.
    deleted_ship = models.CharField(max_length=220, blank=True, default="")
    #: It becomes null when a draft is discarded, and the entry stays in the ship's history.
    campaign = models.ForeignKey(Campaign, models.SET_NULL, null=True, related_name="history")
    #: A code for the kind of change, such as "campaign.accepted".
    action = models.CharField(max_length=40)
    #: One sentence that describes the change to a user.
    summary = models.TextField()
    before = models.JSONField(null=True, encoder=DjangoJSONEncoder)

    objects = AuditEntryQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return self.summary

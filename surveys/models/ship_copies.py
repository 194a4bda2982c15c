"""Keep a copy of a ship for a thickness firm, which must not see changes made after its work has ended."""

from typing import Any, Self

from django.db import models
from django.db.models import Exists, F, OuterRef, Subquery
from django.db.models.fields.json import KT
from django.db.models.functions import Coalesce

from .campaigns import Campaign
from .people import AnyUser, Organisation, organisation_id_of, party_of
from .ships import SHIP_KEYS, Ship, ShipQuerySet

#: For each alias that `with_seen_values` adds: the lookup on `Ship`, and the same value on `ShipCopy`.
_SEEN_VALUES: dict[str, tuple[str, Any]] = {
    "seen_name": ("name", KT("particulars__name")),
    "seen_flag": ("flag", KT("particulars__flag")),
    "seen_type": ("type", KT("particulars__type")),
    "seen_owner_name": ("owner__name", F("owner__name")),
    "seen_owner_slug": ("owner__slug", F("owner__slug")),
}


class ShipCopyQuerySet(models.QuerySet["ShipCopy"]):
    def shown_to(self, user: AnyUser) -> Self:
        """Return the copies that a firm's user sees instead of ships where the firm has no open survey."""
        if party_of(user) != Organisation.Kind.FIRM:
            return self.none()
        at_work = Campaign.objects.visible_to(user).open().filter(ship=OuterRef("ship"))
        return self.filter(~Exists(at_work), firm=organisation_id_of(user))


class ShipCopy(models.Model):
    """This is a ship as it was when a thickness firm's latest campaign on it was accepted."""

    firm = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    ship = models.ForeignKey(Ship, models.CASCADE, related_name="copies")
    society = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    owner = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField()
    taken_on = models.DateField()
    #: The record without its frame types, holds and sections, for lists.
    particulars = models.JSONField()
    #: The whole record. It is text, because a JSON column may reorder the frame types.
    record_text = models.TextField()

    objects = ShipCopyQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "ship"], name="one_copy_of_a_ship_for_a_firm")]
        verbose_name_plural = "ship copies"

    def __str__(self) -> str:
        return f"Copy of ship {self.ship_id} for firm {self.firm_id}"

    def apply_to(self, ship: Ship) -> None:
        """Overwrite a `Ship` object in memory with this copy's values, except for its IMO number."""
        for key in SHIP_KEYS:
            field = Ship._meta.get_field(key)
            if key != "imo" and isinstance(field, models.Field):
                setattr(ship, key, field.to_python(self.particulars.get(key)))
        ship.society, ship.owner, ship.revision = self.society, self.owner, self.revision
        ship.archived_on, ship.archive_reason, ship.past_copy = None, "", self


def apply_ship_copies(user: AnyUser, *ships: Ship) -> None:
    """Overwrite each ship in memory with its `ShipCopy`, if the user's firm may see only that copy."""
    if party_of(user) != Organisation.Kind.FIRM:
        return
    by_key = {ship.pk: ship for ship in ships}
    copies = ShipCopy.objects.shown_to(user).filter(ship__in=by_key).select_related("society", "owner")
    for copy in copies.defer("record_text"):
        copy.apply_to(by_key[copy.ship_id])


def with_seen_values(user: AnyUser, ships: ShipQuerySet, *names: str) -> ShipQuerySet:
    """Add aliases such as `seen_name` to a queryset, with the values that this user may see.

    Searching by them cannot reveal a ship's later name or owner to a firm. With `names`, only those aliases
    are added, which saves the join to the owner.
    """
    wanted = {name: _SEEN_VALUES[name] for name in names or _SEEN_VALUES}
    if party_of(user) != Organisation.Kind.FIRM:
        return ships.alias(**{alias: F(column) for alias, (column, _) in wanted.items()})
    copies = ShipCopy.objects.shown_to(user).filter(ship=OuterRef("pk"))
    return ships.alias(
        **{
            alias: Coalesce(Subquery(copies.values(value=copied)), column, output_field=models.TextField())
            for alias, (column, copied) in wanted.items()
        }
    )

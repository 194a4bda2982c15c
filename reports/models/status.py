"""What the engine says of a ship, stored for each period of the calendar in which that stays the same."""

from datetime import date, timedelta
from typing import Self

from django.db import models

from rules.engine import ASSESSMENTS
from rules.models.history import StoredOutcome
from surveys.models import Campaign, Organisation, Ship
from surveys.models.people import Visitor, party_of


def sees_status(user: Visitor) -> bool:
    """Return whether a user may see ships' statuses. A firm may not, since they reveal other firms' work."""
    return party_of(user) in (Organisation.Kind.SOCIETY, Organisation.Kind.OWNER)


class StatusPeriodQuerySet(models.QuerySet["StatusPeriod"]):
    def visible_to(self, user: Visitor) -> Self:
        return self.filter(ship__in=Ship.objects.visible_to(user)) if sees_status(user) else self.none()

    def on(self, day: date) -> Self:
        return self.filter(first_day__lte=day, last_day__gte=day)


class StatusPeriod(models.Model):
    """A row is a ship's status over a period. Its rows cover the calendar without a gap or an overlap."""

    class Gravity(models.IntegerChoices):
        FAILING = 0
        UNSETTLED = 1
        CLEAR = 2

    ship = models.ForeignKey(Ship, models.CASCADE, related_name="status_periods", db_index=False)
    first_day = models.DateField()
    last_day = models.DateField()

    #: XII/14's for a bulk carrier, and the hull girder's for a tanker.
    outcome = models.CharField(max_length=20)
    #: Of the graver outcome, where the ship has two.
    gravity = models.PositiveSmallIntegerField(choices=Gravity)
    reason = models.TextField()
    follow_up_needed = models.BooleanField()
    #: The tenth anniversary of delivery. Null where neither regulation will ever apply.
    applies_from = models.DateField(null=True)
    #: The earlier of `side_due` and `girder_due`.
    assessment_due = models.DateField(null=True)
    #: `assessment_due`, or `applies_from` if that comes first and lies ahead.
    next_date = models.DateField(null=True)

    #: A `StoredOutcome` under the `status_key` of each assessment. The columns below repeat some of it.
    parts = models.JSONField(default=dict)
    #: The open findings that hold an outcome.
    open_findings = models.PositiveIntegerField(default=0)
    #: The open suspect areas of its thickness reports.
    suspect_areas = models.PositiveIntegerField(default=0)

    #: Null for a tanker.
    solas_outcome = models.CharField(max_length=20, null=True)
    #: The engine's `SideStructure`, from all the surveys.
    side_structure = models.JSONField(null=True)
    side_due = models.DateField(null=True)
    open_actions = models.PositiveIntegerField(default=0)
    #: The latest campaign in force.
    campaign = models.ForeignKey(Campaign, models.PROTECT, null=True, related_name="+")

    #: Null for a bulk carrier without sections.
    girder_outcome = models.CharField(max_length=20, null=True)
    girder_due = models.DateField(null=True)
    #: The basis of the hull girder.
    girder_campaign = models.ForeignKey(Campaign, models.PROTECT, null=True, related_name="+")

    objects = StatusPeriodQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["ship", "first_day"], name="one_status_from_a_day")]
        #: All that a list counts and sorts by, so that it need not read the wide rows of the whole fleet.
        indexes = [
            models.Index(
                name="status_for_lists",
                fields=[
                    *("last_day", "first_day", "ship", "campaign", "gravity", "follow_up_needed"),
                    *("next_date", "assessment_due", "applies_from", "solas_outcome", "girder_outcome"),
                ],
            )
        ]

    def __str__(self) -> str:
        return f"Status of ship {self.ship_id} from {self.first_day}"

    @property
    def changes_on(self) -> date | None:
        return None if self.last_day == date.max else self.last_day + timedelta(days=1)

    @property
    def outcomes(self) -> list[str]:
        return [part["outcome"] for _, part in self.titled_parts]

    @property
    def titled_parts(self) -> list[tuple[str, StoredOutcome]]:
        """The title and the outcome of each assessment that the ship has."""
        return [
            (each.title, self.parts[each.status_key]) for each in ASSESSMENTS if each.status_key in self.parts
        ]

    @property
    def thickness_outcome(self) -> str | None:
        return self.parts["thickness"]["outcome"] if "thickness" in self.parts else None

    @property
    def solas_reasons(self) -> list[str]:
        return list(self.parts.get("solas_xii_14", {}).get("reasons", ()))

    @property
    def girder_reasons(self) -> list[str]:
        return list(self.parts.get("hull_girder", {}).get("reasons", ()))

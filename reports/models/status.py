"""This module stores each ship's status as rows, with one row for each period in which it stays the same."""

from datetime import date, timedelta
from typing import Any, Self

from django.db import models

from rules.engine import ASSESSMENTS, BaseAssessment
from rules.models.history import StoredOutcome
from surveys.models import Campaign, Organisation, Ship
from surveys.models.people import AnyUser, organisation_id_of, party_of

#: The fleet is filtered and counted by the outcomes of these assessments, which a regulation gives a term.
EXPIRING_ASSESSMENTS = [each for each in ASSESSMENTS if each.subject]
#: Every list picks its rows by these columns.
_WHOSE_AND_WHEN = ("last_day", "first_day", "society", "owner")


def sees_status(user: AnyUser) -> bool:
    """Return whether a user may see ships' statuses. A firm may not, since they reveal other firms' work."""
    return party_of(user) in (Organisation.Kind.SOCIETY, Organisation.Kind.OWNER)


class StatusPeriodQuerySet(models.QuerySet["StatusPeriod"]):
    def visible_to(self, user: AnyUser) -> Self:
        """Return the rows of an owner's or a society's ships, without a join to the ships."""
        match party_of(user):
            case Organisation.Kind.SOCIETY:
                return self.filter(society=organisation_id_of(user))
            case Organisation.Kind.OWNER:
                return self.filter(owner=organisation_id_of(user))
        return self.none()

    def on(self, day: date) -> Self:
        return self.filter(first_day__lte=day, last_day__gte=day)


class StatusPeriod(models.Model):
    """This is a ship's status during one period. A ship's rows cover all dates with no gap or overlap."""

    class Gravity(models.IntegerChoices):
        FAILING = 0
        UNSETTLED = 1
        CLEAR = 2

    ship = models.ForeignKey(Ship, models.CASCADE, related_name="status_periods", db_index=False)
    first_day = models.DateField()
    last_day = models.DateField()

    #: These seven are copies of the ship's own columns, because a join to the whole fleet would take most
    #: of a list's time. Every change of the ship writes them anew, in its transaction.
    society = models.ForeignKey(Organisation, models.PROTECT, related_name="+", db_index=False)
    owner = models.ForeignKey(Organisation, models.PROTECT, related_name="+", db_index=False)
    archived_on = models.DateField(null=True)
    imo = models.CharField(max_length=7)
    name = models.CharField(max_length=200)
    type = models.CharField(max_length=20)
    delivered = models.DateField()

    #: This maps each assessment's `status_key` to a `StoredOutcome`. The columns below sum them up for lists.
    parts = models.JSONField(default=dict)
    #: This is the outcome of the ship's first assessment, such as SOLAS XII/14 for a bulk carrier.
    outcome = models.CharField(max_length=20)
    #: These are the outcomes of `EXPIRING_ASSESSMENTS`, each between spaces: " restricted compliant ".
    counted_outcomes = models.CharField(max_length=200)
    #: This ranks the worst of the ship's outcomes, for sorting.
    gravity = models.PositiveSmallIntegerField(choices=Gravity)
    reason = models.TextField()
    follow_up_needed = models.BooleanField()
    #: This is the tenth anniversary of delivery. It is null if no regulation will ever apply.
    applies_from = models.DateField(null=True)
    #: This is the earliest day on which one of the assessments is due.
    assessment_due = models.DateField(null=True)
    #: This is `assessment_due`, or `applies_from` if that is earlier and comes after this period.
    next_date = models.DateField(null=True)

    #: This counts the open findings that limit an outcome.
    open_findings = models.PositiveIntegerField(default=0)
    #: This counts the open suspect areas of the ship's thickness reports.
    suspect_areas = models.PositiveIntegerField(default=0)
    open_actions = models.PositiveIntegerField(default=0)
    #: This is the engine's `SideStructure`, derived from all the surveys. It is null for a tanker.
    side_structure = models.JSONField(null=True)
    #: This is the ship's latest campaign in force.
    campaign = models.ForeignKey(Campaign, models.PROTECT, null=True, related_name="+")
    #: This is true if the ship has a `campaign`, and no report on it has ever been signed.
    is_unreported = models.BooleanField(default=False)

    objects = StatusPeriodQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["ship", "first_day"], name="one_status_from_a_day")]
        indexes = [
            # This has every column that lists filter, count and sort by, so they read no wide rows.
            models.Index(
                name="status_for_lists",
                condition=models.Q(archived_on=None),
                fields=[
                    *_WHOSE_AND_WHEN,
                    *("ship", "gravity", "follow_up_needed"),
                    *("open_actions", "delivered", "next_date", "assessment_due", "applies_from"),
                    *("counted_outcomes", "type", "name", "imo"),
                ],
            ),
            # With this, the most urgent ships are found without sorting those that are less grave.
            models.Index(
                name="status_by_gravity",
                condition=models.Q(archived_on=None),
                fields=["gravity", *_WHOSE_AND_WHEN, "ship", "next_date", "name", "imo"],
            ),
            models.Index(
                name="status_by_outcome",
                condition=models.Q(archived_on=None),
                fields=["counted_outcomes", *_WHOSE_AND_WHEN],
            ),
            # The last three serve the to-do page.
            models.Index(
                name="status_by_due_date",
                condition=models.Q(archived_on=None),
                fields=["assessment_due", *_WHOSE_AND_WHEN, "follow_up_needed", "ship", "name", "imo"],
            ),
            models.Index(
                name="status_needing_follow_up",
                condition=models.Q(follow_up_needed=True),
                fields=["last_day"],
            ),
            models.Index(
                name="status_unreported",
                condition=models.Q(is_unreported=True),
                fields=["society", "last_day"],
            ),
        ]

    def __str__(self) -> str:
        return f"Status of ship {self.ship_id} from {self.first_day}"

    @property
    def changes_on(self) -> date | None:
        return None if self.last_day == date.max else self.last_day + timedelta(days=1)

    @property
    def assessed(self) -> list[tuple[BaseAssessment[Any], StoredOutcome]]:
        return [(each, self.parts[each.status_key]) for each in ASSESSMENTS if each.status_key in self.parts]

    @property
    def outcomes(self) -> dict[str, str]:
        """Return the outcome of each assessment that the ship has, by its title."""
        return {each.title: part["outcome"] for each, part in self.assessed}

    def outcome_of(self, assessment: BaseAssessment[Any]) -> str | None:
        return self.outcomes.get(assessment.title)

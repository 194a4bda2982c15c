"""This module loads what a list shows of each ship, in four light SQL queries for any number of ships."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from dateutil.relativedelta import relativedelta
from django.db.models import F, QuerySet

from reports.models import Report, StatusPeriod, sees_status
from rules.engine import SIDE_FRAMES
from rules.engine.history import stated_outcomes
from rules.models import Job
from surveys.models import Campaign, Ship, User
from surveys.models.ship_copies import apply_ship_copies
from surveys.records import JsonObject

from .periods import gravity_of
from .selection import SOON_DAYS

_SHIP_COLUMNS = (
    "imo",
    "name",
    "type",
    "flag",
    "delivered",
    "renewal_survey_due",
    "owner__name",
    "owner__slug",
)


@dataclass(frozen=True)
class PreliminaryResult:
    """This is the result of a survey that is still open."""

    campaign: Campaign
    #: This is "pending", "done" or "failed". The fields below are set only when it is done.
    assessment: str
    #: This gives the outcome of each assessment that the survey has, by its key.
    outcomes: dict[str, str] = field(default_factory=dict)
    open_actions: int | None = None


class ComingChange(NamedTuple):
    day: date
    outcome: str

    @property
    def last_day(self) -> date:
        """Return the day before this change of outcome."""
        return self.day - timedelta(days=1)


@dataclass(frozen=True)
class ShipSummary:
    ship: Ship
    day: date
    #: These are the ship's status on `day` and in all later periods. A firm gets an empty list.
    periods: list[StatusPeriod]
    preliminary: list[PreliminaryResult]
    #: This is the latest signed report, even if it has been superseded or revoked.
    report: Report | None

    @property
    def status(self) -> StatusPeriod | None:
        return self.periods[0] if self.periods else None

    @property
    def age(self) -> relativedelta:
        return relativedelta(max(self.day, self.ship.delivered), self.ship.delivered)

    @property
    def days_left(self) -> int | None:
        """Return the days until the next assessment is due, or a negative number if it is overdue."""
        due = self.status and self.status.assessment_due
        return (due - self.day).days if due else None

    @property
    def is_due_soon(self) -> bool:
        return self.days_left is not None and self.days_left <= SOON_DAYS

    @cached_property
    def changes(self) -> list[ComingChange]:
        """Return each day on which an outcome will change if nothing is done, with the worst new outcome."""
        return [
            ComingChange(later.first_day, min(new, key=gravity_of))
            for earlier, later in pairwise(self.periods)
            if (new := [now for title, now in later.outcomes.items() if now != earlier.outcomes[title]])
        ]

    @property
    def changes_soon(self) -> list[ComingChange]:
        """Return the changes of outcome that come within `SOON_DAYS` plus one day.

        The extra day is needed because an outcome expires on the day after its due date.
        """
        return [change for change in self.changes if (change.day - self.day).days <= SOON_DAYS + 1]

    @property
    def report_is_of_an_earlier_survey(self) -> bool:
        status = self.status
        return self.report is not None and self.report.campaign_id != (status and status.campaign_id)


def ship_summaries(user: User, day: date, keys: Sequence[int]) -> list[ShipSummary]:
    """Return a summary for each ship id in `keys`, in that order, except ships that the user may not see."""
    visible = Ship.objects.visible_to(user).filter(pk__in=keys)
    ships = visible.select_related("owner").only(*_SHIP_COLUMNS).order_by()
    periods, preliminary, reports = defaultdict(list), _preliminary_results(user, day, keys), {}
    if sees_status(user):
        for period in StatusPeriod.objects.filter(ship__in=keys, last_day__gte=day).order_by("first_day"):
            periods[period.ship_id].append(period)
        signed = Report.objects.signed().filter(campaign__ship__in=keys).order_by("issued_at", "pk")
        with_ships: QuerySet[Any] = signed.annotate(ship_id=F("campaign__ship"))
        reports = {report.ship_id: report for report in with_ships}
    apply_ship_copies(user, *ships)
    found = {ship.pk: ship for ship in ships}
    return [
        ShipSummary(found[key], day, periods[key], preliminary[key], reports.get(key))
        for key in keys
        if key in found
    ]


def _preliminary_results(
    user: User, day: date, keys: Sequence[int]
) -> defaultdict[int, list[PreliminaryResult]]:
    # An owner or society sees every campaign of its ships, and the caller has checked the ships.
    visible = Campaign.objects.all() if sees_status(user) else Campaign.objects.visible_to(user)
    campaigns: QuerySet[Any] = (
        visible.open()
        .filter(ship__in=keys)
        .only("ship", "follows", "state", "kind", "started", "completed", "opened_at")
        .annotate(job_state=F("assessment__job_state"), headline=F("assessment__headline"))
    )
    preliminary = defaultdict(list)
    for campaign in campaigns:
        preliminary[campaign.ship_id].append(
            _preliminary_result(campaign, campaign.job_state, campaign.headline, day)
        )
    return preliminary


def _preliminary_result(
    campaign: Campaign, job_state: str | None, headline: JsonObject, day: date
) -> PreliminaryResult:
    if job_state != Job.JobState.FINISHED:
        return PreliminaryResult(campaign, "failed" if job_state == Job.JobState.FAILED else "pending")
    outcomes = {each.key: each.headline_outcome(part, day) for each, part, _ in stated_outcomes(headline)}
    actions = headline["open_actions"] if SIDE_FRAMES.key in outcomes else None
    return PreliminaryResult(campaign, "done", outcomes, actions)

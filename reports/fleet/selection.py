"""This module filters, sorts and counts a user's ships, all in SQL."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, Literal, get_args

from django.db.models import Case, Count, F, FilteredRelation, Q, QuerySet, When
from django.db.models.expressions import Expression, OrderBy
from django.db.models.functions import Lower
from pydantic import Field

from reports.models import sees_status
from surveys.models import Campaign, Ship, User
from surveys.models.ship_copies import with_seen_values
from surveys.records import Record
from surveys.records.base import Line

from .quarters import Quarter, add_up_quarters, quarter_columns

#: The outcomes are listed with the worst first.
Outcome = Literal[
    "restricted",
    "not_compliant",
    "undetermined",
    "incomplete",
    "unrestricted",
    "compliant",
    "not_yet_applicable",
    "not_applicable",
]
ShipType = Literal["bulk_carrier", "ore_carrier", "combination_carrier", "oil_tanker"]
Sort = Literal["urgency", "name", "age", "due", "applies_from", "open_actions"]

#: A date is "soon" within this many days, because a yard and a firm must then be booked.
SOON_DAYS = 180


class Selection(Record):
    search: Line | None = Field(None, description="Part of the ship's name, IMO number or owner's name")
    outcome: Outcome | None = Field(None, description="Either outcome of a combination carrier counts")
    type: ShipType | None = None
    due_within: int | None = Field(
        None, ge=0, le=3660, description="Days until the next assessment or the tenth anniversary, at most"
    )
    under_way: bool = Field(False, description="Only ships with an open survey")
    sort: Sort = "urgency"
    reverse: bool = False

    @property
    def narrows(self) -> bool:
        return any((self.search, self.outcome, self.type, self.due_within is not None, self.under_way))


@dataclass(frozen=True)
class FleetTotals:
    ships: int
    #: This counts the ships with each outcome, worst first. A combination carrier counts under both of its
    #: outcomes.
    outcomes: dict[str, int]
    due_soon: int
    under_way: int
    quarters: list[Quarter]


def fleet_of(user: User, day: date, *further_values: str) -> QuerySet[Ship]:
    """Return the user's ships, each joined to its status on the day as `now`.

    A firm's ships are joined to nothing, so that no filter, order or count can give a status away.
    """
    period = Q(status_periods__first_day__lte=day, status_periods__last_day__gte=day)
    joined = FilteredRelation(
        "status_periods", condition=period if sees_status(user) else Q(status_periods__pk=0)
    )
    ships = Ship.objects.visible_to(user).in_service()
    return (
        with_seen_values(user, ships, "seen_name", "seen_type", *further_values).alias(now=joined).order_by()
    )


def chosen(user: User, day: date, selection: Selection) -> QuerySet[Ship]:
    conditions = []
    if search := selection.search:
        number = search.upper().removeprefix("IMO").strip() or search
        conditions.append(
            Q(seen_name__icontains=search) | Q(imo__contains=number) | Q(seen_owner_name__icontains=search)
        )
    if selection.outcome:
        conditions.append(Q(now__solas_outcome=selection.outcome) | Q(now__girder_outcome=selection.outcome))
    if selection.type:
        conditions.append(Q(seen_type=selection.type))
    if selection.due_within is not None:
        conditions.append(_due_within(day, selection.due_within))
    if selection.under_way:
        conditions.append(_under_survey(user))
    return fleet_of(user, day, *(["seen_owner_name"] if search else [])).filter(*conditions)


def in_order(user: User, day: date, selection: Selection) -> QuerySet[Ship, int]:
    """Return the keys of the selected ships, sorted. Ships that lack the sorted value come last."""
    failing = Q(assessment__headline__side_structure__outcome="not_compliant") | Q(
        assessment__headline__hull_girder__outcome="not_compliant"
    )
    sound_so_far = Case(When(_under_survey(user, failing), then=0), default=1)
    sorts: dict[Sort, list[Expression | F]] = {
        "urgency": [F("now__gravity"), sound_so_far, F("now__next_date")],
        "name": [Lower("seen_name")],
        "age": [F("delivered")],
        "due": [F("now__assessment_due")],
        "applies_from": [F("now__applies_from")],
        "open_actions": [-F("now__open_actions")],
    }
    keys = sorts[selection.sort]
    order = [OrderBy(key, descending=selection.reverse, nulls_last=True) for key in keys]
    return chosen(user, day, selection).order_by(*order, F("seen_name"), "imo").values_list("pk", flat=True)


def totals_of(user: User, day: date) -> FleetTotals:
    """Count everything that the fleet's page shows in one pass over the ships."""
    groups = _by_outcome(user, day, **quarter_columns(day)).annotate(
        due_soon=Count("pk", filter=_due_within(day, SOON_DAYS)),
        under_way=Count("pk", filter=_under_survey(user)),
    )
    return FleetTotals(
        ships=sum(group["ships"] for group in groups),
        outcomes=_outcomes(groups),
        due_soon=sum(group["due_soon"] for group in groups),
        under_way=sum(group["under_way"] for group in groups),
        quarters=add_up_quarters(groups, day),
    )


def outcomes_of(user: User, day: date) -> dict[str, int]:
    """Return the number of the user's ships that have each outcome on the day."""
    return _outcomes(_by_outcome(user, day))


def _by_outcome(user: User, day: date, **further_columns: Expression) -> QuerySet[Ship, Any]:
    outcomes = fleet_of(user, day).values(
        solas=F("now__solas_outcome"), girder=F("now__girder_outcome"), **further_columns
    )
    return outcomes.annotate(ships=Count("*"))


def _outcomes(groups: QuerySet[Ship, Any]) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for group in groups:
        counts.update(dict.fromkeys((group["solas"], group["girder"]), group["ships"]))
    return {outcome: counts[outcome] for outcome in get_args(Outcome) if counts[outcome]}


def _due_within(day: date, days: int) -> Q:
    return Q(now__next_date__lte=day + timedelta(days=days))


def _under_survey(user: User, *conditions: Q) -> Q:
    # An owner or society sees every campaign of its ships, so the outer query's access rule is enough.
    campaigns = Campaign.objects.all() if sees_status(user) else Campaign.objects.visible_to(user)
    return Q(pk__in=campaigns.open().filter(*conditions).values("ship"))

"""This module filters, sorts and counts a user's ships, all in SQL."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any, Literal, get_args

from django.db.models import Case, Count, F, Q, QuerySet, When
from django.db.models.expressions import Expression, OrderBy
from django.db.models.functions import Lower
from pydantic import Field

from reports.models import StatusPeriod, sees_status
from rules.engine import ASSESSMENTS
from surveys.models import Campaign, Organisation, Ship, User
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
    """These are the counts over a user's whole fleet. A firm gets only `ships` and `matches`."""

    ships: int
    #: This counts the ships that pass the selection's filters.
    matches: int
    #: This counts the ships with each outcome, worst first. A combination carrier counts under both of its
    #: outcomes.
    outcomes: dict[str, int] = field(default_factory=dict)
    due_soon: int = 0
    under_way: int = 0
    #: These count only the ships that pass the filters.
    quarters: list[Quarter] = field(default_factory=list)


def fleet_of(user: User, day: date) -> QuerySet[StatusPeriod]:
    """Return the status that each of the user's unarchived ships has on `day`. A firm gets no rows."""
    return StatusPeriod.objects.visible_to(user).on(day).filter(archived_on=None)


def in_order(user: User, day: date, selection: Selection) -> QuerySet[Any, int]:
    """Return the keys of the selected ships, sorted. Ships that lack the sorted value come last."""
    if not sees_status(user):
        return _in_order_for_firm(user, selection)
    sorts: dict[Sort, list[Expression | F]] = {
        "urgency": [F("gravity"), _failing_first("ship", Campaign.objects.open()), F("next_date")],
        "name": [Lower("name")],
        "age": [F("delivered")],
        "due": [F("assessment_due")],
        "applies_from": [F("applies_from")],
        "open_actions": [-F("open_actions")],
    }
    order = _directed(sorts[selection.sort], selection)
    rows = fleet_of(user, day).filter(_filters(day, selection))
    return rows.order_by(*order, "name", "imo").values_list("ship", flat=True)


def totals_of(user: User, day: date, selection: Selection) -> FleetTotals:
    """Count everything that the fleet's page shows in one pass over the ships."""
    if not sees_status(user):
        ships = Ship.objects.visible_to(user).in_service().count()
        return FleetTotals(ships, _in_order_for_firm(user, selection).count() if selection.narrows else ships)
    groups = _by_outcome(user, day, **quarter_columns(day)).annotate(
        matches=Count("ship", filter=_filters(day, selection)),
        due_soon=Count("ship", filter=_due_within(day, SOON_DAYS)),
        under_way=Count("ship", filter=_under_survey()),
    )
    sums = {
        name: sum(group[name] for group in groups) for name in ("ships", "matches", "due_soon", "under_way")
    }
    return FleetTotals(**sums, outcomes=_outcomes(groups), quarters=add_up_quarters(groups, day))


def outcomes_of(user: User, day: date) -> dict[str, int]:
    """Return the number of the user's ships that have each outcome on the day."""
    return _outcomes(_by_outcome(user, day))


def _by_outcome(user: User, day: date, **further_columns: Expression) -> QuerySet[StatusPeriod, Any]:
    return fleet_of(user, day).values("counted_outcomes", **further_columns).annotate(ships=Count("*"))


def _outcomes(groups: QuerySet[StatusPeriod, Any]) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for group in groups:
        counts.update(dict.fromkeys(group["counted_outcomes"].split(), group["ships"]))
    return {outcome: counts[outcome] for outcome in get_args(Outcome) if counts[outcome]}


def _filters(day: date, selection: Selection) -> Q:
    """Return the condition that a status row must meet to be selected."""
    condition = Q()
    if search := selection.search:
        owners = Organisation.objects.filter(name__icontains=search)
        condition &= Q(owner__in=owners) | _has_number(search) | Q(name__icontains=search)
    if selection.outcome:
        condition &= Q(counted_outcomes__contains=f" {selection.outcome} ")
    if selection.type:
        condition &= Q(type=selection.type)
    if selection.due_within is not None:
        condition &= _due_within(day, selection.due_within)
    if selection.under_way:
        condition &= _under_survey()
    return condition


def _in_order_for_firm(user: User, selection: Selection) -> QuerySet[Ship, int]:
    """Return the sorted ids of a firm's selected ships. No status is read, because a firm may not see it."""
    ships, own_surveys = Ship.objects.visible_to(user).in_service(), Campaign.objects.visible_to(user).open()
    ships = with_seen_values(user, ships, "seen_name", "seen_type")
    if selection.outcome or selection.due_within is not None:
        ships = ships.none()
    if search := selection.search:
        ships = with_seen_values(user, ships, "seen_owner_name").filter(
            _has_number(search) | Q(seen_name__icontains=search) | Q(seen_owner_name__icontains=search)
        )
    if selection.type:
        ships = ships.filter(Q(seen_type=selection.type))
    if selection.under_way:
        ships = ships.filter(pk__in=own_surveys.values("ship"))
    sorts: dict[Sort, list[Expression | F]] = {
        "urgency": [_failing_first("pk", own_surveys)],
        "name": [Lower("seen_name")],
        "age": [F("delivered")],
    }
    order = _directed(sorts.get(selection.sort, []), selection)
    return ships.order_by(*order, F("seen_name"), "imo").values_list("pk", flat=True)


def _directed(keys: list[Expression | F], selection: Selection) -> list[OrderBy]:
    return [OrderBy(key, descending=selection.reverse, nulls_last=True) for key in keys]


def _has_number(search: str) -> Q:
    return Q(imo__contains=search.upper().removeprefix("IMO").strip() or search)


def _due_within(day: date, days: int) -> Q:
    return Q(next_date__lte=day + timedelta(days=days))


def _under_survey() -> Q:
    # An owner or society sees every campaign of its ships, so the outer query's access rule is enough.
    return Q(ship__in=Campaign.objects.open().values("ship"))


def _failing_first(ship_key: str, open_surveys: QuerySet[Campaign]) -> Case:
    """Return a sort key that puts a ship first if one of these open surveys finds it not compliant."""
    failures = [(f"assessment__headline__{each.key}__outcome", "not_compliant") for each in ASSESSMENTS]
    failing = open_surveys.filter(Q(*failures, _connector=Q.OR))
    return Case(When(**{f"{ship_key}__in": failing.values("ship")}, then=0), default=1)

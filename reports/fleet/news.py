"""This module compares today's statuses with a user's last reminder, to find what is new to them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, TypedDict

from reports.models import StatusPeriod
from rules.engine import INTERMEDIATE_MONTHS, counted, next_limit
from surveys.models import User
from surveys.wording import capitalised

from .periods import gravity_of

#: A user is reminded of a date once when it comes within each of these numbers of days.
STAGES = (30, 90, 180)
#: Users' stored reminders name these assessments by shorter words than their keys.
_STORED_KINDS = {"side_structure": "side", "hull_girder": "girder"}
_COLUMNS = ("parts", "reason", "applies_from", "suspect_areas")


class LastNotified(TypedDict):
    """This records what a user has already been told about one ship."""

    #: This gives the outcome of each assessment, by its title.
    outcomes: dict[str, str]
    #: For each due date, this gives the last of `STAGES` that was notified, or null if there was none.
    dates: dict[str, int | None]


class StatusChange(NamedTuple):
    status: StatusPeriod
    part: str
    was: str
    now: str


class DueDate(NamedTuple):
    status: StatusPeriod
    what: str
    day: date
    days_left: int


@dataclass
class News:
    changes: list[StatusChange] = field(default_factory=list)
    dues: list[DueDate] = field(default_factory=list)
    #: Once the news is sent, this is what the user has been told, by IMO number.
    told: dict[str, LastNotified] = field(default_factory=dict)


def news_for(user: User, day: date, told: Mapping[str, LastNotified]) -> News:
    """Return the changed outcomes and coming due dates that are new since `told`, the last reminder."""
    statuses = (
        StatusPeriod.objects.visible_to(user)
        .on(day)
        .filter(ship__archived_on=None)
        .select_related("ship")
        .only("ship__imo", "ship__name", "ship__renewal_survey_due", *_COLUMNS)
        .order_by("ship__name", "ship__imo")
    )
    news = News()
    for status in statuses:
        imo = status.ship.imo
        news.told[imo] = _add_news(news, status, day, told.get(imo, LastNotified(outcomes={}, dates={})))
    news.changes.sort(key=lambda change: gravity_of(change.now))
    news.dues.sort(key=lambda due: due.day)
    return news


def _add_news(news: News, status: StatusPeriod, today: date, known: LastNotified) -> LastNotified:
    """Add a ship's changes and due dates to `news`, and return what to remember for the next reminder."""
    told = LastNotified(outcomes=status.outcomes, dates={})
    for part, now in told["outcomes"].items():
        # A known ship's first thickness report is news only if it needs attention.
        is_new_concern = bool(known["outcomes"]) and gravity_of(now) != StatusPeriod.Gravity.CLEAR
        if (was := known["outcomes"].get(part, "not_assessed" if is_new_concern else now)) != now:
            news.changes.append(StatusChange(status, part, was, now))
    for kind, what, day in _dates(status, today):
        key, left = f"{kind} {day}", (day - today).days
        last = known["dates"].get(key)
        if left >= 0:
            stage = told["dates"][key] = next((stage for stage in STAGES if left <= stage), None)
            is_news = stage is not None and stage != last
        else:  # It passed while no digest could be sent.
            is_news = key in known["dates"] and last != STAGES[0]
        if is_news:
            news.dues.append(DueDate(status, what, day, left))
    return told


def _dates(status: StatusPeriod, today: date) -> Iterator[tuple[str, str, date]]:
    if status.applies_from:
        first = next(each for each, part in status.assessed if part["applies_from"])
        rule = first.title if first.has_own_status else f"the {first.subject}"
        yield "ten", f"Ten years old: {rule} applies from this day.", status.applies_from
    if status.suspect_areas:
        renewal, areas = status.ship.renewal_survey_due, counted(status.suspect_areas, "suspect area")
        next_survey = min(next_limit(renewal, today, months) for months in (0, INTERMEDIATE_MONTHS))
        yield "areas", f"The next survey must gauge {areas}.", next_survey
    for each, part in status.assessed:
        if part["due"]:
            kind = _STORED_KINDS.get(each.key, each.key)
            yield kind, f"{capitalised(each.subject)} due.", date.fromisoformat(part["due"])

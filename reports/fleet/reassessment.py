"""This module assesses every ship with a new engine, and lists the changes. Snapshots are not altered."""

from collections.abc import Iterator
from typing import NotRequired, TypedDict

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from reports.models import Reassessment, StatusPeriod
from rules import engine, jobs
from rules.engine import history
from rules.models import Snapshot
from rules.services import assessments
from rules.services.history import status_of, store_status
from surveys import clock
from surveys.models import Ship
from surveys.records import JsonObject
from surveys.services.common import locked
from surveys.wording import spaced

from . import periods

Outcomes = dict[str, str | int | None]
MOST_FINDINGS_LISTED = 5


class ReassessedOutcome(TypedDict):
    #: This is the accepted campaign whose result would differ, or None if the ship's status has changed.
    campaign: int | None
    what: str
    was: str | int | None
    now: str | int | None
    #: These are the reasons for the new status.
    why: NotRequired[list[str]]


def unfinished() -> QuerySet[Reassessment]:
    return Reassessment.objects.filter(job_state__in=(jobs.WAITING, jobs.RUNNING))


@transaction.atomic
def queue_every_ship() -> None:
    """Queue the reassessment of every ship, or continue a run that was interrupted."""
    interrupted = unfinished().filter(engine_version=engine.VERSION)
    if not interrupted.update(job_state=jobs.WAITING, due_at=timezone.now()):
        Reassessment.objects.all().delete()
    ships = Ship.objects.exclude(pk__in=Reassessment.objects.values("ship")).values_list("pk", flat=True)
    rows = [Reassessment(ship_id=pk, engine_version=engine.VERSION) for pk in ships]
    Reassessment.objects.bulk_create(rows, batch_size=1000, ignore_conflicts=True)
    jobs.enqueue_waiting(Reassessment)


def reassess(job: Reassessment) -> None:
    if job.engine_version != engine.VERSION:
        raise jobs.CannotBeDone(
            f"A worker has engine {engine.VERSION}, not {job.engine_version}. Update it, and run this again."
        )
    ship = job.ship
    changes = [change for snapshot in _snapshots_that_count(ship) for change in _recalculated(snapshot)]
    with locked(ship):
        changes += refresh_status(ship)
        for campaign in ship.campaigns.open().exclude(assessment__engine_version=engine.VERSION):
            assessments.queue(campaign)
        if not jobs.finish(job, changes=changes):  # The attempt that took over must find the old status.
            transaction.set_rollback(True)


def refresh_status(ship: Ship) -> list[ReassessedOutcome]:
    """Derive a locked ship's status again, and return the changed outcomes, with all reasons in the last."""
    before = _status(ship)
    store_status(ship)
    changes = list(_changes(None, before, _status(ship)))
    if changes:
        parts = periods.status_on(ship).parts.values()
        found = [each for each in status_of(ship).open_findings if each["outcome"]]
        changes[-1]["why"] = [
            *dict.fromkeys(reason for part in parts for reason in part["reasons"]),
            *(f"{each['where']}: {each['required']}" for each in found[:MOST_FINDINGS_LISTED]),
        ]
    return changes


def change_sentence(change: ReassessedOutcome) -> str:
    was, now = ("none" if each is None else spaced(str(each)) for each in (change["was"], change["now"]))
    if change["campaign"]:
        return f"Survey {change['campaign']}, {change['what']}: accepted as {was}, would be {now}"
    sentence = f"Status, {change['what']}: was {was}, is now {now}"
    return "\n    ".join([sentence, *change.get("why", ())])


def _snapshots_that_count(ship: Ship) -> QuerySet[Snapshot]:
    """Return the snapshots of the latest survey in force, and of each survey that an outcome rests on."""
    keys = [*ship.campaigns.in_force().values_list("pk", flat=True)[:1]]
    keys += (each["basis"] for each in status_of(ship).assessments.values() if each["basis"])
    return Snapshot.objects.filter(campaign__in=keys).defer("result_text").order_by("campaign")


def _recalculated(snapshot: Snapshot) -> Iterator[ReassessedOutcome]:
    """Assess an accepted survey again as of its original day, and yield each outcome that now differs."""
    assert snapshot.headline
    fresh = history.headline(engine.assess(snapshot.survey, snapshot.as_of))
    return _changes(snapshot.campaign_id, _outcomes(snapshot.headline), _outcomes(fresh))


def _outcomes(headline: JsonObject) -> Outcomes:
    outcomes: Outcomes = {"open actions": headline["open_actions"]}
    for each in engine.ASSESSMENTS:
        if each.has_own_status:
            outcomes[each.title] = headline[each.status_key]
        name, part = spaced(each.key), headline.get(each.key) or {}
        outcomes |= {name: part.get("outcome"), f"{name} valid until": part.get("valid_until")}
    return outcomes


def _status(ship: Ship) -> Outcomes:
    row = StatusPeriod.objects.on(clock.today()).filter(ship=ship).first() or StatusPeriod()
    outcomes: Outcomes = {
        each.title if each.has_own_status else spaced(each.key): row.outcome_of(each)
        for each in engine.ASSESSMENTS
    }
    return outcomes | {
        "side structure": row.side_structure and row.side_structure["outcome"],
        "assessment due": row.assessment_due and row.assessment_due.isoformat(),
    }


def _changes(campaign: int | None, before: Outcomes, after: Outcomes) -> Iterator[ReassessedOutcome]:
    for what, was in before.items():
        if was != after[what]:
            yield {"campaign": campaign, "what": what, "was": was, "now": after[what]}

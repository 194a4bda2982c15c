"""These services pass a ship's stored surveys to the engine, and store the status that it derives."""

import json
from collections.abc import Iterable, Sequence
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import F
from django.dispatch import Signal
from pydantic_core import to_json

from surveys import clock, records
from surveys.models import Campaign, FittedRepair, Ship
from surveys.records.history import CampaignLink, History, PastCampaign, Withdrawal

from .. import engine
from ..engine import SIDE_FRAMES
from ..engine.history import ShipHistory, derive, finding_result, survey_file_with_history
from ..models import ShipStatus, Snapshot
from ..models.history import Period, StoredAssessment, StoredOutcome

#: This signal is sent with `ship` and `status`, inside the transaction that stores a ship's status.
status_stored = Signal()


class _Stored(NamedTuple):
    """This stands for an accepted campaign in a cache key. `sha256` identifies its snapshot."""

    id: int
    survey: int
    date: date | None
    corrects: int | None
    in_force: bool
    sha256: str


def history_of(ship: Ship) -> ShipHistory:
    """Return the ship as fitted, its findings and its status, from all its surveys in force."""
    return _derived(ship, ship.campaigns.in_force())[0]


def history_up_to(campaign: Campaign) -> ShipHistory:
    """Return the ship's history without the surveys that came after this campaign, if it is accepted."""
    in_force = campaign.ship.campaigns.in_force()
    if not campaign.is_open:
        in_force = in_force.exclude(pk__in=campaign.later_campaigns())
    return _derived(campaign.ship, in_force)[0]


def survey_file_of(campaign: Campaign, record: records.Campaign) -> records.SurveyFile:
    """Return an open campaign's survey file, with what its result needs of the earlier surveys."""
    earlier, history = _derived(campaign.ship, campaign.earlier_in_force())
    corrects = campaign.corrects
    corrected = _past_campaigns(_chain(corrects, is_in_force=False)) if corrects else []
    present = CampaignLink(
        id=campaign.pk,
        survey=corrected[0].survey if corrected else campaign.pk,
        date=campaign.follows.survey_date if campaign.follows else None,
        corrects=corrects.pk if corrects else None,
    )
    history = history.model_copy(update={"present": present})
    return survey_file_with_history(earlier, history, record, corrected, clock.today())


def history_if_accepted(campaign: Campaign, survey: records.SurveyFile) -> ShipHistory:
    """Return the history that the ship would have if this open campaign were accepted."""
    ship, earlier = campaign.ship, list(campaign.earlier_in_force())
    own = survey.as_past(clock.today(), campaign.pk)
    corrected = _chain(campaign.corrects, is_in_force=False) if campaign.corrects else []
    later = [each for each in ship.campaigns.in_force() if each not in earlier and each != campaign.corrects]
    campaigns = (*_past_campaigns([*_in_order(earlier), *corrected]), own, *_past_campaigns(_in_order(later)))
    history = _notes(ship).model_copy(update={"campaigns": campaigns})
    return _derive(ship.entered_record(), history, clock.today())[0]


def status_of(ship: Ship) -> ShipStatus:
    return ShipStatus.objects.get(ship=ship)


def store_on_change(ship: Ship, campaign: Campaign | None, **signal: Any) -> None:
    """Receive `changed`, and derive the ship's status again unless only an open campaign has changed."""
    if campaign is None:
        store_status(ship)
    elif not campaign.is_open:
        # The ship as fitted may differ now, so an edit that began before must be refused.
        Ship.objects.filter(pk=ship.pk).update(revision=F("revision") + 1)
        ship.refresh_from_db()
        store_status(ship)


def store_status(ship: Ship) -> ShipStatus:
    """Derive and store a ship's status and fitted repairs. The caller must have locked the ship."""
    history = history_of(ship)
    ship.fitted_repairs.all().delete()
    FittedRepair.objects.bulk_create(
        FittedRepair(ship_id=ship.pk, campaign_id=each.campaign, details=each.as_json())
        for each in history.fitted
    )
    status, _ = ShipStatus.objects.update_or_create(ship_id=ship.pk, defaults=status_values(history))
    status_stored.send(ShipStatus, ship=ship, status=status)
    return status


def status_values(history: ShipHistory) -> records.JsonObject:
    side = history.statuses.get(SIDE_FRAMES)
    assessments = {
        assessment.key: StoredAssessment(
            outcome=status.outcome,
            valid_until=_text(status.verdict.valid_until),
            basis=status.basis.id if status.basis else None,
            follow_ups=[
                {"campaign": each.survey.id, "cause": each.cause, "reason": each.sentence}
                for each in status.follow_ups
            ],
            places=assessment.outcomes_by_place(status),
        )
        for assessment, status in history.statuses.items()
    }
    return {
        "engine_version": engine.VERSION,
        "assessments": assessments,
        "side_structure": side and SIDE_FRAMES.side_structure(side),
        "periods": [_period(history, day) for day in (date.min, *history.turning_days())],
        "findings_text": to_json([finding_result(each) for each in history.findings]).decode(),
    }


def _period(history: ShipHistory, first_day: date) -> Period:
    outcomes = {}
    for assessment, found in history.on_day(first_day).items():
        basis = history.statuses[assessment].basis
        outcomes[assessment.status_key] = StoredOutcome(
            outcome=found.outcome,
            reasons=found.reasons,
            applies_from=_text(found.applies_from),
            due=_text(found.due),
            basis=basis.id if basis else None,
        )
    return {"first_day": first_day.isoformat(), "outcomes": outcomes}


def _text(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _derived(ship: Ship, in_force: Iterable[Campaign]) -> tuple[ShipHistory, History]:
    record = ship.entered_record()
    notes = _notes(ship).model_dump_json(exclude_unset=True)
    return _derive_once(
        type(record),
        record.model_dump_json(exclude_unset=True),
        notes,
        tuple(_in_order(in_force)),
        clock.today(),
    )


@lru_cache(maxsize=4)
def _derive_once(
    kind: type[records.Ship], record: str, notes: str, stored: tuple[_Stored, ...], today: date
) -> tuple[ShipHistory, History]:
    """Derive a ship's history, and cache it by these arguments so that each save of a draft can reuse it."""
    history = History.model_validate(json.loads(notes)).model_copy(
        update={"campaigns": tuple(_past_campaigns(stored))}
    )
    return _derive(kind.model_validate(json.loads(record)), history, today)


def _derive(record: records.Ship, history: History, today: date) -> tuple[ShipHistory, History]:
    """Derive a ship's history, and return it with the `History` that it was derived from.

    A survey needs a follow-up if its outcome differs from the accepted one. An engine upgrade must not cause
    that, so an outcome that an older engine gave is first calculated again by today's engine.
    """
    derived = derive(record, history, today)
    requests = (each for status in derived.statuses.values() for each in status.follow_ups)
    doubted = {each.survey.id for each in requests if each.cause == "earlier_surveys"}
    doubted &= {each.id for each in history.campaigns if each.outcomes}
    older = Snapshot.objects.filter(campaign__in=doubted).exclude(engine_version=engine.VERSION)
    outcomes = {each.campaign_id: engine.assess(each.survey, each.as_of)["own_outcomes"] for each in older}
    if not outcomes:
        return derived, history
    campaigns = tuple(
        each.model_copy(update={"outcomes": outcomes.get(each.id, each.outcomes)})
        for each in history.campaigns
    )
    history = history.model_copy(update={"campaigns": campaigns})
    return derive(record, history, today), history


def _notes(ship: Ship) -> History:
    """Return a ship's `History` with its identities, withdrawals and repair queries, but no campaigns."""
    row = Ship.objects.only("identities", "repair_queries").get(pk=ship.pk)
    withdrawals = tuple(
        Withdrawal(finding=each.finding, reason=each.reason, by=each.surveyor, on=each.withdrawn_on)
        for each in ship.withdrawals.all()
    )
    return History(
        identities=row.identities_record(), withdrawals=withdrawals, repair_queries=row.repair_query_records()
    )


def _in_order(latest_first: Iterable[Campaign]) -> list[_Stored]:
    return [each for campaign in reversed(list(latest_first)) for each in _chain(campaign, is_in_force=True)]


def _chain(campaign: Campaign, *, is_in_force: bool) -> list[_Stored]:
    """Return the campaigns that this one corrects, earliest first, followed by this one."""
    chain = [campaign]
    while corrected := chain[0].corrects:
        chain.insert(0, corrected)
    hashes = dict(Snapshot.objects.filter(campaign__in=chain).values_list("campaign", "sha256"))
    return [
        _Stored(
            each.pk,
            chain[0].pk,
            each.survey_date,
            each.follows_id or each.replaces_id,
            is_in_force and each is campaign,
            hashes[each.pk],
        )
        for each in chain
    ]


def _past_campaigns(stored: Sequence[_Stored]) -> list[PastCampaign]:
    rows = Snapshot.objects.filter(campaign__in=[each.id for each in stored]).select_related("upgrade")
    snapshots = {each.campaign_id: each for each in rows.defer("result_text")}
    return [_past_campaign(each, snapshots[each.id]) for each in stored]


def _past_campaign(stored: _Stored, snapshot: Snapshot) -> PastCampaign:
    survey = json.loads(snapshot.survey_text)
    history = survey.get("history") or {}
    values = {
        "identities": history.get("identities", {}).get("current", {}),
        "fitted": history.get("present", {}).get("fitted", []),
    }
    if upgrade := getattr(snapshot, "upgrade", None):
        values = {key: getattr(upgrade, key) for key in ("identities", "fitted", "scantling_names")}
    link = {key: value for key, value in stored._asdict().items() if key != "sha256"}
    values["outcomes"] = snapshot.headline.get("own_outcomes", {})
    return PastCampaign.model_validate(
        link | values | {"ship": survey["ship"], "campaign": survey["campaign"]}
    )

"""Writing a campaign's readings and repairs."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from surveys import access, clock, records
from surveys.models import Campaign, Reading, Repair, User
from surveys.models.base import insert_stated, stated_rows
from surveys.models.campaigns import place_key
from surveys.records import JsonObject
from surveys.records.campaign_checks import repair_date_faults

from .common import locked, record_change, require_revision, require_state

Table = type[Reading] | type[Repair]
Place = tuple[str, ...]
Entries = Sequence[records.Reading] | Sequence[records.Repair]

_BATCH = 500


@dataclass(frozen=True)
class Change:
    """What a write did, or would do. `replaced` and `removed` hold the earlier entries."""

    added: list[JsonObject]
    replaced: list[JsonObject]
    removed: list[JsonObject]
    unchanged: int

    def __bool__(self) -> bool:
        return bool(self.added or self.replaced or self.removed)

    def __str__(self) -> str:
        counts = (("added", self.added), ("replaced", self.replaced), ("removed", self.removed))
        return ", ".join(f"{len(entries):,} {word}" for word, entries in counts if entries) or "none changed"


def require_readings_open(user: User, campaign: Campaign) -> None:
    access.require_gauger(user, campaign)
    require_state(campaign, Campaign.State.DRAFT, to="change its readings")


def require_repairs_open(user: User, campaign: Campaign) -> None:
    access.require_manager(user, campaign.ship)
    require_state(campaign, *Campaign.OPEN_STATES, to="record repairs")


@dataclass(frozen=True)
class _Kind:
    noun: str
    table: Table
    require_open: Callable[[User, Campaign], None]
    parse: Callable[[Any, Campaign], Entries]


def _save(
    kind: _Kind,
    user: User,
    campaign: Campaign,
    data: Any,
    *,
    replace: bool = False,
    remove: Collection[Place] = (),
    revision: int | None = None,
    dry_run: bool = False,
) -> Change:
    """Add `{noun: [...]}`, each in place of any at its place. With `replace`, remove all others."""
    with locked(campaign):
        kind.require_open(user, campaign)
        require_revision(campaign, revision)
        entries = kind.parse(data, campaign)
        change = write_entries(kind.table, campaign, entries, replace=replace, remove=remove, dry_run=dry_run)
        if not dry_run:
            record_entries(user, campaign, kind.noun, change)
    return change


def _parse_readings(data: Any, campaign: Campaign) -> Entries:
    return records.parse_readings(data, campaign.ship_record())


def _parse_repairs(data: Any, campaign: Campaign) -> Entries:
    repairs = records.parse_repairs(data, campaign.ship_record(), campaign.form_records())
    records.refuse(repair_date_faults(repairs, clock.today()))
    return repairs


save_readings = partial(_save, _Kind("readings", Reading, require_readings_open, _parse_readings))
save_repairs = partial(_save, _Kind("repairs", Repair, require_repairs_open, _parse_repairs))


def record_entries(user: User, campaign: Campaign, noun: str, change: Change, source: str = "") -> None:
    if change:
        summary = f"{noun.capitalize()}{f' from {source}' if source else ''}: {change}."
        before = {noun: change.replaced + change.removed} if change.replaced or change.removed else None
        record_change(user, campaign, f"campaign.{noun}", summary, before)


def write_entries(
    table: Table,
    campaign: Campaign,
    entries: Entries,
    *,
    replace: bool = False,
    remove: Collection[Place] = (),
    dry_run: bool = False,
) -> Change:
    """Write valid entries into a locked campaign."""
    rows = table.objects.filter(campaign=campaign)
    old = {row.pop("place"): row for row in stated_rows(rows, ["place", *table.KEYS])}
    new = {place_key(entry.place): entry.as_json() for entry in entries}
    dropped = old.keys() if replace else set(map(place_key, remove))
    removed = [place for place in old if place in dropped and place not in new]
    replaced = [place for place in new if place in old and old[place] != new[place]]
    added = [place for place in new if place not in old]
    change = Change(
        added=[new[place] for place in added],
        replaced=[old[place] for place in replaced],
        removed=[old[place] for place in removed],
        unchanged=len(new) - len(added) - len(replaced),
    )
    if dry_run or not change:
        return change
    if replace:  # All anew, so that they go out in the order that they came in.
        rows.delete()
    else:
        stale = removed + replaced
        for start in range(0, len(stale), _BATCH):
            rows.filter(place__in=stale[start : start + _BATCH]).delete()
        new = {place: new[place] for place in replaced + added}
    insert_stated(table, [{"campaign_id": campaign.pk, "place": at, **entry} for at, entry in new.items()])
    return change

"""Save a campaign's readings and repairs, which together are called its entries."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, cast

from surveys import access, clock, records
from surveys.models import Campaign, Reading, Repair, User
from surveys.models.base import bulk_insert, stated_rows
from surveys.models.campaigns import place_key
from surveys.records import JsonObject
from surveys.records.as_built import AsBuiltIndex
from surveys.records.base import without_keys
from surveys.records.campaign_checks import repair_date_faults
from surveys.records.renaming import Renaming
from surveys.records.repair_places import RepairPlace

from .common import Changes, locked, record_change, require_revision, require_state
from .defects import SURVEYOR, Defects, Sender, has_defect, recorders_after
from .limits import BY_SURVEYOR, Limits, limit_of

Table = type[Reading] | type[Repair]
EntryPlace = records.ReadingLocation | RepairPlace
Entries = Sequence[records.Reading] | Sequence[records.Repair]

_BATCH = 500


@dataclass(frozen=True)
class EntryChanges(Changes[JsonObject]):
    #: The recorded defects and pits that the readings left out.
    defects: Defects = field(default_factory=Defects)
    limits: Limits = field(default_factory=Limits)
    #: These readings are saved with a defect, a pit or a limit other than the one that was sent.
    altered: Sequence[JsonObject] = ()
    #: All the readings that the campaign now has, if the write gave them all. They need not be read back.
    all_readings: Sequence[records.Reading] | None = None

    def as_json(self) -> JsonObject:
        return super().as_json() | {
            "defects_kept": self.defects.kept,
            "defects_removed": self.defects.removed,
            **self.limits.as_json(),
        }


def require_readings_open(user: User, campaign: Campaign) -> None:
    access.require_readings_writer(user, campaign)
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
    remove: Collection[EntryPlace] = (),
    revision: int | None = None,
    dry_run: bool = False,
) -> EntryChanges:
    """Validate and save readings or repairs by place. With `replace`, remove all that were not sent."""
    with locked(campaign):
        kind.require_open(user, campaign)
        require_revision(campaign, revision)
        entries = kind.parse(data, campaign)
        change = write_entries(
            kind.table,
            campaign,
            entries,
            replace=replace,
            remove=remove,
            dry_run=dry_run,
            sender=Sender.of(user, campaign),
        )
        if not dry_run:
            record_entries(user, campaign, kind.noun, change)
    return change


def _parse_readings(data: Any, campaign: Campaign) -> Entries:
    return records.parse_readings(data, campaign.ship_record())


def _parse_repairs(data: Any, campaign: Campaign) -> Entries:
    repairs = records.parse_repairs(data, campaign.ship_record(), campaign.form_records())
    records.refuse(repair_date_faults(repairs, clock.today()))
    return _with_stored_straps(repairs, campaign)


def _with_stored_straps(repairs: Sequence[records.Repair], campaign: Campaign) -> list[records.Repair]:
    """Return the repairs, giving each that was sent without its `strap` the strap that is already stored."""
    straps = {
        each.place: getattr(each, "strap", None) for each in campaign.repair_records(strap__isnull=False)
    }
    return [
        each.model_copy(update={"strap": straps[each.place]})
        if each.place in straps and not getattr(each, "strap", None)
        else each
        for each in repairs
    ]


save_readings = partial(_save, _Kind("readings", Reading, require_readings_open, _parse_readings))
save_repairs = partial(_save, _Kind("repairs", Repair, require_repairs_open, _parse_repairs))


def record_entries(user: User, campaign: Campaign, noun: str, change: EntryChanges, source: str = "") -> None:
    if change:
        summary = f"{noun.capitalize()}{f' from {source}' if source else ''}: {change}{change.limits}."
        before = {noun: change.replaced + change.removed} if change.replaced or change.removed else None
        record_change(user, campaign, f"campaign.{noun}", summary, before, readings=change.all_readings)


def write_entries(
    table: Table,
    campaign: Campaign,
    entries: Entries,
    *,
    replace: bool = False,
    remove: Collection[EntryPlace] = (),
    dry_run: bool = False,
    sender: Sender = SURVEYOR,
) -> EntryChanges:
    """Save validated readings or repairs, and return what changed. The caller must have locked the campaign.

    Recorded defects and limits that the sender may not change are kept.
    """
    rows = table.objects.filter(campaign=campaign)
    new = {place_key(entry.place): entry.as_json() for entry in entries}
    places = [*new, *map(place_key, remove)]
    # A small write need not read the campaign's other rows, while it holds the lock.
    affected = rows if replace or len(places) > _BATCH else rows.filter(place__in=places)
    old = {
        row.pop("place"): row for row in stated_rows(affected, ["place", *table.KEYS, *table.OTHER_COLUMNS])
    }
    recorders = {place: row.pop("recorders") for place, row in old.items() if "recorders" in row}
    dropped = old.keys() if replace else set(map(place_key, remove))
    defects, limits, altered = Defects(), Limits(), {}
    as_built = cache(lambda: AsBuiltIndex(campaign.ship_record()))
    for place in dict.fromkeys([*new, *(each for each in old if each in dropped)]):
        row, sent = old.get(place), new.get(place)
        entry = sent
        if row and has_defect(row):
            entry = defects.protect(row, entry, recorders.get(place, {}), sender)
        if row and row != entry and limit_of(row) != limit_of(entry or {}):
            entry = limits.protect_reading(row, entry, as_built(), sender)
        elif entry and not row and sender.firm and BY_SURVEYOR in entry:
            entry = without_keys(entry, BY_SURVEYOR)
        if entry and entry != sent:
            altered[place] = entry
    new |= altered
    removed = [place for place in old if place in dropped and place not in new]
    replaced = [place for place in new if place in old and old[place] != new[place]]
    added = [place for place in new if place not in old]
    is_whole = (replace or (affected is rows and not old)) and not altered
    change = EntryChanges(
        added=[new[place] for place in added],
        replaced=[old[place] for place in replaced],
        removed=[old[place] for place in removed],
        unchanged=len(new) - len(added) - len(replaced),
        defects=defects,
        limits=limits,
        altered=list(altered.values()),
        all_readings=cast(Sequence[records.Reading], entries) if is_whole and table is Reading else None,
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
    written = []
    for at, entry in new.items():
        written.append({"campaign_id": campaign.pk, "place": at, **entry})
        if has_defect(entry) and (
            firms := recorders_after(old.get(at, {}), entry, recorders.get(at, {}), sender)
        ):
            written[-1]["recorders"] = firms
    bulk_insert(table, written)
    return change


def rename_entries(table: Table, campaign: Campaign, renaming: Renaming) -> bool:
    """Rename the frames and members in a locked campaign's entries, and return whether any changed."""
    if not renaming:
        return False
    rows = table.objects.filter(campaign=campaign)
    stored = stated_rows(rows, [*table.KEYS, *table.OTHER_COLUMNS])
    others = [{key: row.pop(key) for key in table.OTHER_COLUMNS if key in row} for row in stored]
    entries: Sequence[records.Reading | records.Repair]
    if table is Reading:
        entries = records.ReadingList.model_validate({"readings": stored}).readings
    else:
        entries = records.RepairList.model_validate({"repairs": stored}).repairs
    renamed = [renaming.entry(each) for each in entries]
    if [each.place for each in renamed] == [each.place for each in entries]:
        return False
    rows.delete()
    bulk_insert(
        table,
        [
            {"campaign_id": campaign.pk, "place": place_key(entry.place), **entry.as_json(), **other}
            for entry, other in zip(renamed, others, strict=True)
        ],
    )
    return True

"""Adding and editing a ship."""

from collections.abc import Iterator
from typing import Any

from django.db import IntegrityError, transaction

from surveys import access, clock, records
from surveys.models import Campaign, Organisation, Ship, User
from surveys.records import Fault, InvalidInput, collect, refuse

from .common import earlier_values, find_partner, locked, record_change, require_revision


def add_ship(user: User, data: Any, owner: Any) -> Ship:
    """`data` is a `ship` of the survey file, and `owner` an organisation's slug."""
    access.require_surveyor(user)
    faults: list[Fault] = []
    with collect(faults):
        record = records.parse_ship(data)
    owning = find_partner(user, Organisation.Kind.OWNER, owner, faults)
    refuse(faults)
    with transaction.atomic():
        ship = Ship(society_id=user.organisation_id, owner=owning, revision=0)
        try:
            with transaction.atomic():
                ship.store(record)
        except IntegrityError:
            raise number_in_use(user, record.imo) from None
        record_change(user, ship, "ship.added", "Added the ship.")
    return ship


def number_in_use(user: User, imo: str) -> InvalidInput:
    """Return the refusal of an IMO number that is taken. It tells nothing of another society's ship."""
    taken = f"A ship with IMO number {imo} is already in Hullbook"
    if own := Ship.objects.visible_to(user).filter(imo=imo).first():
        advice = " It is archived, and you can restore it." if own.archived_on else ""
        return InvalidInput.at("imo", message=f"{taken}: {own}, in your own class.{advice}")
    message = (
        f"{taken}, in the class of another society. Ask the owner, or the ship's present society, for a "
        "transfer code. Enter it under Fleet, Take over a ship, or send it to transfers/ in the API."
    )
    return InvalidInput.at("imo", message=message)


def edit_ship(user: User, ship: Ship, data: Any, *, owner: Any = None, revision: int | None = None) -> None:
    """Replace the ship's record, and its owner if one is named."""
    with locked(ship):
        access.require_manager(user, ship)
        require_revision(ship, revision)
        faults: list[Fault] = []
        with collect(faults):
            record = records.parse_ship(data)
            faults += _misfits(ship, record)
        owning = ship.owner
        if owner is not None and owner != owning.slug:
            owning = find_partner(user, Organisation.Kind.OWNER, owner, faults) or owning
        refuse(faults)
        store_change(user, ship, record, "ship.edited", owner=owning)


def store_change(
    user: User,
    ship: Ship,
    record: records.Ship,
    action: str,
    why: str = "",
    owner: Organisation | None = None,
) -> None:
    """Store a valid record in a locked ship, if anything differs."""
    owner = owner or ship.owner
    before = earlier_values(
        ship.record().as_json() | {"owner": ship.owner.slug}, record.as_json() | {"owner": owner.slug}
    )
    if before:
        ship.owner = owner
        ship.store(record)
        record_change(user, ship, action, why or f"Changed {records.key_names(before)}.", before)


def _misfits(ship: Ship, record: records.Ship) -> Iterator[Fault]:
    if record.imo != ship.imo:
        yield Fault(
            f"A ship keeps its IMO number, {ship.imo}. Correct a typing error under Class and owner.",
            ("imo",),
        )
    if isinstance(record, records.BulkCarrier) != ship.has_holds and ship.campaigns.exists():
        yield Fault("A ship with campaigns cannot change between bulk carrier and oil tanker.", ("type",))
        return
    for campaign in ship.campaigns.open():
        yield from _faults_left_in(campaign, record)
    yield from _carried_faults(ship, record)


def _carried_faults(ship: Ship, record: records.Ship) -> Iterator[Fault]:
    if carriers := [each for each in ship.campaigns.in_force() if each.carried and each.carried["frames"]]:
        old = ship.record()
        for campaign in carriers:
            for loss in dict.fromkeys(records.lost_names(old, record, campaign.carried)):
                yield Fault(f"{loss}: a repair of “{campaign}” could not otherwise be taken back.")


def _faults_left_in(campaign: Campaign, record: records.Ship) -> Iterator[Fault]:
    """An edit may not strand an open campaign's readings, as removing their frame would."""
    faults = records.campaign_faults(campaign.record(), campaign.ship_record(record), clock.today())
    for message in dict.fromkeys(fault.message for fault in faults):
        yield Fault(f"The open campaign “{campaign}” would no longer fit, so mend it first. {message}")

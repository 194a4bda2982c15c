from collections.abc import Iterator
from typing import Any

from django.db import IntegrityError, transaction

from surveys import access, records
from surveys.models import Organisation, Ship, User
from surveys.records import Fault, InvalidInput, collect, refuse
from surveys.records.fitted import with_fitted
from surveys.records.fitted_edits import entered_part

from .common import earlier_values, find_partner, locked, record_change, require_revision
from .ship_edits import open_survey_faults, query_repairs, update_open_campaigns


def add_ship(user: User, data: Any, owner: Any) -> Ship:
    """Create a ship in the user's class society from survey-file JSON. `owner` is the owner's slug."""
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
    """Return the error for an IMO number that is taken, without revealing another society's ship."""
    taken = f"A ship with IMO number {imo} is already in Hullbook"
    if own := Ship.objects.visible_to(user).filter(imo=imo).first():
        advice = " It is archived, and you can restore it." if own.archived_on else ""
        return InvalidInput.at("imo", message=f"{taken}: {own}, in your own class.{advice}")
    message = (
        f"{taken}, in the class of another society. Ask the owner, or the ship's present society, for a "
        "transfer code. Enter it under Fleet, Take over a ship, or send it to transfers/ in the API."
    )
    return InvalidInput.at("imo", message=message)


def edit_ship(
    user: User,
    ship: Ship,
    data: Any,
    *,
    owner: Any = None,
    revision: int | None = None,
    as_fitted: bool = True,
) -> None:
    """Replace a ship's record with `data`. If `owner` is an organisation's slug, change the owner too.

    Users see the ship with the brackets, flanges and straps that repairs added, but those are stored
    separately. So they are removed from `data` first. Pass `as_fitted=False` if `data` does not include them.
    """
    with locked(ship):
        access.require_manager(user, ship)
        require_revision(ship, revision)
        old, fitted = ship.entered_record(), ship.fitted() if as_fitted else []
        faults: list[Fault] = []
        with collect(faults):
            sent = records.parse_ship(data)
            refuse(_fixed_value_faults(ship, sent))
            record, left_out = entered_part(sent, with_fitted(old, fitted), fitted)
            faults += open_survey_faults(ship, old, record)
        owning = ship.owner
        if owner is not None and owner != owning.slug:
            owning = find_partner(user, Organisation.Kind.OWNER, owner, faults) or owning
        refuse(faults)

        before = _changed_values(old, record) | earlier_values(
            {"owner": ship.owner.slug}, {"owner": owning.slug}
        )
        summary = [f"Changed {records.key_names(before)}."] if before else []
        if left_out:
            summary.append("Left out or altered repairs that a survey had fitted, which are now queried.")
            query_repairs(ship, left_out)
        if summary:
            update_open_campaigns(user, ship, old, record)
            ship.owner = owning
            ship.store(record)
            record_change(user, ship, "ship.edited", " ".join(summary), before)


def require_repairs_unaltered(ship: Ship, data: Any) -> None:
    """Raise InvalidInput if the edited ship `data` drops or alters structure that a repair has fitted."""
    if fitted := ship.fitted():
        left_out = entered_part(records.parse_ship(data), ship.record(), fitted).left_out
        surveys = ship.campaigns.in_bulk({each.campaign for each in left_out})
        refuse(
            Fault(f"“{surveys[each.campaign]}” fitted the {each.label}. Correct that in a follow-up.")
            for each in left_out
        )


def _changed_values(old: records.Ship, new: records.Ship) -> records.JsonObject:
    """Return the old value of each key that an edit changed. Stating a default in `holds` is no change."""
    before = earlier_values(old.as_json(), new.as_json())
    if "holds" in before and old.model_dump(include={"holds"}) == new.model_dump(include={"holds"}):
        del before["holds"]
    return before


def _fixed_value_faults(ship: Ship, record: records.Ship) -> Iterator[Fault]:
    if record.imo != ship.imo:
        yield Fault(
            f"A ship keeps its IMO number, {ship.imo}. Correct a typing error under Class and owner.",
            ("imo",),
        )
    if isinstance(record, records.BulkCarrier) != ship.has_holds and ship.campaigns.exists():
        yield Fault("A ship with surveys cannot change between bulk carrier and oil tanker.", ("type",))

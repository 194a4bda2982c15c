"""Undo an edit of a ship's record by restoring the old values from its audit entry."""

from typing import Any

from surveys import access
from surveys.errors import WrongState
from surveys.models import AuditEntry, User
from surveys.records import JsonObject, key_names

from .common import locked
from .ships import edit_ship


def is_ship_edit(entry: AuditEntry) -> bool:
    return entry.action == "ship.edited" and bool(entry.before)


def keys_changed_since(entry: AuditEntry, current: JsonObject) -> list[str]:
    """Return the keys of an audited edit that a later edit has changed again."""
    later = AuditEntry.objects.filter(ship=entry.ship_id, campaign=None, pk__gt=entry.pk).order_by("pk")
    changed = []
    for key in entry.before or ():
        following: Any = later.filter(before__has_key=key).values_list("before", flat=True).first()
        if following and following[key] != current.get(key):
            changed.append(key)
    return changed


def undo_edit(user: User, entry: AuditEntry) -> None:
    """Restore the values that an edit replaced. This is itself an edit, so it can be undone too."""
    ship = entry.ship
    if ship is None or not is_ship_edit(entry):
        raise WrongState("Only an edit of a ship's record can be undone.")
    with locked(ship):
        access.require_manager(user, ship)
        current = ship.entered_record().as_json() | {"owner": ship.owner.slug}
        if changed := keys_changed_since(entry, current):
            raise WrongState(f"A later edit has changed {key_names(changed)} again. Undo that edit first.")
        restored = {
            key: value for key, value in (current | (entry.before or {})).items() if value is not None
        }
        owner = restored.pop("owner")
        edit_ship(user, ship, restored, owner=owner, as_fitted=False)

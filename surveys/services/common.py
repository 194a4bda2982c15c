"""Provide the locking, the state checks and the auditing that all services share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.db import transaction
from django.http import Http404

from surveys.errors import ChangedMeanwhile, WrongState
from surveys.models import AuditEntry, Campaign, Organisation, Ship, User
from surveys.records import Fault, JsonObject, Reading
from surveys.signals import changed

T = TypeVar("T")


@dataclass(frozen=True)
class Changes(Generic[T]):
    """This lists the items that a save adds, and the old items that it replaces or removes."""

    added: list[T]
    replaced: list[T]
    removed: list[T]
    unchanged: int

    @property
    def counts(self) -> dict[str, int]:
        return {"added": len(self.added), "replaced": len(self.replaced), "removed": len(self.removed)}

    def as_json(self) -> JsonObject:
        return self.counts | {"unchanged": self.unchanged}

    def __bool__(self) -> bool:
        return any(self.counts.values())

    def __str__(self) -> str:
        return ", ".join(f"{n:,} {verb}" for verb, n in self.counts.items() if n) or "none changed"


@contextmanager
def locked(subject: Ship | Campaign) -> Iterator[None]:
    """Open a transaction, lock the ship against other changes, and reload `subject`."""
    ship_id = subject.pk if isinstance(subject, Ship) else subject.ship_id
    with transaction.atomic():
        if not Ship.objects.select_for_update(no_key=True).filter(pk=ship_id).values_list("pk"):
            raise Http404("The ship has been deleted.")
        try:
            subject.refresh_from_db()
        except Campaign.DoesNotExist:
            raise Http404("The survey has been discarded.") from None
        yield


def require_revision(subject: Ship | Campaign, revision: int | None) -> None:
    if revision is not None and revision != subject.revision:
        noun = "ship" if isinstance(subject, Ship) else "survey"
        raise ChangedMeanwhile(f"Someone changed this {noun} after you loaded it. Nothing was saved.")


def require_in_service(ship: Ship, *, to: str) -> None:
    if ship.archived_on:
        raise WrongState(f"The ship is archived. To {to}, restore the ship first.")


def require_state(campaign: Campaign, *states: str, to: str) -> None:
    if campaign.state not in states:
        advice = " For a correction, open a follow-up." if campaign.state == Campaign.State.ACCEPTED else ""
        now, *needed = ("a draft" if each == "draft" else each for each in (campaign.state, *states))
        raise WrongState(f"The survey is {now}. To {to}, it must be {' or '.join(needed)}.{advice}")


def audit(
    user: User | None,
    subject: Organisation | Ship | Campaign | None,
    action: str,
    summary: str,
    before: Any = None,
) -> None:
    entry = AuditEntry(user=user, action=action, summary=summary, before=before)
    if isinstance(subject, Campaign):
        entry.campaign, entry.ship_id = subject, subject.ship_id
    elif isinstance(subject, Ship):
        entry.ship = subject
    else:
        entry.organisation = subject
    entry.save()


def record_change(
    user: User | None,
    subject: Ship | Campaign,
    action: str,
    summary: str,
    before: Any = None,
    readings: Sequence[Reading] | None = None,
) -> None:
    """Save a ship or campaign with a raised revision, write an audit entry, and send the `changed` signal."""
    subject.revision += 1
    subject.save()
    audit(user, subject, action, summary, before)
    if isinstance(subject, Campaign):
        changed.send(Campaign, ship=subject.ship, campaign=subject, action=action, readings=readings)
    else:
        changed.send(Ship, ship=subject, campaign=None, action=action)


def earlier_values(old: JsonObject, new: JsonObject) -> JsonObject:
    """Return the value in `old` of each key whose value differs between `old` and `new`."""
    return {key: old.get(key) for key in old | new if old.get(key) != new.get(key)}


def find_partner(user: User, kind: str, slug: Any, faults: list[Fault]) -> Organisation | None:
    """Return the society's owner or firm with this slug, or add an error to `faults` and return None."""
    partners = Organisation.objects.visible_to(user).filter(kind=kind)
    if isinstance(slug, str) and slug.isprintable() and (found := partners.filter(slug=slug).first()):
        return found
    known = ", ".join(partners.values_list("slug", flat=True)[:20]) or "none yet"
    faults.append(Fault(f"Name one of the {kind}s that your society works with: {known}.", (kind,)))
    return None

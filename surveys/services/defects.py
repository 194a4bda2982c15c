"""Keep the recorded defects and pits of a reading when a new reading replaces it.

A firm's sheet knows nothing of the crack that the surveyor found, so leaving it out must not remove it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from surveys import access
from surveys.models import Campaign, User
from surveys.records import JsonObject

#: The keys of a reading that record a defect or a pit.
DEFECT_KEYS = ("defect", "pit_mm", "pitting_percent")
_PLACE_KEYS = ("frame", "side", "zone", "part")

#: The organisation that recorded each of a reading's `DEFECT_KEYS`. A key that is absent is the society's.
Recorders = dict[str, int]


def has_defect(reading: JsonObject) -> bool:
    return not reading.keys().isdisjoint(DEFECT_KEYS)


@dataclass(frozen=True)
class Sender:
    """This says whether readings come from a firm or a surveyor, and whether they come in a spreadsheet."""

    #: The firm's id, or None if the ship's class society sends the readings.
    firm: int | None = None
    is_spreadsheet: bool = False

    @classmethod
    def of(cls, user: User, campaign: Campaign, *, is_spreadsheet: bool = False) -> Self:
        return cls(None if access.can_manage(user, campaign.ship) else user.organisation_id, is_spreadsheet)

    def may_change(self, recorder: int | None) -> bool:
        return self.firm is None or self.firm == recorder


SURVEYOR = Sender()


@dataclass
class Defects:
    """This lists the saved defects and pits that new readings omit: which stay, and which go."""

    kept: list[JsonObject] = field(default_factory=list)
    removed: list[JsonObject] = field(default_factory=list)

    def protect(
        self, old: JsonObject, new: JsonObject | None, recorders: Mapping[str, int], sender: Sender
    ) -> JsonObject | None:
        """Return the reading `new`, plus each defect or pit of `old` that the sender may not change.

        `new` and the result are None for a reading that is removed.
        """
        kept, removed = {}, {}
        for key in (key for key in DEFECT_KEYS if old.get(key)):
            sent, may_change = (new or {}).get(key), sender.may_change(recorders.get(key))
            if sent and (may_change or _is_no_better(key, sent, old[key])):
                continue
            if may_change and not sender.is_spreadsheet:
                removed[key] = old[key]
            else:
                kept[key] = old[key]
        place = {key: old[key] for key in _PLACE_KEYS if key in old}
        if removed:
            self.removed.append(place | removed)
        if not kept:
            return new
        self.kept.append(place | kept)
        remark = {"remark": old["remark"]} if "remark" in old else {}
        return place | remark | (new or {}) | kept


def _is_no_better(key: str, sent: Any, recorded: Any) -> bool:
    if key == "defect":
        return bool(sent == recorded)
    return bool(sent <= recorded if key == "pit_mm" else sent >= recorded)


def recorders_after(
    old: JsonObject, new: JsonObject, recorders: Mapping[str, int], sender: Sender
) -> Recorders:
    """Return the id of the firm that recorded each defect or pit of a reading, after `new` replaces `old`."""
    after = {}
    for key in (key for key in DEFECT_KEYS if new.get(key)):
        is_senders = not old.get(key) or (old[key] != new[key] and sender.may_change(recorders.get(key)))
        if recorder := sender.firm if is_senders else recorders.get(key):
            after[key] = recorder
    return after

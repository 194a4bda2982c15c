"""Save the repairs and straps that a surveyor enters on a page, and detect conflicting edits."""

from collections.abc import Collection, Mapping
from hashlib import sha256

from surveys import records
from surveys.errors import ChangedMeanwhile, WrongState
from surveys.models import Campaign, Reading, User
from surveys.records import JsonObject
from surveys.records.base import without_keys
from surveys.records.repair_places import RepairPlace

from .common import locked
from .entries import EntryChanges, require_repairs_open, save_repairs


class RepairsChanged(ChangedMeanwhile):
    """Someone else has changed these repairs. `found` holds what is now stored at each of their places."""

    def __init__(self, found: Mapping[RepairPlace, records.Repair | None]) -> None:
        super().__init__("Someone else changed these repairs after you loaded them. Nothing was saved.")
        self.found = found


def version_of(repair: records.Repair | None) -> str:
    """Return a short hash of a repair's values, or an empty text if there is no repair."""
    if repair is None:
        return ""
    values = (repair.thickness_mm, getattr(repair, "width_mm", None), repair.grade, repair.remark)
    return sha256(repr((values, repair.repaired_on)).encode()).hexdigest()[:16]


def change_repairs(
    user: User,
    campaign: Campaign,
    entries: list[JsonObject],
    *,
    remove: Collection[RepairPlace] = (),
    seen: Mapping[RepairPlace, str],
) -> EntryChanges:
    """Save and remove repairs, or raise `RepairsChanged` if someone else has changed one of them.

    `seen` gives the `version_of` each repair when the user loaded the page. It is no conflict if the other
    person changed a different repair, or made the same change.
    """
    with locked(campaign):
        require_repairs_open(user, campaign)
        data = {"repairs": entries}
        wanted: dict[RepairPlace, records.Repair | None] = dict.fromkeys(remove)
        wanted |= {repair.place: repair for repair in records.parse_repairs(data, campaign.ship_record())}
        stored = {repair.place: repair for repair in campaign.repair_records()}
        if found := {
            place: stored.get(place)
            for place, repair in wanted.items()
            if version_of(stored.get(place)) not in (seen.get(place, ""), version_of(repair))
        }:
            raise RepairsChanged(found)
        return save_repairs(user, campaign, data, remove=remove)


def add_strap(user: User, campaign: Campaign, section: str, plate: JsonObject, **details: str) -> None:
    """Record a new plate on a section as a repair of this campaign. `details` are its grade and remark."""
    strap = records.parse_record(records.Plate, plate)
    repair: JsonObject = {"section": section, "member": strap.id, "part": "plate", "kind": "renewal"}
    repair |= {key: value for key, value in details.items() if value}
    repair["strap"] = without_keys(plate, "id", "thickness_mm")
    repairs = [repair | {"side": side, "thickness_mm": strap.thickness_mm} for side in strap.sides]
    save_repairs(user, campaign, {"repairs": repairs})


def remove_strap(user: User, campaign: Campaign, section: str, member: str) -> None:
    """Remove the repairs by which this campaign fitted a strap."""
    with locked(campaign):
        require_repairs_open(user, campaign)
        if Reading.objects.filter(campaign=campaign, section=section, member=member).exists():
            raise WrongState(f"The survey has readings of {member}. Remove those first.")
        own = (each for each in campaign.repair_records() if isinstance(each, records.SectionRepair))
        places = [each.place for each in own if (each.section, each.member) == (section, member)]
        if not places and any(
            (each.section, each.member) == (section, member) for each in campaign.ship.fitted()
        ):
            raise WrongState(f"Another survey fitted {member}. To remove it, follow up that survey.")
        save_repairs(user, campaign, {"repairs": []}, remove=places)

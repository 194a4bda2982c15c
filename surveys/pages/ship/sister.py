"""Copy a ship's design for a sister ship. Repairs, dates and approvals are not copied."""

from surveys.records import JsonObject, Ship
from surveys.records.base import without_keys

#: These keys belong to one hull. Copying a statement or an approval could make the sister pass unchecked.
_OWN_KEYS = {
    "imo",
    "name",
    "flag",
    "port_of_registry",
    "class_number",
    "keel_laid",
    "delivered",
    "renewal_survey_due",
    "withstands_hold_flooding",
    "carries_high_density_cargo",
    "attestations",
    "annex_1_approval",
}


def sister_of(ship: Ship) -> JsonObject:
    data = without_keys(ship.as_json(), *_OWN_KEYS)
    frames = [frame for hold in data.get("holds", []) for frame in hold["frames"]]
    repaired = {name for frame in frames for name in frame.pop("modified", {}).values()}
    for name in repaired - {frame["scantling"] for frame in frames}:
        del data["scantlings"][name]
    for frame in frames:
        frame.pop("tripping_brackets", None)
    if "sections" in data:
        data["sections"] = [
            without_keys(as_built(section), "required_cm3", "criteria_text") for section in data["sections"]
        ]
    return data


def as_built(section: JsonObject) -> JsonObject:
    """Return a section without its straps and other added members."""
    lists = section.keys() & {"plates", "longitudinals"}
    return section | {key: [member for member in section[key] if not member.get("added")] for key in lists}

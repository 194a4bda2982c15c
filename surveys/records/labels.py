"""Give the keys of the survey file their names and units in a surveyor's words."""

from collections.abc import Iterable

from surveys.wording import spaced

from .base import Part

UNITS = {
    "mm": "mm",
    "m": "m",
    "t": "t",
    "deg": "degrees",
    "mpa": "N/mm²",
    "cm3": "cm³",
    "knm": "kN·m",
    "percent": "%",
}
PART_NAMES: dict[Part, str] = {
    "web": "Web",
    "flange": "Flange",
    "shell": "Side shell",
    "tank": "Tank plating",
}
RULE_SET_NAMES = {"msc168": "MSC.168(79)", "s31": "IACS UR S31"}
_NAMES = {
    "imo": "IMO number",
    "gm_m": "GM",
    "completed": "completion date",
    "started": "start date",
    "delivered": "delivery date",
    "repaired_on": "date of the repair",
    "scantling": "frame type",
    "scantlings": "frame types",
    "max_cargo_t": "maximum allowable cargo weight",
    "keel_laid": "keel-laying date",
    "operator": "gauging operator",
    "holds": "holds and frames",
    "carries_high_density_cargo": "carriage of high-density cargo",
    "withstands_hold_flooding": "flooding strength",
    "approval_expires": "approval's expiry",
    "wants_reminders": "choice of reminders",
    "email": "e-mail address",
    "fillet_welds_sound": "condition of the fillet welds",
}


def unit_of(key: str) -> str:
    return UNITS.get(key.rpartition("_")[2], "")


def key_name(key: str) -> str:
    """Return a key in words and without its unit, such as "rule length" for rule_length_m."""
    stem = key.rpartition("_")[0] if unit_of(key) else key
    return _NAMES.get(key) or spaced(stem)


def key_names(keys: Iterable[str]) -> str:
    return "the " + ", ".join(map(key_name, keys))

"""Describe where an error lies in a survey file, in words that a surveyor can find on the drawings."""

from typing import Any

from surveys.records import SIDE_NAMES, ZONES, Fault, Record, key_name
from surveys.wording import capitalised

#: For each list of a survey file, this gives the word for one item and the key that names the item.
_LISTS = {
    "holds": ("hold", "number"),
    "frames": ("frame", "number"),
    "sections": ("section", "name"),
    "plates": ("plate", "id"),
    "longitudinals": ("longitudinal", "id"),
}
_WORDS = {
    "x_m": "position",
    "holds": "holds",
    "points_mm": "points",
    **{zone: f"zone {zone}" for zone in ZONES},
    **SIDE_NAMES,
    "C": "zone C",
}


def location_of(fault: Fault, data: Any) -> str:
    """Return a location such as “Hold 2, frame 41, position” for the path /holds/1/frames/0/x_m."""
    words: list[str] = []
    above: str | int = ""
    for step in fault.path:
        data = _child(data, step)
        if isinstance(step, int) and words:
            words[-1] = _item(str(above), step, data, words[-1])
        elif above == "scantlings":
            words[-1] = f"frame type {step}"
        else:
            words.append(_WORDS.get(str(step)) or key_name(str(step)))
        above = step
    if len(words) > 2 and fault.path[0] in ("ship", "campaign"):
        del words[0]
    return capitalised(", ".join(words)[:300].encode(errors="replace").decode())


def located_message(fault: Fault, data: Any) -> str:
    return f"{location_of(fault, data)}: {fault.message}" if fault.path else fault.message


def _child(data: Any, step: str | int) -> Any:
    if isinstance(data, list | tuple) and isinstance(step, int):
        child = data[step] if step < len(data) else None
    else:
        child = data.get(step) if isinstance(data, dict) else None
    if isinstance(child, Record):  # In a large file, validation has replaced the sound objects by records.
        return {key: getattr(child, key) for key in child.model_fields_set}
    return child


def _item(key: str, index: int, item: Any, list_words: str) -> str:
    given = item if isinstance(item, dict) else {}
    if key in _LISTS and isinstance(name := given.get(_LISTS[key][1]), str | int):
        return f"{_LISTS[key][0]} {name}"
    if key in ("readings", "repairs"):
        where = [
            f"{part} {given[part]}"
            for part in ("frame", "section", "member", "side", "zone")
            if part in given
        ]
        return f"{key[:-1]} {index + 1}" + (f" ({', '.join(where)})" if where else "")
    return f"{list_words}, no. {index + 1}"

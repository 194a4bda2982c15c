"""Describe the old values that an audit entry has recorded, in a surveyor's words."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from surveys import records
from surveys.models import AuditEntry, Organisation, Reading, Repair
from surveys.records import SIDE_NAMES, JsonObject, key_name, unit_of
from surveys.records.base import without_keys
from surveys.records.labels import RULE_SET_NAMES
from surveys.wording import capitalised, day_text, number_text, spaced

NOT_GIVEN = "not given"
_DATE_KEYS = {
    "started",
    "completed",
    "valid_until",
    "repaired_on",
    "keel_laid",
    "delivered",
    "renewal_survey_due",
    "approval_expires",
}
#: The values of these keys are codes. Any other text is the user's own, and stays as it was typed.
_CODE_KEYS = {"type", "kind", "coating", "bottom_inspection"}
_PLACE_KEYS = {"frame", "side", "zone", "part", "section", "member"}
#: These keys of a reading or repair are in the survey file's order, which a JSON column does not keep.
_ENTRY_KEYS = [key for key in Reading.KEYS + Repair.KEYS if key not in {*_PLACE_KEYS, "remark"}] + ["remark"]
_ENTRIES: dict[str, TypeAdapter[Any]] = {
    "readings": TypeAdapter(records.Reading),
    "repairs": TypeAdapter(records.Repair),
}

Parts = dict[str, JsonObject]


class EarlierValue(NamedTuple):
    place: str
    was: str


def old_values(entry: AuditEntry) -> Iterator[EarlierValue]:
    """Yield the name and the old value of everything that an audited change replaced."""
    before = entry.before if isinstance(entry.before, dict) else {}
    for key, old in before.items():
        if key not in (*_ENTRIES, *_STRUCTURES, "forms", "rows"):
            yield EarlierValue(capitalised(key_name(key)), _value(key, old))
    for key, parts_of in _STRUCTURES.items():
        if key in before:
            yield from _differences(parts_of(before[key] or ()), parts_of(_after(entry, key) or ()))
    for form in before.get("forms") or ():
        headings = records.FormHeadings(*(form.get(key, "") for key in records.FormHeadings._fields))
        yield EarlierValue(headings.label, f"{len(form['rows']):,} rows")
    for row in before.get("rows") or ():
        labels = records.RowLabels(*(row.get(key, "") for key in records.RowLabels._fields))
        yield EarlierValue(labels.label, _values(without_keys(row, "id", *labels._fields)))
    for key in _ENTRIES:
        for old in before.get(key) or ():
            values = {name: old[name] for name in _ENTRY_KEYS if name in old}
            yield EarlierValue(capitalised(_where(key, old)), _values(values))


def _where(key: str, entry: JsonObject) -> str:
    try:
        where: str = _ENTRIES[key].validate_python(entry).where
    except ValidationError:  # An old entry may not be valid by the present rules.
        where = ", ".join(f"{name} {value}" for name, value in entry.items() if name in _PLACE_KEYS)
    return where if key == "readings" else f"repair of {where}"


def _after(entry: AuditEntry, key: str) -> Any:
    """Return a key's value just after an audited change, from the next audit entry or else from the ship."""
    of_ship = AuditEntry.objects.filter(
        ship=entry.ship, organisation=entry.organisation, deleted_ship=entry.deleted_ship
    )
    if entry.action == "ship.deleted":
        return None
    if later := of_ship.filter(pk__gt=entry.pk, before__has_key=key).order_by("pk").first():
        return (later.before or {})[key]
    return entry.ship.record().as_json().get(key) if entry.ship else None


def _differences(old: Parts, new: Parts) -> Iterator[EarlierValue]:
    for place in old | new:
        if place not in old:
            yield EarlierValue(place, "not on record")
        elif place not in new:
            yield EarlierValue(f"{place} (removed)", _values(old[place]))
        elif old[place] != new[place]:
            yield EarlierValue(place, _values(_changed(old[place], new[place])))


def _changed(old: Any, new: Any) -> Any:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return old
    return {key: _changed(old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)}


def _hold_parts(holds: Any) -> Parts:
    parts = {}
    for hold in holds:
        name = f"Hold {hold['number']}"
        parts[name] = without_keys(hold, "number", "frames")
        parts |= {
            f"{name}, frame {frame['number']}": without_keys(frame, "number") for frame in hold["frames"]
        }
    return parts


def _section_parts(sections: Any) -> Parts:
    parts = {}
    for section in sections:
        name = f"Section {section['name']}"
        parts[name] = without_keys(section, "name", "plates", "longitudinals")
        for noun in ("plate", "longitudinal"):
            parts |= {
                f"{name}, {noun} {each['id']}": without_keys(each, "id")
                for each in section.get(f"{noun}s", ())
            }
    return parts


def _scantling_parts(scantlings: Any) -> Parts:
    return {f"Frame type {name}": values for name, values in dict(scantlings).items()}


_STRUCTURES: dict[str, Callable[[Any], Parts]] = {
    "scantlings": _scantling_parts,
    "holds": _hold_parts,
    "sections": _section_parts,
}


def _values(values: JsonObject, unit: str = "") -> str:
    def pair(key: str, value: Any) -> str:
        text = _value(key, value, unit)
        name = SIDE_NAMES[key] if key in records.SIDES else key_name(key)
        return f"{name} ({text})" if isinstance(value, dict) else f"{name} {text}"

    return "; ".join(pair(key, value) for key, value in values.items())


def _value(key: str, value: Any, outer_unit: str = "") -> str:
    unit = unit_of(key) or outer_unit
    match value:
        case None | "" | []:
            return NOT_GIVEN
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return f"{number_text(value)} {unit}".strip()
        case dict():
            return _values(value, unit) or NOT_GIVEN
        case [int() | float(), *_]:
            return f"{', '.join(map(number_text, value))} {unit}".strip()
        case list():
            return ", ".join(
                SIDE_NAMES.get(each, each) if isinstance(each, str) else _values(each) for each in value
            )
    return _text(key, str(value))


def _text(key: str, text: str) -> str:
    if key in _DATE_KEYS:
        return day_text(text)
    if key in ("owner", "firm", "society"):
        return str(Organisation.objects.filter(slug=text).first() or text)
    if key == "rule_set":
        return RULE_SET_NAMES.get(text, text)
    return spaced(text) if key in _CODE_KEYS else text

"""Keep the wastage limit that a surveyor has set when new readings replace the saved ones.

A firm's second workbook knows nothing of the surveyor's allowance, so it must not widen that allowance.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import fsum
from operator import attrgetter

from surveys import records
from surveys.records import Form, FormRow, InvalidInput, JsonObject
from surveys.records.as_built import AsBuiltIndex
from surveys.records.base import without_keys
from surveys.records.forms import rows_of

from .defects import Sender

BY_SURVEYOR = "limit_by_surveyor"
_AMOUNTS = ("allowance_percent", "allowance_mm", "renewal_mm")
_TOLERANCE_MM = 1e-9

_limit = attrgetter(*_AMOUNTS, BY_SURVEYOR)
_headings = attrgetter(*records.FormHeadings._fields)
_steel = attrgetter(*records.RowLabels._fields, "as_built_mm")


def limit_of(entry: JsonObject) -> JsonObject:
    """Return the keys of a reading or of a form's row that state its limit."""
    return {key: entry[key] for key in (*_AMOUNTS, BY_SURVEYOR) if entry.get(key) is not None}


def is_wider(one: JsonObject, other: JsonObject, as_built_mm: float) -> bool:
    """Return whether the limit of one reading or row accepts thinner steel than the limit of the other."""
    return _least_mm(one, as_built_mm) < _least_mm(other, as_built_mm) - _TOLERANCE_MM


def _least_mm(entry: JsonObject, as_built_mm: float) -> float:
    """Return the least thickness that a limit accepts, or 0 if there is no limit."""
    percent, allowance_mm, renewal_mm = map(entry.get, _AMOUNTS)
    if percent is None and allowance_mm is None:
        return float(renewal_mm or 0)
    return float(as_built_mm * (1 - (percent or 0) / 100) - (allowance_mm or 0))


@dataclass(frozen=True)
class _Saved:
    """This is a saved reading of a frame or section, or a saved row of a form."""

    values: JsonObject
    place: JsonObject
    label: str
    as_built_mm: float
    gauged: Sequence[Sequence[float]]

    @classmethod
    def of_reading(cls, values: JsonObject, thicknesses: AsBuiltIndex) -> "_Saved":
        [reading] = records.ReadingList.model_validate({"readings": [values]}).readings
        as_built_mm = thicknesses.thickness_mm(reading.place) or 0  # A void may have removed a gauged strap.
        gauged = [reading.points_mm] if reading.points_mm else []
        return cls(values, reading.place.as_json(), reading.place.label, as_built_mm, gauged)

    @classmethod
    def of_row(cls, form: Form, row: FormRow) -> "_Saved":
        names = {**form.headings._asdict(), "row": row.id, **row.labels._asdict()}
        place = {key: value for key, value in names.items() if value}
        label = f"{form.headings.label}: {row.labels.label}"
        return cls(row.as_json(), place, label, row.as_built_mm, list(row.gauged_mm.values()))

    @property
    def is_past_limit(self) -> bool:
        least_mm = _least_mm(self.values, self.as_built_mm) - _TOLERANCE_MM
        return any(fsum(points) / len(points) < least_mm for points in self.gauged)


@dataclass
class Limits:
    """This lists the saved limits that new readings would widen or omit: which stay, and which go."""

    kept: list[JsonObject] = field(default_factory=list)
    removed: list[JsonObject] = field(default_factory=list)

    def as_json(self) -> JsonObject:
        return {"limits_kept": self.kept, "limits_removed": self.removed}

    def __str__(self) -> str:
        """Return the end of a summary, such as "; 2 limits widened or removed", or an empty text."""
        counts = {"of the surveyor kept": len(self.kept), "widened or removed": len(self.removed)}
        return "".join(f"; {n:,} limit{'s' * (n != 1)} {what}" for what, n in counts.items() if n)

    def protect_reading(
        self, old: JsonObject, new: JsonObject | None, thicknesses: AsBuiltIndex, sender: Sender
    ) -> JsonObject | None:
        """Return `new`, with the limit of `old` if that must stay. None stands for a removed reading."""
        if new is None:
            self._remove(_Saved.of_reading(old, thicknesses), sender)
        return new and self._protect(_Saved.of_reading(old, thicknesses), new, sender)

    def protect_forms(self, stored: Sequence[Form], merged: Sequence[Form], sender: Sender) -> list[Form]:
        """Return the `merged` forms, with each surveyor's limit from the `stored` forms that must stay."""
        unmatched = {row.id: (form, row) for form, row in rows_of(stored)}

        def protected(form: Form, row: FormRow) -> FormRow:
            old_form, old = unmatched.get(row.id, (form, None))
            if old is None or not _is_same_row(old_form, old, form, row):
                is_unfounded = row.limit_by_surveyor and sender.firm
                return FormRow.model_validate(row.as_json() | {BY_SURVEYOR: None}) if is_unfounded else row
            del unmatched[row.id]
            if _limit(old) == _limit(row):
                return row
            return FormRow.model_validate(self._protect(_Saved.of_row(form, old), row.as_json(), sender))

        forms = [
            form.model_copy(update={"rows": tuple(protected(form, row) for row in form.rows)})
            for form in merged
        ]
        for form, row in unmatched.values():
            self._remove(_Saved.of_row(form, row), sender)
        return forms

    def _protect(self, old: _Saved, new: JsonObject, sender: Sender) -> JsonObject:
        """Return `new`, but with the old limit if a surveyor set that one and the new one is no stricter.

        A surveyor may still widen it by a direct edit, though not by uploading a spreadsheet.
        """
        limit, is_own_edit = limit_of(old.values), sender.firm is None and not sender.is_spreadsheet
        was_set, is_stricter = limit.get(BY_SURVEYOR), is_wider(limit, new, old.as_built_mm)
        is_kept = was_set and not (is_own_edit or is_stricter)
        if is_wider(new, limit, old.as_built_mm):
            (self.kept if is_kept else self.removed).append(old.place | limit)
        if is_kept:
            return without_keys(new, *_AMOUNTS) | limit
        is_set = was_set or (is_own_edit and (is_stricter or new.get(BY_SURVEYOR)))
        new = without_keys(new, BY_SURVEYOR)
        return new | {BY_SURVEYOR: True} if is_set and limit_of(new) else new

    def _remove(self, old: _Saved, sender: Sender) -> None:
        """Add a removed reading's or row's limit to `removed`, if a surveyor set it or the reading fails it.

        Raise InvalidInput if a firm removes a reading or row whose limit a surveyor set.
        """
        was_set = old.values.get(BY_SURVEYOR)
        if was_set and sender.firm:
            raise InvalidInput.at(
                message=f"The surveyor has set the limit at “{old.label}”, as built {old.as_built_mm:g} mm. "
                "This change would remove that reading, or give it other labels or another as-built "
                "thickness. Put the reading back, or ask the surveyor to make the change."
            )
        if was_set or old.is_past_limit:
            self.removed.append(old.place | limit_of(old.values))


def _is_same_row(old_form: Form, old: FormRow, form: Form, row: FormRow) -> bool:
    return _headings(old_form) == _headings(form) and _steel(old) == _steel(row)

"""Save edits to single cells of a campaign's forms, and detect another user's edit of the same cell."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pydantic import Field

from surveys import access, records, sheets
from surveys.models import Campaign, User
from surveys.records import FormRow, InvalidInput, JsonObject, Record
from surveys.records.base import without_keys
from surveys.records.form_checks import row_faults, rows_by_id
from surveys.typed_numbers import read_number

from .common import locked, record_change, require_state
from .entries import require_readings_open
from .forms import store_rows
from .limits import BY_SURVEYOR, is_wider, limit_of

CellKey = Literal["as_built_mm", "allowance", "renewal_mm", "P", "S", "C", "remark"]
LIMIT_KEYS = frozenset({"allowance", "renewal_mm"})
MAX_EDITS = 2000

_ALLOWANCE = re.compile(r"(?:(?P<percent>[^%+]+)%)? ?\+? ?(?:(?P<mm>[^%+m]+)(?:mm)?)?")


class FormCell(NamedTuple):
    row: str
    key: CellKey


class FormEdit(Record):
    row: str
    key: CellKey
    #: The text that the user saw in the cell before typing.
    was: str
    text: str


class FormEdits(Record):
    edits: tuple[FormEdit, ...] = Field(min_length=1, max_length=MAX_EDITS)


@dataclass
class EditedRows:
    """This holds the rows that were saved, or else the errors and conflicts that prevented saving."""

    rows: dict[str, FormRow] = field(default_factory=dict)
    faults: dict[FormCell, str] = field(default_factory=dict)
    #: The text that someone else has saved in a cell since the user saw it.
    conflicts: dict[FormCell, str] = field(default_factory=dict)


def cell_text(row: FormRow, key: CellKey) -> str:
    """Return one value of a form's row as the text that the editing grid shows."""
    if key == "P" or key == "S" or key == "C":
        return " ".join(map(_figure, row.gauged_mm.get(key, ())))
    if key == "allowance":
        percent = "" if row.allowance_percent is None else f"{row.allowance_percent:.12g} %"
        return " + ".join(filter(None, (percent, _figure(row.allowance_mm))))
    if key == "remark":
        return " ".join((row.remark or "").splitlines())
    return _figure(row.as_built_mm if key == "as_built_mm" else row.renewal_mm)


def _figure(value: float | None) -> str:
    return "" if value is None else repr(round(float(value), 9))


def require_limits_open(user: User, campaign: Campaign) -> None:
    """Raise an error unless the user may change the wastage limits in the campaign's forms now.

    A surveyor may until acceptance, and a firm only while the campaign is a draft.
    """
    if access.can_manage(user, campaign.ship):
        require_state(campaign, *Campaign.OPEN_STATES, to="change its limits")
    else:
        require_readings_open(user, campaign)


def edit_cells(user: User, campaign: Campaign, edits: Sequence[FormEdit]) -> EditedRows:
    """Save edits to cells of the campaign's forms. If any edit is invalid or in conflict, save none."""
    with locked(campaign):
        only_limits = all(edit.key in LIMIT_KEYS for edit in edits)
        (require_limits_open if only_limits else require_readings_open)(user, campaign)
        stored, by_row = rows_by_id(campaign.form_records()), defaultdict(list)
        for edit in edits:
            by_row[edit.row].append(edit)
        in_use = records.rows_in_use(campaign.repair_records(), campaign.review_record())
        edited, is_surveyor = EditedRows(), access.can_manage(user, campaign.ship)
        for row_id, own in by_row.items():
            if row_id in stored:
                _edit_row(stored[row_id], own, row_id in in_use, is_surveyor, edited)
            else:
                edited.faults[FormCell(row_id, own[0].key)] = "This row has been removed. Reload the page."
        if edited.faults or edited.conflicts:
            edited.rows = {}
        elif changed := {key: row for key, row in edited.rows.items() if row != stored[key]}:
            store_rows(campaign, changed)
            before = {"rows": [stored[key].as_json() for key in changed]}
            record_change(user, campaign, "campaign.forms", _summary(changed), before)
    return edited


def _summary(changed: Mapping[str, FormRow]) -> str:
    if len(changed) > 1:
        return f"Edited {len(changed):,} rows of the forms."
    return f"Edited the row “{next(iter(changed.values())).labels.label}” of the forms."


def _edit_row(
    row: FormRow, edits: Sequence[FormEdit], is_in_use: bool, is_surveyor: bool, edited: EditedRows
) -> None:
    data, row_id = row.as_json(), edits[0].row
    for edit in edits:
        cell, present = FormCell(row_id, edit.key), cell_text(row, edit.key)
        if present not in (edit.was, edit.text):
            edited.conflicts[cell] = present
        elif present != edit.text:
            try:
                _write(data, edit.key, edit.text)
            except (sheets.CellError, ValueError) as error:
                edited.faults[cell] = str(error)
    try:
        edited.rows[row_id] = _checked(_with_limit_checked(data, row, is_surveyor), row, is_in_use)
    except InvalidInput as error:
        for fault in error.faults:
            key = next((edit.key for edit in edits if edit.key in fault.path), edits[0].key)
            edited.faults.setdefault(FormCell(row_id, key), fault.message)


def _write(data: JsonObject, key: CellKey, text: str) -> None:
    if key in ("P", "S", "C"):
        points = data["gauged_mm"] | {key: list(sheets.parse_points(text))}
        data["gauged_mm"] = {side: points[side] for side in ("P", "S", "C") if points.get(side)}
    elif key == "allowance":
        data |= _allowance(text)
    elif key == "remark":
        data[key] = text.strip() or None
    else:
        data[key] = sheets.parse_thickness(text)


def _allowance(text: str) -> JsonObject:
    found = _ALLOWANCE.fullmatch(" ".join(text.split())[:60])
    if not found:
        raise ValueError("Write an allowance as 3.5 for mm, as 20 %, or as 20 % + 1.")
    return {
        f"allowance_{unit}": read_number(part) if part else None for unit, part in found.groupdict().items()
    }


def _with_limit_checked(data: JsonObject, old: FormRow, is_surveyor: bool) -> JsonObject:
    """Return an edited row, with `limit_by_surveyor` set if a surveyor has changed its limit.

    Raise InvalidInput if a firm widens a surveyor's limit, or changes that row's as-built thickness.
    """
    before = old.as_json()
    if is_surveyor and limit_of(data) != limit_of(before):
        data = without_keys(data, BY_SURVEYOR)
        return data | {BY_SURVEYOR: True} if limit_of(data) else data
    is_guarded = old.limit_by_surveyor and not is_surveyor
    if is_guarded and (data["as_built_mm"] != old.as_built_mm or is_wider(data, before, old.as_built_mm)):
        raise InvalidInput.at(
            message="The surveyor has set this row's limit. Ask the surveyor to make this change."
        )
    return data


def _checked(data: JsonObject, old: FormRow, is_in_use: bool) -> FormRow:
    if not data["gauged_mm"]:
        raise InvalidInput.at(message="A row needs a reading on one side at least.")
    new = records.parse_record(FormRow, data)
    records.refuse(row_faults(new))
    if is_in_use and (new.as_built_mm != old.as_built_mm or old.gauged_mm.keys() - new.gauged_mm.keys()):
        raise InvalidInput.at(message="The surveyor must first remove the repair or finding on this row.")
    return new

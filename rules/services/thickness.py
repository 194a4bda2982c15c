"""These services save what a surveyor records while reviewing a thickness report.

Each takes many readings at once. The caller must load them inside `reviewing`, so that they are current.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from surveys import records
from surveys.models import Campaign, Reading, Repair, User
from surveys.records import Fault, FormRow, InvalidInput, JsonObject
from surveys.records.form_checks import limit_faults, review_faults, row_faults, rows_by_id
from surveys.services.allowances import Allowance, require_amount
from surveys.services.common import locked, record_change, require_revision
from surveys.services.entries import require_repairs_open, save_repairs, write_entries
from surveys.services.forms import store_rows

from ..engine import counted, rounded_up
from ..engine.thickness import MarkedReading, is_matched_row, matched_place, matched_row_id


@contextmanager
def reviewing(user: User, campaign: Campaign, revision: int | None = None) -> Iterator[None]:
    """Lock an open campaign for its surveyor. If `revision` is given, refuse if the campaign has changed."""
    with locked(campaign):
        require_repairs_open(user, campaign)
        require_revision(campaign, revision)
        yield


def apply_allowance(
    user: User, campaign: Campaign, readings: Sequence[MarkedReading], data: Any, name: str = ""
) -> None:
    """Give the rows of these readings an allowance, in place of the limits that they have."""
    allowance = records.parse_record(Allowance, data)
    require_amount(allowance)
    limit = {"allowance_mm": None, "allowance_percent": None, "renewal_mm": None} | allowance.as_json()
    limit["limit_by_surveyor"] = True
    with reviewing(user, campaign):
        old = {each.key.row: each for each in readings if not is_matched_row(each.key.row)}
        rows = {key: FormRow.model_validate(each.row.as_json() | limit) for key, each in old.items()}
        records.refuse(_at(old[key], fault) for key, row in rows.items() for fault in row_faults(row))
        matched = [each for each in readings if is_matched_row(each.key.row)]
        entries = _with_allowance(campaign, matched, allowance)
        store_rows(campaign, rows)
        change = write_entries(Reading, campaign, entries)
        before = {"rows": [each.row.as_json() for each in old.values()], "readings": change.replaced}
        what = f"the allowance “{name}”" if name else "an allowance"
        summary = f"Applied {what} to {counted(len({each.key.row for each in readings}), 'row')}."
        record_change(user, campaign, "campaign.forms", summary, before)


def _with_allowance(
    campaign: Campaign, readings: Sequence[MarkedReading], allowance: Allowance
) -> list[records.Reading]:
    """Return the stored frame and section readings that were chosen, each with the allowance set in mm."""
    chosen = {(each.key.row, each.side): each for each in readings}
    stored = records.ReadingList.model_validate({"readings": Reading.as_json(campaign) if chosen else []})
    changed = []
    for entry in stored.readings:
        if marked := chosen.get((matched_row_id(entry), entry.side)):
            as_built = marked.row.as_built_mm
            total = as_built * (allowance.allowance_percent or 0) / 100 + (allowance.allowance_mm or 0)
            records.refuse(_at(marked, fault) for fault in limit_faults(as_built, total, None))
            limit = {"allowance_mm": total, "renewal_mm": None, "limit_by_surveyor": True}
            changed.append(type(entry).model_validate(entry.as_json() | limit))
    return changed


def _at(reading: MarkedReading, fault: Fault) -> Fault:
    return Fault(f"{reading.label}. {fault.message}")


def record_repairs(
    user: User, campaign: Campaign, readings: Sequence[MarkedReading], details: JsonObject
) -> None:
    """Record a repair at each reading.

    A renewal without `thickness_mm` gets the as-built thickness, or the least allowed if that is greater.
    """
    entries = []
    for reading in readings:
        row = reading.key.row
        place = dict(matched_place(row)) if is_matched_row(row) else {"row": row}
        entry: JsonObject = {**place, "side": reading.side, **details}
        if details["kind"] == "renewal" and details.get("thickness_mm") is None:
            entry["thickness_mm"] = max(
                reading.row.as_built_mm, float(rounded_up(reading.least_renewal_mm, 1))
            )
        entries.append(entry)
    try:
        save_repairs(user, campaign, {"repairs": entries})
    except InvalidInput as error:  # The same fault at every reading is worth saying once.
        raise InvalidInput(dict.fromkeys(Fault(f.message, f.path[2:]) for f in error.faults)) from None


def record_findings(
    user: User, campaign: Campaign, readings: Sequence[MarkedReading], details: JsonObject
) -> None:
    """Record a defect at each reading, in place of any that is recorded there."""
    _require_form_rows(readings, "Record its defects with its readings")
    with reviewing(user, campaign):
        found = [{"row": each.key.row, "side": each.side, **details} for each in readings]
        summary = f"Recorded a finding at {counted(len(found), 'reading')}."
        save_review(user, campaign, "findings", _other_findings(campaign, readings) + found, summary)


def clear_records(user: User, campaign: Campaign, readings: Sequence[MarkedReading]) -> None:
    """Remove the renewals, repairs and findings that this campaign records at these readings."""
    keys = {(each.key.row, each.side) for each in readings}
    with reviewing(user, campaign):
        places = [each.place for each in campaign.repair_records() if _key_of(each) in keys]
        save_repairs(user, campaign, {"repairs": []}, remove=places)
        summary = "Removed findings from rows of the forms."
        save_review(user, campaign, "findings", _other_findings(campaign, readings), summary)


def _key_of(repair: records.Repair) -> tuple[str | None, str | None] | None:
    if isinstance(repair, records.RowRepair):
        return repair.row, repair.side
    if isinstance(repair, records.FrameRepair | records.SectionRepair) and repair.kind == "renewal":
        return matched_row_id(repair), repair.side
    return None


def _other_findings(campaign: Campaign, readings: Iterable[MarkedReading]) -> list[JsonObject]:
    keys = {(each.key.row, each.side) for each in readings}
    return [each.as_json() for each in campaign.review_record().findings if (each.row, each.side) not in keys]


def match_rows(user: User, campaign: Campaign, area: str, readings: Sequence[MarkedReading]) -> None:
    """Record which rows gauge an earlier suspect area again. With no readings, remove the area's rows."""
    _require_form_rows(readings, "It is matched by its place")
    with reviewing(user, campaign):
        kept = [each.as_json() for each in campaign.review_record().ties if each.area != area]
        rows = dict.fromkeys(each.key.row for each in readings)
        matched = f"Matched {counted(len(rows), 'row')} to a suspect area."
        summary = matched if rows else "Removed the match of a suspect area."
        save_review(user, campaign, "ties", kept + [{"row": row, "area": area} for row in rows], summary)


def _require_form_rows(readings: Iterable[MarkedReading], advice: str) -> None:
    if matched := next((each for each in readings if is_matched_row(each.key.row)), None):
        raise InvalidInput.at(message=f"“{matched.label}” is part of the ship's record. {advice}.")


def save_review(
    user: User,
    campaign: Campaign,
    key: str,
    entries: list[JsonObject],
    summary: str,
    *,
    revision: int | None = None,
) -> None:
    """Replace one of the lists of the campaign's `thickness_review`."""
    with reviewing(user, campaign, revision):
        old = campaign.review_record()
        new = records.parse_record(records.ThicknessReview, old.as_json() | {key: entries})
        records.refuse(review_faults(new, rows_by_id(campaign.form_records())))
        if getattr(new, key) != getattr(old, key):
            campaign.thickness_review = {
                name: value for name, value in new.as_json().items() if value
            } or None
            record_change(user, campaign, "campaign.review", summary, {key: old.as_json().get(key)})


def finding_repairs(campaign: Campaign) -> list[records.RowRepair]:
    """Return the campaign's repairs of earlier thickness findings and suspect areas."""
    return [
        records.RowRepair.model_validate(each) for each in Repair.as_json(campaign, finding__isnull=False)
    ]

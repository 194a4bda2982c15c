from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from surveys import records
from surveys.models import Campaign, Form, User
from surveys.records.form_checks import review_faults, row_repair_faults, rows_by_id

from .common import Changes, locked, record_change, require_revision
from .defects import Sender
from .entries import require_readings_open
from .limits import Limits


@dataclass(frozen=True)
class FormChanges(Changes[records.Form]):
    #: All the campaign's forms after the write.
    forms: tuple[records.Form, ...]
    limits: Limits
    reordered: bool = False

    def as_json(self) -> records.JsonObject:
        return super().as_json() | self.limits.as_json()

    def __bool__(self) -> bool:
        return super().__bool__() or self.reordered

    def __str__(self) -> str:
        return "put in a new order" if self.reordered and not super().__bool__() else super().__str__()


def save_forms(
    user: User,
    campaign: Campaign,
    data: Any,
    *,
    replace: bool = False,
    revision: int | None = None,
    dry_run: bool = False,
) -> FormChanges:
    """Validate and save forms. Each replaces any form with the same number, space, structure and frame.

    With `replace`, all other forms are removed.
    """
    require_readings_open(user, campaign)
    forms = records.parse_forms(data)
    with locked(campaign):
        require_readings_open(user, campaign)
        require_revision(campaign, revision)
        change = write_forms(campaign, forms, Sender.of(user, campaign), replace=replace, dry_run=dry_run)
        if change and not dry_run:
            summary = f"Forms: {change}{change.limits}."
            record_change(user, campaign, "campaign.forms", summary, earlier_forms(change))
    return change


def earlier_forms(change: FormChanges) -> records.JsonObject | None:
    """Return the forms that a save replaced or removed, as JSON for the audit entry, or None."""
    earlier = change.replaced + change.removed
    return {"forms": [form.as_json() for form in earlier]} if earlier else None


def write_forms(
    campaign: Campaign,
    forms: Sequence[records.Form],
    sender: Sender,
    *,
    replace: bool = False,
    dry_run: bool = False,
) -> FormChanges:
    """Write valid forms into a locked campaign. The caller then saves the campaign with `record_change`.

    InvalidInput is raised, before anything is written, if a repair or a finding would lose its reading.
    """
    stored, repairs, review = campaign.form_records(), campaign.repair_records(), campaign.review_record()
    merged = records.merge_forms(stored, forms, replace=replace, in_use=records.rows_in_use(repairs, review))
    rows = rows_by_id(merged)
    trimmed = review.model_copy(update={"ties": tuple(each for each in review.ties if each.row in rows)})
    advice = " The surveyor has recorded a repair or a finding there, and must remove that first."
    orphans = (*row_repair_faults(repairs, rows), *review_faults(trimmed, rows))
    records.refuse(records.Fault(fault.message + advice, ("forms",)) for fault in orphans)
    limits = Limits()
    merged = tuple(limits.protect_forms(stored, merged, sender))
    change = _compare(stored, merged, len(forms), limits)
    if change and not dry_run:
        store_forms(campaign, merged)
        if trimmed.ties != review.ties:
            campaign.thickness_review = trimmed.as_json()
    return change


def require_rows_kept(campaign: Campaign, record: records.Campaign) -> None:
    """Raise InvalidInput if `record` gives the id of a row with a repair or finding to a different row."""
    earlier = records.rows_in_use(campaign.repair_records(), campaign.review_record())
    in_use = earlier & records.rows_in_use(record.repairs, record.thickness_review)
    records.merge_forms(campaign.form_records(), record.forms, replace=True, in_use=in_use)


def store_forms(campaign: Campaign, forms: Sequence[records.Form]) -> None:
    """Replace all the stored forms of a locked campaign, without any check."""
    campaign.forms.all().delete()
    rows = [Form(campaign=campaign, position=position) for position in range(len(forms))]
    for row, form in zip(rows, forms, strict=True):
        row.store(form)
    Form.objects.bulk_create(rows, batch_size=200)


def store_rows(campaign: Campaign, rows: Mapping[str, records.FormRow]) -> None:
    """Replace single rows in the campaign's stored forms. `rows` holds the new rows by their ids."""
    changed = []
    for stored in campaign.forms.all():
        form = stored.record()
        if any(row.id in rows for row in form.rows):
            new_rows = tuple(rows.get(row.id or "", row) for row in form.rows)
            stored.store(form.model_copy(update={"rows": new_rows}))
            changed.append(stored)
    Form.objects.bulk_update(changed, ["text"], batch_size=100)


def _compare(
    stored: Sequence[records.Form], merged: tuple[records.Form, ...], sent: int, limits: Limits
) -> FormChanges:
    before, after = _by_headings(stored), _by_headings(merged)
    added = [form for key, form in after.items() if key not in before]
    replaced = [form for key, form in before.items() if key in after and after[key] != form]
    removed = [form for key, form in before.items() if key not in after]
    unchanged = sent - len(added) - len(replaced)
    return FormChanges(
        added, replaced, removed, unchanged, merged, limits, reordered=list(before) != list(after)
    )


def _by_headings(forms: Sequence[records.Form]) -> dict[tuple[records.FormHeadings, int], records.Form]:
    """Key each form by its headings and by how many forms before it have the same headings."""
    counts: Counter[records.FormHeadings] = Counter()
    keyed = {}
    for form in forms:
        counts[form.headings] += 1
        keyed[form.headings, counts[form.headings]] = form
    return keyed

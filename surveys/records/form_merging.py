"""Merge newly uploaded forms into the forms that a campaign already has."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from .entries import Repair, RowRepair
from .faults import Fault, InvalidInput, refuse
from .forms import MAX_FORMS, Form, FormHeadings, FormRow, RowLabels, require_row_limit, rows_of, with_row_ids
from .thickness_review import ThicknessReview

_Identity = tuple[FormHeadings, RowLabels, float]


def rows_in_use(repairs: Iterable[Repair], review: ThicknessReview | None) -> set[str]:
    """Return the ids of the rows that have a repair or a recorded finding."""
    repaired = {each.row for each in repairs if isinstance(each, RowRepair) and each.row}
    return repaired | {each.row for each in (review.findings if review else ())}


def merge_forms(
    stored: Sequence[Form], sent: Sequence[Form], *, replace: bool, in_use: Collection[str] = ()
) -> tuple[Form, ...]:
    """Return a campaign's `stored` forms merged with the `sent` ones, with an id on every row.

    A sent form takes the place of the stored forms with the same headings, and `replace` drops
    all others too. A sent row with no id keeps the id of the stored row that it repeats.
    InvalidInput is raised if a row that is `in_use` would be lost or would become another row.
    """
    headings = {form.headings for form in sent}
    kept = [] if replace else [form for form in stored if form.headings not in headings]
    dropped = stored if replace else [form for form in stored if form.headings in headings]
    refuse(_id_conflicts(kept, sent))
    stored_ids = (row.id for _, row in rows_of(stored) if row.id)
    identified = with_row_ids(_with_stored_ids(dropped, sent), taken=stored_ids)
    refuse(_lost_rows(dropped, identified, in_use))
    merged = tuple(identified) if replace else _in_stored_order(stored, identified)
    try:
        require_row_limit(sum(len(form.rows) for form in merged))
    except ValueError as error:
        raise InvalidInput.at("forms", message=str(error)) from None
    if len(merged) > MAX_FORMS:
        raise InvalidInput.at("forms", message=f"One survey may have at most {MAX_FORMS:,} forms.")
    return merged


def _id_conflicts(kept: Sequence[Form], sent: Sequence[Form]) -> Iterator[Fault]:
    owners = {row.id: form for form, row in rows_of(kept)}
    for form_index, form in enumerate(sent):
        for row_index, row in enumerate(form.rows):
            if row.id and row.id in owners:
                message = f"A row of the form “{owners[row.id].headings.label}” already has this id."
                yield Fault(message, ("forms", form_index, "rows", row_index, "id"))


def _in_stored_order(stored: Sequence[Form], sent: Sequence[Form]) -> tuple[Form, ...]:
    """Return the merged forms, with each replacement in its old position and the new forms at the end."""
    waiting = defaultdict(list)
    for form in sent:
        waiting[form.headings].append(form)
    replaced = set(waiting)
    merged: list[Form] = []
    for form in stored:
        merged += waiting.pop(form.headings, []) if form.headings in replaced else [form]
    return (*merged, *(form for form in sent if form.headings in waiting))


def _with_stored_ids(dropped: Sequence[Form], sent: Sequence[Form]) -> Sequence[Form]:
    if not dropped:
        return sent
    stated = {row.id for _, row in rows_of(sent)}
    earlier = _by_identity(dropped, without=stated)
    ids: dict[_Identity, Iterator[str | None]] = {}
    for identity, rows in _by_identity(sent, without=stated - {None}).items():
        ids[identity] = iter(_matching_ids(earlier.get(identity, []), rows))

    def complete(form: Form) -> Form:
        headings, rows = form.headings, []
        for row in form.rows:
            found = None if row.id else next(ids[headings, row.labels, row.as_built_mm])
            rows.append(row.model_copy(update={"id": found}) if found else row)
        return form.model_copy(update={"rows": tuple(rows)})

    return [complete(form) for form in sent]


def _by_identity(forms: Sequence[Form], without: Collection[str | None]) -> dict[_Identity, list[FormRow]]:
    groups = defaultdict(list)
    for form in forms:
        headings = form.headings
        for row in form.rows:
            if row.id not in without:
                groups[headings, row.labels, row.as_built_mm].append(row)
    return groups


def _matching_ids(stored: list[FormRow], sent: list[FormRow]) -> list[str | None]:
    """Pair sent rows with stored rows of the same labels, and return each sent row's stored id or None.

    Rows with the same readings are the same row. Otherwise order decides, but only if no row
    was added, removed or moved: a repair must never move to a neighbouring row.
    """
    if len(stored) == len(sent):
        changed = [
            (old, new) for old, new in zip(stored, sent, strict=True) if old.gauged_mm != new.gauged_mm
        ]
        if {_readings(old) for old, _ in changed}.isdisjoint(_readings(new) for _, new in changed):
            return [row.id for row in stored]
    by_readings = defaultdict(list)
    for row in reversed(stored):
        by_readings[_readings(row)].append(row.id)
    same = (by_readings[_readings(row)] for row in sent)
    return [found.pop() if found else None for found in same]


def _readings(row: FormRow) -> str:
    return repr(sorted(row.gauged_mm.items()))


def _lost_rows(dropped: Sequence[Form], sent: Sequence[Form], in_use: Collection[str]) -> Iterator[Fault]:
    now = {row.id: _identity(form, row) for form, row in rows_of(sent) if row.id in in_use}
    for form, row in rows_of(dropped):
        if row.id in in_use and now.get(row.id) != _identity(form, row):
            yield Fault(
                f"The surveyor has recorded a repair or a finding at “{form.headings.label}: "
                f"{row.labels.label}”, as built {row.as_built_mm:g} mm. The new forms do not have that row "
                "with the same labels and as-built thickness. Put the row back, or ask the surveyor to "
                "remove the repair or finding first.",
                ("forms",),
            )


def _identity(form: Form, row: FormRow) -> _Identity:
    return form.headings, row.labels, row.as_built_mm

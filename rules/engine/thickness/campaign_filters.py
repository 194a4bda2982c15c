"""This module removes withdrawn readings from a campaign, and rows that later survey files do not need."""

from collections.abc import Collection, Iterator

from surveys.records import Campaign, Form, FrameReading, RowRepair, SectionReading, rows_in_use

from .identity import rows_by_identity
from .matched_rows import matched_row_id
from .queries import may_have_query
from .readings import ReadingKey, mark_form, repair_key


def without_readings(campaign: Campaign, keys: Collection[ReadingKey]) -> Campaign:
    """Return a campaign without the gauged points that have these keys. Defects and pits are kept.

    An emptied row is kept. Otherwise another row with the same labels would seem to be unique.
    """
    rows = {key.row for key in keys}

    def without(form: Form) -> Form:
        if not any(row.id in rows for row in form.rows):
            return form
        kept = (
            row.model_copy(
                update={"gauged_mm": {s: p for s, p in row.gauged_mm.items() if (row.id, s) not in keys}}
            )
            for row in form.rows
        )
        return form.model_copy(update={"rows": tuple(kept)})

    readings: list[FrameReading | SectionReading] = []
    for each in campaign.readings:
        if (matched_row_id(each), each.side) not in keys:
            readings.append(each)
        elif isinstance(each, FrameReading) and (each.defect or each.pit_mm or each.pitting_percent):
            readings.append(each.model_copy(update={"points_mm": None}))
    return campaign.model_copy(
        update={"forms": tuple(map(without, campaign.forms)), "readings": tuple(readings)}
    )


def without_renewals(
    campaign: Campaign, keys: Collection[ReadingKey], finding: str | None = None
) -> Campaign:
    """Return a campaign without its renewals at these readings, and without its renewals of `finding`."""
    kept = (
        each
        for each in campaign.repairs
        if each.kind != "renewal"
        or not (
            repair_key(each) in keys or (finding and isinstance(each, RowRepair) and each.finding == finding)
        )
    )
    return campaign.model_copy(update={"repairs": tuple(kept)})


def without_defect(campaign: Campaign, key: ReadingKey) -> Campaign:
    review = campaign.thickness_review
    assert review
    kept = tuple(each for each in review.findings if (each.row, each.side) != key)
    return campaign.model_copy(update={"thickness_review": review.model_copy(update={"findings": kept})})


def with_marked_rows_only(campaign: Campaign) -> Campaign:
    """Return a campaign without most of its acceptable rows, but with the same findings and suspect areas."""
    if not campaign.forms:
        return campaign
    review = campaign.thickness_review
    wanted = rows_in_use(campaign.repairs, review) | {each.row for each in (review.ties if review else ())}
    wanted.update(_marked_rows(campaign.forms))
    # A row that shares its labels must go on sharing them, or a later survey would be matched to it.
    for alike in rows_by_identity(campaign.forms).values():
        if len(alike) > 1 and not wanted.isdisjoint(alike):
            wanted.update(alike[:2])
    forms = [
        form.model_copy(update={"rows": rows})
        for form in campaign.forms
        if (rows := tuple(row for row in form.rows if row.id in wanted))
    ]
    return campaign.model_copy(update={"forms": tuple(forms)})


def _marked_rows(forms: tuple[Form, ...]) -> Iterator[str]:
    """Yield the id of each row that is not acceptable or may be queried, and of the row after it.

    The row after it keeps two suspect areas apart. The report's first acceptable row is also yielded.
    """
    has_acceptable = False
    for form in forms:
        follows_marked = False
        for row, readings in mark_form(form, {}).rows:
            is_marked = any(each.mark != "acceptable" or may_have_query(each) for each in readings)
            if is_marked or follows_marked or not has_acceptable:
                yield row.id or ""
            follows_marked, has_acceptable = is_marked, has_acceptable or not is_marked

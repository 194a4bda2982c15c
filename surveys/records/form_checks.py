"""Check the values within a form's rows, and check the repairs and findings that refer to those rows."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from math import fsum

from .base import SIDE_NAMES
from .entries import Repair, RowRepair
from .faults import Fault
from .forms import Form, FormRow
from .partial import where_readable
from .thickness_review import ThicknessReview


def form_faults(forms: Sequence[Form]) -> Iterator[Fault]:
    """Yield the faults of a list of forms. Each path starts with the index of the form."""
    ids: set[str] = set()
    for form_index, form in enumerate(forms):
        with where_readable:
            for row_index, row in enumerate(form.rows):
                with where_readable:
                    faults = row_faults(row)
                    if row.id in ids:
                        faults.append(Fault(f"Another row already has the id “{row.id}”.", ("id",)))
                    elif row.id:
                        ids.add(row.id)
                    for fault in faults:
                        yield fault.under(form_index, "rows", row_index)


def row_faults(row: FormRow) -> list[Fault]:
    """Return an error for each limit or reading in a row that does not fit the row's as-built thickness."""
    as_built = row.as_built_mm
    faults = limit_faults(as_built, row.total_allowance_mm, row.renewal_mm)
    if row.voluntary_mm is not None and row.voluntary_mm >= as_built:
        message = f"The voluntary addition must be less than the as-built {as_built:g} mm."
        faults.append(Fault(message, ("voluntary_mm",)))
    for side, points in row.gauged_mm.items():
        if (mean := fsum(points) / len(points)) > 2 * as_built + 1e-9:
            message = (
                f"{mean:.4g} mm at {row.labels.label}, {SIDE_NAMES[side]}, is more than twice "
                f"the as-built {as_built:g} mm. Look for a missing decimal point."
            )
            faults.append(Fault(message, ("gauged_mm", side)))
    return faults


def limit_faults(as_built_mm: float, allowance_mm: float | None, renewal_mm: float | None) -> list[Fault]:
    """Return an error if both kinds of limit are given, or if the allowance is the whole thickness."""
    if allowance_mm is None:
        return []
    if renewal_mm is not None:
        return [Fault("Give either an allowance or a renewal thickness, not both.", ("renewal_mm",))]
    if allowance_mm >= as_built_mm:
        message = (
            f"An allowance of {allowance_mm:g} mm would leave nothing of the as-built {as_built_mm:g} mm. "
            "Check whether it is a percentage."
        )
        return [Fault(message, ("allowance_mm",))]
    return []


def row_repair_key_faults(repair: RowRepair) -> Iterator[Fault]:
    """Yield an error for each value that a row's repair needs and lacks, or has and must not have."""
    if (repair.row is None) == (repair.finding is None):
        yield Fault("Name either a row of this survey or a finding of an earlier one.", ("row",))
    elif repair.row is not None and repair.side is None:
        yield Fault("The repair of a row needs its side.", ("side",))
    if repair.kind == "renewal" and repair.thickness_mm is None:
        yield Fault("A repair of kind “renewal” needs this value.", ("thickness_mm",))
    for key in ("thickness_mm", "grade"):
        if repair.kind == "defect" and getattr(repair, key) is not None:
            yield Fault("A repair of kind “defect” does not take this value.", (key,))


def rows_by_id(forms: Iterable[Form]) -> dict[str, FormRow]:
    return {row.id: row for form in forms for row in form.rows if row.id}


def row_repair_faults(repairs: Sequence[Repair], rows: Mapping[str, FormRow]) -> Iterator[Fault]:
    """Yield an error for each repair that names a row or side which the forms do not have."""
    for index, repair in enumerate(repairs):
        with where_readable:
            if isinstance(repair, RowRepair) and repair.row is not None:
                yield from (
                    fault.under(index) for fault in _unknown_row_faults(repair.row, repair.side, rows)
                )


def review_faults(review: ThicknessReview, rows: Mapping[str, FormRow]) -> Iterator[Fault]:
    with where_readable:
        for index, finding in enumerate(review.findings):
            yield from (
                each.under("findings", index) for each in _unknown_row_faults(finding.row, finding.side, rows)
            )
        yield from _repeats("findings", ((each.row, each.side) for each in review.findings), "row and side")
    with where_readable:
        for index, match in enumerate(review.ties):
            yield from (each.under("ties", index) for each in _unknown_row_faults(match.row, None, rows))
        yield from _repeats("ties", ((each.row, each.area) for each in review.ties), "row and area")
    with where_readable:
        yield from _repeats("coatings", (each.space.casefold() for each in review.coatings), "space")
    with where_readable:
        yield from _repeats("extent", (each.item for each in review.extent), "item")
        for index, answer in enumerate(review.extent):
            if not answer.confirmed and not (answer.reason or "").strip():
                yield Fault("Give the reason why this was not gauged.", ("extent", index, "reason"))


def _unknown_row_faults(row_id: str, side: str | None, rows: Mapping[str, FormRow]) -> Iterator[Fault]:
    row = rows.get(row_id)
    if row is None:
        yield Fault(f"The survey's forms have no row with the id “{row_id}”.", ("row",))
    elif side is not None and side not in row.gauged_mm:
        yield Fault(f"The row “{row.labels.label}” has no {SIDE_NAMES[side]} reading.", ("side",))


def _repeats(key: str, values: Iterable[Hashable], noun: str) -> Iterator[Fault]:
    seen = set()
    for index, value in enumerate(values):
        if value in seen:
            yield Fault(f"There is already an entry for this {noun}. Keep one.", (key, index))
        seen.add(value)

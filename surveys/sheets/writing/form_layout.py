"""Arrange stored forms in the IACS layouts of TM1 to TM7. The workbook and the PDF both use this."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal, NamedTuple

from surveys.records import FORM_TITLES, Form, FormKind, FormRow, SectionSide
from surveys.records.forms import RowPosition

Quantity = Literal[
    "group", "member", "item", "position", "as_built", "allowance", "voluntary", "renewal",
    "gauged", "diminution_mm", "diminution_percent", "mean_diminution", "remaining", "remark",
]  # fmt: skip

_MEMBER_HEADS: dict[FormKind, str] = {
    "TM1": "Plate position",
    "TM2": "Strake position",
    "TM3": "Structural member",
    "TM4": "Structural member",
    "TM5": "Structural component",
    "TM6": "Description",
    "TM7": "Frame number",
}
_SPACE_LABELS = {"TM5": "Tank/hold description", "TM6": "Location of structure", "TM7": "Hold description"}
_STRUCTURE_LABELS = {"TM1": "Strake position", "TM6": "Structural member"}
#: These are the positions that stand side by side in one printed row, with their headings.
_POSITIONS: dict[FormKind, dict[RowPosition, str]] = {
    "TM1": {"forward": "Forward reading", "aft": "Aft reading"},
    "TM7": {"upper": "Upper part", "mid": "Mid part", "lower": "Lower part"},
}
_USUAL_HEADINGS: dict[FormKind, tuple[str, ...]] = {
    "TM1": ("structure",),
    "TM2": ("frame",),
    "TM3": ("frame",),
    "TM4": ("space", "structure"),
    "TM5": ("space", "structure", "frame"),
    "TM6": ("space", "structure"),
    "TM7": ("space",),
}
_ORDINALS = ("First", "Second", "Third")


class FormColumn(NamedTuple):
    quantity: Quantity
    head: str
    #: This is the unit or the side.
    subhead: str = ""
    side: SectionSide = "P"
    #: This is the index of its block in `PrintedRow.rows`, or None if all blocks share the column.
    block: int | None = None
    #: This is the heading over the columns of one section, one end of a plate or one part of a frame.
    block_title: str = ""


class PrintedRow(NamedTuple):
    #: This has the stored row of each block, or None where that block is empty.
    rows: Sequence[FormRow | None]

    @property
    def first(self) -> FormRow | None:
        return next(filter(None, self.rows), None)

    @property
    def group(self) -> str:
        return (self.first and self.first.group) or ""

    def row_for(self, column: FormColumn) -> FormRow | None:
        return self.first if column.block is None else self.rows[column.block]


@dataclass(frozen=True)
class FormTable:
    kind: FormKind
    #: This has each heading above the table, as its label and its text.
    headings: list[tuple[str, str]]
    columns: list[FormColumn]
    rows: list[PrintedRow]

    def code(self, ship_type: str) -> str:
        """Return the form's name, such as TM1-BC or TM4-T(CSR)."""
        quantities = {column.quantity for column in self.columns}
        suffix = "(CSR)" if "renewal" in quantities and "allowance" not in quantities else ""
        return f"{self.kind}-{'T' if ship_type == 'oil_tanker' else 'BC'}{suffix}"


def form_tables(forms: Sequence[Form]) -> Iterator[FormTable]:
    """Yield the tables from TM1 to TM7. Up to three sections that list the same members share a table."""
    for _, run in groupby(sorted(forms, key=lambda form: form.form), key=_section_key):
        alike = list(run)
        if _is_section(alike[0]):
            starts = range(0, len(alike), len(_ORDINALS))
            yield from (_sections_table(alike[start : start + len(_ORDINALS)]) for start in starts)
        else:
            yield from map(_single_table, alike)


def empty_tables(length: int) -> Iterator[FormTable]:
    """Yield each of the forms with its usual headings and columns, and with `length` empty rows."""
    for kind in FORM_TITLES:
        positions: Sequence[RowPosition | None] = list(_POSITIONS.get(kind, ())) or [None]
        rows = [
            {"member": "-", "position": each, "as_built_mm": 10, "gauged_mm": {"P": [10]}}
            for each in positions
        ]
        form = Form.model_validate({"form": kind, "rows": rows, **dict.fromkeys(_USUAL_HEADINGS[kind], "…")})
        (table,) = form_tables([form] * (len(_ORDINALS) if _is_section(form) else 1))
        empty = PrintedRow([None] * len(table.rows[0].rows))
        yield replace(table, headings=[(label, "") for label, _ in table.headings], rows=[empty] * length)


def _is_section(form: Form) -> bool:
    return form.form in ("TM2", "TM3") and bool(form.frame)


def _section_key(form: Form) -> object:
    if not _is_section(form):
        return None
    return form.form, form.space, form.structure, [(row.group, row.member) for row in form.rows]


def _headings(form: Form, *, with_frame: bool) -> list[tuple[str, str]]:
    is_only_space = form.form == "TM6" and not form.structure  # A location alone is read as the structure.
    space = "Space" if is_only_space else _SPACE_LABELS.get(form.form, "Tank description"), form.space
    structure = _STRUCTURE_LABELS.get(form.form, "Location of structure"), form.structure
    lines = [structure, space] if form.form == "TM6" else [space, structure]
    return [(label, text) for label, text in (*lines, ("Frame No.", with_frame and form.frame)) if text]


def _sections_table(forms: Sequence[Form]) -> FormTable:
    kind, rows = forms[0].form, [row for form in forms for row in form.rows]
    columns = [FormColumn("member", _MEMBER_HEADS[kind])]
    for block, (ordinal, form) in enumerate(zip(_ORDINALS, forms, strict=False)):
        title = f"{ordinal} transverse section at frame number {form.frame}"
        own = [*_labels(kind, rows), *_limits(rows), *_readings(rows)]
        columns += _in_block(own, block, title)
    printed = [PrintedRow(each) for each in zip(*(form.rows for form in forms), strict=True)]
    return FormTable(kind, _headings(forms[0], with_frame=False), columns, printed)


def _single_table(form: Form) -> FormTable:
    kind, rows, titles = form.form, form.rows, _POSITIONS.get(form.form, {})
    columns = [FormColumn("member", _MEMBER_HEADS[kind])]
    if all(row.position in titles for row in rows):
        columns += _side_by_side_columns(kind, rows, list(titles.values()))
        printed = list(_side_by_side(rows, list(titles), same_thickness=kind == "TM1"))
    else:
        columns += _in_block([*_labels(kind, rows), *_limits(rows), *_readings(rows)], 0, "")
        printed = [PrintedRow([row]) for row in rows]
    return FormTable(kind, _headings(form, with_frame=True), columns, printed)


def _side_by_side_columns(kind: FormKind, rows: Sequence[FormRow], titles: Sequence[str]) -> list[FormColumn]:
    """Return the columns of a form that has several positions in one row.

    Each part of a frame has its own thickness and limit. The two ends of a plate share theirs.
    """
    columns = [column for column in _labels(kind, rows) if column.quantity != "position"]
    limits, readings = list(_limits(rows)), list(_readings(rows))
    own = readings if kind == "TM1" else limits + readings
    blocks = [column for block, title in enumerate(titles) for column in _in_block(own, block, title)]
    if kind != "TM1":
        return columns + blocks
    last = [column for column in limits if column.quantity == "allowance"]
    means = [FormColumn("mean_diminution", "Mean diminution %", side, side) for side in _sides(rows)]
    return columns + [each for each in limits if each not in last] + blocks + (means + last if last else [])


def _side_by_side(
    rows: Sequence[FormRow], positions: Sequence[RowPosition], same_thickness: bool
) -> Iterator[PrintedRow]:
    """Yield printed rows that join a member's positions, such as forward and aft, in one line."""

    def shared(row: FormRow) -> tuple[object, ...]:
        limits = (row.as_built_mm, row.allowance_mm, row.allowance_percent, row.renewal_mm, row.voluntary_mm)
        return row.group, row.member, row.item, same_thickness and limits

    for _, run in groupby(rows, key=shared):
        line: list[FormRow | None] = [None] * len(positions)
        for row in run:
            assert row.position
            index = positions.index(row.position)
            if any(line[index:]):
                yield PrintedRow(line)
                line = [None] * len(positions)
            line[index] = row
        yield PrintedRow(line)


def _in_block(columns: Sequence[FormColumn], block: int, title: str) -> list[FormColumn]:
    return [column._replace(block=block, block_title=title) for column in columns]


def _labels(kind: FormKind, rows: Sequence[FormRow]) -> Iterator[FormColumn]:
    if kind in ("TM1", "TM2", "TM3", "TM4") or any(row.item for row in rows):
        yield FormColumn("item", "No. or letter" if kind in ("TM1", "TM2") else "Item")
    if any(row.position for row in rows):
        yield FormColumn("position", "Position")


def _has_renewal(rows: Sequence[FormRow]) -> bool:
    return any(row.renewal_mm is not None for row in rows)


def _has_allowance_column(rows: Sequence[FormRow]) -> bool:
    """Return whether to print an allowance column. It is left out only if renewal thicknesses replace it."""
    return not _has_renewal(rows) or any(row.total_allowance_mm is not None for row in rows)


def _limits(rows: Sequence[FormRow]) -> Iterator[FormColumn]:
    is_usual = _has_allowance_column(rows)
    yield FormColumn("as_built", "Org. thk." if is_usual else "As built thk.", "mm")
    if is_usual:
        yield FormColumn("allowance", "Max. alwb. dim.", "mm")
    if not is_usual or any(row.voluntary_mm is not None for row in rows):
        yield FormColumn("voluntary", "Vol. thk. add.", "mm")
    if _has_renewal(rows):
        yield FormColumn("renewal", "Renewal thk.", "mm")


def _sides(rows: Sequence[FormRow]) -> list[SectionSide]:
    return ["P", "S", "C"] if any("C" in row.gauged_mm for row in rows) else ["P", "S"]


def _readings(rows: Sequence[FormRow]) -> Iterator[FormColumn]:
    sides = _sides(rows)
    yield from (FormColumn("gauged", "Gauged", side, side) for side in sides)
    for side in sides:
        if _has_allowance_column(rows):
            yield FormColumn("diminution_mm", f"Diminution {side}", "mm", side)
            yield FormColumn("diminution_percent", f"Diminution {side}", "%", side)
        else:
            yield FormColumn("remaining", "Remaining corr. addition", side, side)
    if any(row.remark for row in rows):
        yield FormColumn("remark", "Remarks")

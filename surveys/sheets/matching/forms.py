"""Collect the rows that are not matched to a frame or member into the forms of the thickness report."""

import re
from collections import defaultdict
from typing import NamedTuple, cast

from surveys.records import (
    MAX_FORM_ROWS,
    MAX_FORMS,
    Form,
    FormHeadings,
    FormKind,
    FormRow,
    InvalidInput,
    JsonObject,
    parse_forms,
)
from surveys.records.large_input import compact

from ..layouts.meanings import FRAME_FORMS, SECTION_FORMS, Layout, Meaning
from ..layouts.tables import SheetRow, SheetTable
from ..messages import Address, Messages
from ..parsing.cells import printable
from ..parsing.names import frames_named
from .limits import row_limit, warn_if_too_thin

_ZONE_POSITIONS = {"A": "lower", "B": "lower", "C": "mid", "D": "upper"}
_LONGEST_LABEL = 200
_BATCH_ROWS = 4000


class _Source(NamedTuple):
    row: SheetRow
    values: JsonObject

    def address(self, path: tuple[str | int, ...]) -> Address:
        """Return the cell that gave the value at this path of the form's row."""
        row, key = self.row, str(path[0]) if path else ""
        if key == "gauged_mm" and len(path) > 1:
            points = next((points for side, points in row.gauged.items() if side == path[1] and points), None)
            points = points or next(filter(None, row.gauged.values()))
            index = path[2] if len(path) > 2 and isinstance(path[2], int) else 0
            return row.at(points[index].column)
        stated = row_limit(row, row.as_built_mm or 0).get(key)
        meaning = Meaning.__members__.get(key.removesuffix("_mm").upper(), Meaning.UNKNOWN)
        return row.address(stated.meaning if stated else meaning)


class UnmatchedForms:
    def __init__(self, messages: Messages) -> None:
        self.messages = messages
        #: These are the rows that are not validated yet. Each takes several times the memory of its record.
        self._waiting: dict[FormHeadings, list[_Source]] = defaultdict(list)
        #: This has each form's first batch of rows as a record, and all its validated rows.
        self._forms: dict[FormHeadings, tuple[Form, list[FormRow]]] = {}
        self._count = 0
        self._has_faults = False
        self.not_gauged = 0
        self._last: tuple[object, ...] = ()
        self._headings: dict[object, FormHeadings] = {}

    def add(self, table: SheetTable, row: SheetRow, side: str | None = None) -> None:
        """Add a row to its form. `side` is that of its gauged values, if nothing in the sheet names it."""
        if not row.is_gauged:
            self.not_gauged += len(row.gauged) if row.as_built_mm else 0
            return
        as_built = row.as_built_mm
        if as_built is None:
            self._refuse_without_as_built(table, row)
            return
        gauged = {}
        for own_side, points in row.gauged.items():
            if points:
                gauged[own_side or side] = [point.thickness_mm for point in points]
            for thickness, column in points:
                if thickness < as_built / 2:
                    warn_if_too_thin(thickness, as_built, row.at(column), self.messages)
        values = _labels(row) | {"as_built_mm": as_built, "gauged_mm": gauged}
        if not values.get("member"):
            at = row.at(min(row.block.names, default=None))
            self.messages.refuse(at, "The row has readings but no name. Name its member.")
            return
        for key, stated in row_limit(row, as_built).items():
            values[key] = stated.value
        if row.limit.voluntary_mm is not None:
            values["voluntary_mm"] = row.limit.voluntary_mm
        if row.remark:
            values["remark"] = row.remark
        self._count += 1
        if self._count > MAX_FORM_ROWS:
            self._refuse_whole(
                row, f"The forms have more than {MAX_FORM_ROWS:,} rows, the most of one survey."
            )
            return
        self._waiting[self._headings_of(table, row)].append(_Source(row, values))
        if self._count % _BATCH_ROWS == 0:
            self._validate_waiting()

    def _refuse_whole(self, row: SheetRow, message: str) -> None:
        self._has_faults = True
        self.messages.refuse(Address(row.sheet.name), message)

    def _refuse_without_as_built(self, table: SheetTable, row: SheetRow) -> None:
        column = row.block.column.get(Meaning.AS_BUILT)
        if column is None:
            at = table.at_header(row.block.gauged_columns[0])
            self.messages.refuse(
                at, "These readings have no as-built thickness. Head its column “Org. Thk.”."
            )
        elif column not in row.faults:
            at = row.at(column)
            self.messages.refuse(at, "The as-built thickness is missing. Give it in every gauged row.")

    def _headings_of(self, table: SheetTable, row: SheetRow) -> FormHeadings:
        if self._last != (table, row.headings):
            self._last, self._headings = (table, row.headings), {}
        key = (row.block, row.section)
        if key not in self._headings:
            self._headings[key] = form_headings(table, row)
        return self._headings[key]

    def records(self) -> tuple[Form, ...]:
        """Return the forms as records, or report each validation error at its cell and return ()."""
        self._validate_waiting()
        if self._has_faults:
            return ()
        return tuple(form.model_copy(update={"rows": tuple(rows)}) for form, rows in self._forms.values())

    def _validate_waiting(self) -> None:
        waiting, self._waiting = self._waiting, defaultdict(list)
        sources = list(waiting.values())
        if len(self._forms.keys() | waiting.keys()) > MAX_FORMS:
            self._refuse_whole(sources[0][0].row, f"One survey may have at most {MAX_FORMS:,} forms.")
            return
        given = [
            {key: text for key, text in headings._asdict().items() if text}
            | {"rows": [source.values for source in rows]}
            for headings, rows in waiting.items()
        ]
        is_large = any(rows[0].row.sheet.is_packed for rows in sources)
        try:
            for headings, form in zip(waiting, parse_forms({"forms": given}), strict=True):
                self._forms.setdefault(headings, (form, []))[1].extend(form.rows)
                if is_large:
                    for row in form.rows:
                        compact(row)
        except InvalidInput as error:
            self._has_faults = True
            for fault in error.faults:
                if len(fault.path) > 3:
                    source = sources[int(fault.path[1])][int(fault.path[3])]
                    self.messages.refuse(source.address(fault.path[4:]), fault.message)
                elif all(len(other.path) <= 3 for other in error.faults):
                    self._refuse_whole(sources[0][0].row, fault.message)


def _labels(row: SheetRow) -> JsonObject:
    group, member, item, position = row.group, row.member, row.item, str(row.position or "")
    if position in _ZONE_POSITIONS:
        item, position = f"{item} Zone {position}".strip(), _ZONE_POSITIONS[position]
    if not member:
        group, member, item = ("", group, item) if group else ("", item, "")
    labels = {"group": group, "member": member, "item": item, "position": position}
    return {key: text if text.isprintable() else printable(text) for key, text in labels.items() if text}


def form_headings(table: SheetTable, row: SheetRow) -> FormHeadings:
    """Return the number, space, structure and frame of the form that a row belongs to."""
    assert table.layout
    headings, labelled = row.headings, row.headings.labelled
    space, frame = labelled.get("space", ""), labelled.get("frame", "")
    structure = labelled.get("structure") or labelled.get("member") or ""
    if location := labelled.get("location", ""):
        if structure and not space:
            space = location
        else:
            structure = ", ".join(filter(None, (structure, location)))
    if table.layout in SECTION_FORMS:
        frame = _section_name(table, row)
    elif table.layout in FRAME_FORMS and headings.hold and not (space and not space.isdecimal()):
        space, frame = f"Cargo hold No. {headings.hold}", ""
    elif not (space or structure) and headings.unlabelled:
        first, *others = headings.unlabelled
        space, structure = (
            ("", ", ".join([first, *others])) if table.layout is Layout.TM1 else (first, ", ".join(others))
        )
    kind = cast(FormKind, "TM7" if table.layout is Layout.S31 else table.layout.name)
    return FormHeadings(
        kind, *(printable(text)[:_LONGEST_LABEL].strip() for text in (space, structure, frame))
    )


def _section_name(table: SheetTable, row: SheetRow) -> str:
    text = row.section.text if row.section else ""
    if frames := frames_named(text):
        return frames.text
    if name := text.rpartition(":")[2].strip() if ":" in text else "":
        return name
    is_left_blank = not text or re.search(r"\b(frame|fr)\b", text, re.IGNORECASE)
    return (
        f"of section {table.blocks.index(row.block) + 1}" if is_left_blank and len(table.blocks) > 1 else text
    )

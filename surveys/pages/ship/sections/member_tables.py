"""Convert a section's plates and longitudinals to rows of text for an editable table, and back."""

import re
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from surveys.records import Fault, JsonObject, Longitudinal, Plate

from ..tables import (
    Cells,
    InputCellError,
    InputColumn,
    cell_text,
    choice_reader,
    read_cell_number,
    read_metres,
    read_yes_no,
)

_DIRECTIONS = {"outboard": 0, "up": 90, "inboard": 180, "down": 270}
_OPENING_KINDS = {"hole": "hole", "scallop": "scallop", "welding scallop": "scallop_welding"}
_OPENING_WORDS = {kind: word for word, kind in _OPENING_KINDS.items()}


def _read_direction(text: str) -> Any:
    return choice_reader(_DIRECTIONS)(text) if text.isalpha() else read_cell_number(text.removesuffix("°"))


def _read_openings(text: str) -> list[JsonObject]:
    pairs = [re.split("[x×*]", each.lower()) for each in text.split(";") if each.strip()]
    if not all(len(pair) == 2 and all(map(str.strip, pair)) for pair in pairs):
        raise ValueError("Write each opening as breadth × length in m, such as 0.6 x 0.8; 1.4 x 3.")
    return [
        {"breadth_m": read_metres(b.strip()), "length_m": read_metres(length.strip())} for b, length in pairs
    ]


def _openings_text(openings: list[JsonObject]) -> str:
    return "; ".join(f"{cell_text(each['breadth_m'])} × {cell_text(each['length_m'])}" for each in openings)


@dataclass(frozen=True)
class MemberTable:
    key: str
    model: type[Plate] | type[Longitudinal]
    columns: Sequence[InputColumn]

    def row_of(self, member: JsonObject) -> Cells:
        return [column.text_in(member) for column in self.columns]

    def read(
        self, rows: list[Cells], stated: list[JsonObject]
    ) -> tuple[dict[int, JsonObject], list[InputCellError]]:
        """Parse typed rows, and return the members by row index with the errors in their cells.

        A cell whose text is unchanged keeps its value from the stored members.
        """
        by_id = {member["id"]: member for member in stated}
        members, faults = {}, []
        for index, row in enumerate(rows):
            if any(map(str.strip, row)):
                member = members[index] = deepcopy(by_id.get(row[0], {}))
                for place, (column, text) in enumerate(zip(self.columns, row, strict=True)):
                    try:
                        if text != column.text_in(member) or (column.required and not text):
                            column.write(member, text.strip())
                    except ValueError as error:
                        faults.append(InputCellError(index, place, str(error)))
        return members, faults

    def column_of(self, fault: Fault) -> int:
        """Return the index of the column for an error whose path is relative to one member."""
        return next((index for index, column in enumerate(self.columns) if column.has_fault(fault)), 0)


def _point(heading: str, key: str) -> list[InputColumn]:
    return [
        InputColumn(f"{heading} {name}", "m", key, read_metres, axis=axis, style="point")
        for axis, name in enumerate("yz")
    ]


def _marks(*keys: str) -> list[InputColumn]:
    """Return yes-or-no columns, in which a blank cell means no."""
    return [
        InputColumn(
            key.capitalize(),
            "",
            key,
            lambda text: read_yes_no(text) or None,
            required=False,
            style="mark",
            show=lambda value: "yes" if value else "",
        )
        for key in keys
    ]


_NAMING = [
    InputColumn("Id", "", "id", str, style="word"),
    InputColumn(
        "Group",
        "",
        "group",
        choice_reader({group: group for group in ("deck", "bottom", "other")}),
        style="word",
    ),
]
PLATES = MemberTable(
    "plates",
    Plate,
    [
        *_NAMING,
        *_point("From", "from_m"),
        *_point("To", "to_m"),
        InputColumn("Thick\u00adness", "mm", "thickness_mm"),
        *_marks("centreline", "added", "trunk", "girder"),
        InputColumn("Openings", "m", "openings", _read_openings, False, style="list", show=_openings_text),
    ],
)
LONGITUDINALS = MemberTable(
    "longitudinals",
    Longitudinal,
    [
        *_NAMING,
        *_point("At", "at_m"),
        InputColumn("Direc\u00adtion", "°", "direction_deg", _read_direction),
        InputColumn("Web height", "mm", "web_height_mm"),
        InputColumn("Web thick\u00adness", "mm", "web_mm"),
        InputColumn("Flange width", "mm", "flange_width_mm", required=False),
        InputColumn("Flange thick\u00adness", "mm", "flange_mm", required=False),
        *_marks("centreline", "added"),
        InputColumn(
            "Web opening",
            "",
            "web_opening__kind",
            choice_reader(_OPENING_KINDS),
            False,
            style="word",
            show=_OPENING_WORDS.__getitem__,
        ),
        InputColumn("Its height", "mm", "web_opening__height_mm", required=False),
    ],
)
TABLES = (PLATES, LONGITUDINALS)

"""A section's plates and longitudinals as tables of text, such as a spreadsheet holds."""

import re
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.forms import ValidationError

from surveys.pages.forms import NumberField
from surveys.records import Fault, JsonObject, Longitudinal, Plate

from ..editing import put, value_at

Row = list[str]

_NUMBER = NumberField()
_DIRECTIONS = {"outboard": 0, "up": 90, "inboard": 180, "down": 270}
_OPENING_KINDS = {"hole": "hole", "scallop": "scallop", "welding scallop": "scallop_welding"}


def _number(text: str) -> Any:
    try:
        return _NUMBER.clean(text.replace("−", "-"))
    except ValidationError as error:
        raise ValueError(
            f"“{text}” is not a number." if error.code == "invalid" else error.messages[0]
        ) from None


def _metres(text: str) -> Any:
    """No distance across a ship reaches a thousand metres, so a comma can only be a decimal one."""
    return _number(text.replace(",", "."))


def _one_of(words: Mapping[str, Any]) -> Callable[[str], Any]:
    """The start of a word is enough."""

    def read(text: str) -> Any:
        for word, value in words.items():
            if word.startswith(text.lower()) or text == value:
                return value
        raise ValueError(f"“{text}” is not one of: {', '.join(words)}.")

    return read


def _direction(text: str) -> Any:
    return _one_of(_DIRECTIONS)(text) if text.isalpha() else _number(text.removesuffix("°"))


def _mark(text: str) -> bool | None:
    if text.lower() in ("yes", "y", "x", "1", "true"):
        return True
    if text.lower() in ("no", "n", "-", "0", "false"):
        return None
    raise ValueError(f"“{text}” is neither yes nor no. Leave the cell blank for no.")


def _openings(text: str) -> list[JsonObject]:
    pairs = [re.split("[x×*]", each.lower()) for each in text.split(";") if each.strip()]
    if not all(len(pair) == 2 and all(map(str.strip, pair)) for pair in pairs):
        raise ValueError("Write each opening as breadth × length in m, such as 0.6 x 0.8; 1.4 x 3.")
    return [{"breadth_m": _metres(b.strip()), "length_m": _metres(length.strip())} for b, length in pairs]


def cell_text(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(f"{cell_text(each['breadth_m'])} × {cell_text(each['length_m'])}" for each in value)
    if value is None or isinstance(value, bool):
        return "yes" if value else ""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str
    #: A field's path, as in `RecordForm`.
    key: str
    read: Callable[[str], Any] = _number
    required: bool = True
    #: For a point: 0 is y, and 1 is z.
    axis: int | None = None
    #: How wide it is drawn and how it is aligned: number, point, word, mark or list.
    look: str = "number"

    def text_in(self, member: JsonObject) -> str:
        value = value_at(member, self.key)
        if self.read is _read_opening_kind:
            value = next((word for word, kind in _OPENING_KINDS.items() if kind == value), None)
        return cell_text(value if self.axis is None or value is None else value[self.axis])

    def write(self, member: JsonObject, text: str) -> None:
        if self.required and not text:
            raise ValueError("This value is required.")
        value = self.read(text) if text else None
        if self.axis is None:
            put(member, self.key, value)
        else:
            member.setdefault(self.key, [None, None])[self.axis] = value

    def is_place_of(self, fault: Fault) -> bool:
        own = (*self.key.split("__"), *(() if self.axis is None else (self.axis,)))
        return all(a == b for a, b in zip(own, fault.path, strict=False))


class CellFault(NamedTuple):
    row: int
    column: int
    message: str


@dataclass(frozen=True)
class Table:
    key: str
    model: type[Plate] | type[Longitudinal]
    columns: Sequence[Column]

    def row_of(self, member: JsonObject) -> Row:
        return [column.text_in(member) for column in self.columns]

    def read(
        self, rows: list[Row], stated: list[JsonObject]
    ) -> tuple[dict[int, JsonObject], list[CellFault]]:
        """The members by their rows. Blank rows are passed over, and an untouched cell stays as stated."""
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
                        faults.append(CellFault(index, place, str(error)))
        return members, faults

    def column_of(self, fault: Fault) -> int:
        """`fault` has its path from the member."""
        return next((index for index, column in enumerate(self.columns) if column.is_place_of(fault)), 0)


def _point(heading: str, key: str) -> list[Column]:
    return [
        Column(f"{heading} {name}", "m", key, _metres, axis=axis, look="point")
        for axis, name in enumerate("yz")
    ]


def _marks(*keys: str) -> list[Column]:
    return [Column(key.capitalize(), "", key, _mark, False, look="mark") for key in keys]


_read_opening_kind = _one_of(_OPENING_KINDS)
_NAMING = [
    Column("Id", "", "id", str, look="word"),
    Column(
        "Group", "", "group", _one_of({group: group for group in ("deck", "bottom", "other")}), look="word"
    ),
]
PLATES = Table(
    "plates",
    Plate,
    [
        *_NAMING,
        *_point("From", "from_m"),
        *_point("To", "to_m"),
        Column("Thick\u00adness", "mm", "thickness_mm"),
        *_marks("centreline", "added", "trunk", "girder"),
        Column("Openings", "m", "openings", _openings, False, look="list"),
    ],
)
LONGITUDINALS = Table(
    "longitudinals",
    Longitudinal,
    [
        *_NAMING,
        *_point("At", "at_m"),
        Column("Direc\u00adtion", "°", "direction_deg", _direction),
        Column("Web height", "mm", "web_height_mm"),
        Column("Web thick\u00adness", "mm", "web_mm"),
        Column("Flange width", "mm", "flange_width_mm", required=False),
        Column("Flange thick\u00adness", "mm", "flange_mm", required=False),
        *_marks("centreline", "added"),
        Column("Web opening", "", "web_opening__kind", _read_opening_kind, False, look="word"),
        Column("Its height", "mm", "web_opening__height_mm", required=False),
    ],
)
TABLES = (PLATES, LONGITUDINALS)

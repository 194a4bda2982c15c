"""Define the form in which all the holds of a ship are entered as one table."""

import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from operator import itemgetter

from django.http import QueryDict

from surveys.pages.forms import NumberField
from surveys.records import Fault, JsonObject
from surveys.records.faults import Path

from ..editing import RecordPartForm, put
from ..runs import MAX_RUN
from ..tables import (
    Cells,
    InputCellError,
    InputColumn,
    TableField,
    cell_text,
    read_cell_number,
    read_metres,
    read_yes_no,
    report_cell_errors,
)
from ..tm7 import Tm7Suggestion
from .layout import MAX_SPACING_M, HoldLayout, layout_of, with_positions

_TONNES = NumberField(unit="t")


def _read_frame_number(text: str) -> int:
    if found := re.fullmatch(r"(?:fr(?:ame)?\.?|#)?\s*(-?[0-9]{1,5})", text.lower()):
        return int(found[1])
    raise ValueError(
        f"“{text}” is not a whole frame number. Frames with other names are added on the hold's own page."
    )


COLUMNS = (
    InputColumn("Aft bulkhead", "frame no.", "aft_frame", _read_frame_number, required=False),
    InputColumn("Forward bulkhead", "frame no.", "forward_frame", _read_frame_number, required=False),
    InputColumn(
        "Maximum allowable cargo weight", "t", "max_cargo_t", lambda text: read_cell_number(text, _TONNES)
    ),
    InputColumn("May be empty", "yes or no", "may_be_empty", read_yes_no),
    InputColumn("Position x of the aft bulkhead", "m", "aft_x_m", read_metres, required=False),
    InputColumn("Frame spacing", "m", "spacing_m", read_metres, required=False),
    InputColumn("Frame type", "", "scantling", str, required=False, style="list"),
    InputColumn("Double-side width", "mm", "double_side_width_mm", required=False),
)
_INDEX = {column.key: index for index, column in enumerate(COLUMNS)}
_HOLD_KEYS = ("max_cargo_t", "may_be_empty", "double_side_width_mm")
_LAYOUT_KEYS = ("aft_frame", "forward_frame", "aft_x_m", "spacing_m")


@dataclass
class HoldRow:
    """This keeps the values typed in one row of the holds table, and the hold that they describe."""

    number: int
    stored: JsonObject | None
    values: JsonObject = field(default_factory=dict)
    #: This is None if the row gives no bulkheads. The hold then keeps the frames that it has.
    layout: HoldLayout | None = None
    #: This is the hold as it will be saved, or None if the row has an error.
    hold: JsonObject | None = None
    #: Each of these errors begins with the heading of its column.
    errors: list[str] = field(default_factory=list)

    @property
    def stored_frames(self) -> list[JsonObject]:
        return self.stored["frames"] if self.stored else []

    @property
    def frames(self) -> list[JsonObject]:
        return _without_ice(self.hold["frames"]) if self.hold else []

    @property
    def frame_types(self) -> list[str]:
        return list(dict.fromkeys(frame["scantling"] for frame in self.frames))

    @property
    def removed_frames(self) -> list[str]:
        kept = {frame["number"] for frame in self.frames}
        return [frame["number"] for frame in _without_ice(self.stored_frames) if frame["number"] not in kept]


def _without_ice(frames: list[JsonObject]) -> list[JsonObject]:
    return [frame for frame in frames if not frame.get("ice_intermediate")]


def _cells_of(hold: JsonObject | None) -> Cells:
    values = dict(hold or {})
    if hold and (layout := layout_of(hold)):
        values |= asdict(layout)
    if hold and len(types := {frame["scantling"] for frame in _without_ice(hold["frames"])}) == 1:
        values["scantling"] = types.pop()
    return [cell_text(values.get(column.key)) for column in COLUMNS]


class HoldsForm(RecordPartForm):
    """This form edits all holds in one table. Row n is hold n, and a blank row leaves its hold unchanged."""

    def __init__(self, ship: JsonObject, posted: QueryDict | None) -> None:
        super().__init__([ship["holds"], ship["hold_count"]], {}, posted)
        self.frame_types: dict[str, JsonObject] = ship["scantlings"]
        stored = {hold["number"]: hold for hold in ship["holds"]}
        self.rows = [HoldRow(number, stored.get(number)) for number in range(1, ship["hold_count"] + 1)]
        self.table = self.fields["holds"] = TableField(
            "table", COLUMNS, [_cells_of(row.stored) for row in self.rows]
        )

    def suggest(self, suggestion: Tm7Suggestion) -> None:
        """Prefill the bulkhead numbers of each new hold from the frame numbers in a TM7 form."""
        numbered_from_forward = (
            len(suggestion.holds) > 1 and suggestion.holds[0].first < suggestion.holds[-1].first
        )
        for frames in suggestion.holds:
            if 1 <= frames.hold <= len(self.rows) and not self.rows[frames.hold - 1].stored:
                bulkheads = sorted((frames.first - 1, frames.last + 1), reverse=numbered_from_forward)
                self.table.rows[frames.hold - 1][:2] = map(str, bulkheads)

    def clean(self) -> None:
        table = self.cleaned_data.get("holds", [])
        if any(map(any, table[len(self.rows) :])):
            self.add_error(None, f"The table has more rows than the ship's {len(self.rows)} holds.")
        for row, cells in zip(self.rows, table, strict=False):
            if any(map(str.strip, cells)):
                self._read(row, cells)
        readable = [row for row in self.rows if row.values and not row.errors]
        layouts = {row.number: layout for row in readable if (layout := self._layout(row))}
        for number, layout in with_positions(layouts).items():
            self.rows[number - 1].layout = layout
        for row in readable:
            self._build_hold(row)
        report_cell_errors(self)

    def edited(self) -> list[JsonObject]:
        return [hold for row in self.rows if (hold := row.hold or row.stored)]

    def mark_cells(self, faults: list[Fault], at: Path | None = None) -> list[Fault]:
        others, holds = [], self.edited()
        for fault in faults:
            match fault.path:
                case ("holds", int(index), str(key)) if key in _HOLD_KEYS:
                    self._error(self.rows[holds[index]["number"] - 1], key, fault.message)
                case ("holds", int(index), "frames", int(frame), "number" | "x_m" as key):
                    row, name = self.rows[holds[index]["number"] - 1], holds[index]["frames"][frame]["number"]
                    if not row.errors:
                        column = "aft_x_m" if key == "x_m" else "aft_frame"
                        self._error(row, column, f"Frame {name}: {fault.message}")
                case _:
                    others.append(fault)
        report_cell_errors(self)
        return others

    def _error(self, row: HoldRow, key: str, message: str) -> None:
        self.table.cell_errors.append(InputCellError(row.number - 1, _INDEX[key], message))
        row.errors.append(f"{COLUMNS[_INDEX[key]].heading}: {message}")

    def _read(self, row: HoldRow, cells: Cells) -> None:
        for column, text in zip(COLUMNS, cells, strict=True):
            try:
                column.write(row.values, text if text in self.frame_types else text.strip())
            except ValueError as error:
                self._error(row, column.key, str(error))
        if (name := row.values.get("scantling")) and name not in self.frame_types:
            known = ", ".join(list(self.frame_types)[:10]) or "none yet"
            self._error(row, "scantling", f"The ship has no frame type “{name}”. It has: {known}.")

    def _frame_type(self, row: HoldRow) -> str | None:
        only = next(iter(self.frame_types)) if len(self.frame_types) == 1 else None
        return row.values.get("scantling") or only

    def _layout(self, row: HoldRow) -> HoldLayout | None:
        values = row.values
        if values.keys().isdisjoint(_LAYOUT_KEYS) and (row.stored or "double_side_width_mm" in values):
            return None
        aft, forward = values.get("aft_frame"), values.get("forward_frame")
        if forward is None and row.number > 1:
            forward = self.rows[row.number - 2].values.get("aft_frame")
        spacing_m = values.get("spacing_m")
        if spacing_m is None:
            with suppress(KeyError):
                spacing_m = self.frame_types[self._frame_type(row) or ""]["spacing_m"]
        if aft is None or forward is None:
            self._error(
                row, "aft_frame" if aft is None else "forward_frame", "Give the bulkhead's frame number."
            )
        elif not 2 <= abs(forward - aft) <= MAX_RUN:
            self._error(row, "aft_frame", f"The bulkheads must be from 2 to {MAX_RUN} frame spaces apart.")
        elif spacing_m is None:
            self._error(row, "scantling", self._ask_for_frame_type())
        elif not 0 < spacing_m <= MAX_SPACING_M:
            self._error(row, "spacing_m", "Give the spacing in metres, such as 0.84.")
        elif abs(values.get("aft_x_m", 0)) > 500:
            self._error(row, "aft_x_m", "Give the position in metres.")
        else:
            return HoldLayout(aft, forward, spacing_m, values.get("aft_x_m"))
        return None

    def _ask_for_frame_type(self) -> str:
        if not self.frame_types:
            return "The ship has no frame type yet. Add one first."
        return f"Name the frame type of this hold: {', '.join(list(self.frame_types)[:10])}."

    def _build_hold(self, row: HoldRow) -> None:
        if row.layout and row.layout.aft_x_m is None:
            message = (
                "Give this position. It is derived only from a hold that shares a bulkhead with this one."
            )
            # One position is enough for all the holds that adjoin each other.
            if not any(error.column == _INDEX["aft_x_m"] for error in self.table.cell_errors):
                self._error(row, "aft_x_m", message)
            return
        if row.errors:
            return
        hold: JsonObject = dict(row.stored or {"number": row.number, "frame_count": 0, "frames": []})
        for key in _HOLD_KEYS:
            put(hold, key, row.values.get(key))
        if row.layout and row.layout != (row.stored and layout_of(row.stored)):
            frames = self._derived_frames(row, row.layout)
            hold |= {"frames": frames, "frame_count": len(_without_ice(frames))}
        if name := row.values.get("scantling"):
            hold["frames"] = [
                frame if frame.get("ice_intermediate") else frame | {"scantling": name}
                for frame in hold["frames"]
            ]
        if all(frame["scantling"] for frame in hold["frames"]):
            row.hold = hold
        else:
            self._error(row, "scantling", self._ask_for_frame_type())

    def _derived_frames(self, row: HoldRow, layout: HoldLayout) -> list[JsonObject]:
        """Return the layout's frames and the hold's ice frames. A frame on record keeps its other details."""
        stored = {frame["number"]: frame for frame in _without_ice(row.stored_frames)}
        frames = [
            stored.get(number, {"number": number, "scantling": self._frame_type(row)}) | {"x_m": x_m}
            for number, x_m in layout.positions().items()
        ]
        ice_frames = [frame for frame in row.stored_frames if frame.get("ice_intermediate")]
        return sorted(frames + ice_frames, key=itemgetter("x_m"))

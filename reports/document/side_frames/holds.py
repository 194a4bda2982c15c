"""This module builds the report's tables of the side frames: holds, maps, actions, repairs and remarks."""

from collections.abc import Iterable, Iterator
from typing import Any

from rules.display.side_frames import deficiencies_of, hold_cells, hold_states, is_advice
from rules.engine import WORKMANSHIP, FrameResult, HoldResult, Result, action_sentence, workmanship
from surveys import drawings
from surveys.records import BulkCarrier, Campaign, FrameReading, FrameRepair
from surveys.records.labels import PART_NAMES
from surveys.wording import capitalised

from ..blocks import Picture
from ..listings import OrderedNote, frames_by_hold, frames_table
from ..tables import Cell, PdfColumn, PdfTable, plain_table, state_cell, text_columns
from ..wording import dmy, sentence

_KINDS = list(WORKMANSHIP)
_HOLD_COLUMNS = (
    PdfColumn("Hold"),
    PdfColumn("Outcome", is_text=True),
    PdfColumn("Frames on each side"),
    PdfColumn("Port", groups=("Frames gauged",)),
    PdfColumn("Starboard", groups=("Frames gauged",)),
    PdfColumn("Open actions of this survey"),
    PdfColumn("Extent of gauging required", is_text=True),
)


def holds(ship: BulkCarrier, campaign: Campaign, result: Result) -> dict[str, Any]:
    frames = frames_by_hold(result)
    records = {hold.number: hold for hold in ship.holds}
    states = hold_states(result)
    needed = {action["kind"] for frame in result["annex_2"]["frames"] for action in frame["actions"]}
    deficiencies = ((e["frame"], e["side"], e["message"]) for e in deficiencies_of(result))
    repairs = ((e.frame, e.side, _repair(e)) for e in campaign.repairs if isinstance(e, FrameRepair))
    observations = (
        (e.frame, e.side, _observation(e)) for e in campaign.readings if isinstance(e, FrameReading)
    )
    return {
        "has_frames": bool(frames),
        "outcome": result["side_structure"]["outcome"],
        "advice": is_advice(result),
        "reasons": [sentence(reason) for reason in result["side_structure"]["reasons"]],
        "table": plain_table(
            _HOLD_COLUMNS, [_hold(h, states[h["hold"]]) for h in result["annex_2"]["holds"]]
        ),
        "unassessed": sorted(records.keys() - states.keys()),
        "legend": Picture(drawings.hold_map_legend()),
        "maps": [
            Picture(sheet, f"Hold {number}")
            for number, of_hold in frames.items()
            if any(frame["visited"] for frame in of_hold)
            for sheet in drawings.hold_map_sheets(records[number], hold_cells(of_hold))
        ],
        "deficiencies": _texts_table("Found", frames, deficiencies),
        "open": frames_table("To do", frames, lambda frame: _actions(frame, done=False)),
        "done": frames_table("Required, and done", frames, lambda frame: _actions(frame, done=True)),
        "workmanship": plain_table(
            text_columns("Work", "Paragraph", "Requirement"),
            [(name, clause, sentence(text)) for name, (clause, text) in workmanship(needed)],
        ),
        "repairs": _texts_table("Repair", frames, repairs),
        "observations": _texts_table("Recorded", frames, observations),
    }


def _hold(hold: HoldResult, state: str) -> list[Cell]:
    counts = (hold["frame_count"], hold["gauged"]["P"], hold["gauged"]["S"], hold["open_actions"])
    extent = f"{hold['extent']['required_percent']}\u00a0%. {capitalised(hold['extent']['reason'])}"
    return [str(hold["hold"]), state_cell(state), *map(str, counts), extent]


def _actions(frame: FrameResult, done: bool) -> Iterator[OrderedNote]:
    for action in frame["actions"]:
        if action["done"] == done:
            yield OrderedNote(_KINDS.index(action["kind"]), action_sentence(action))


def _texts_table(
    head: str, frames: dict[int, list[FrameResult]], texts: Iterable[tuple[str, str, str]]
) -> PdfTable:
    """Return a table of each text with its frames. `texts` holds tuples of (frame number, side, text)."""
    by_frame: dict[tuple[str, str], list[OrderedNote]] = {}
    for number, side, text in texts:
        if text:
            by_frame.setdefault((number, side), []).append(OrderedNote(0, text))
    return frames_table(head, frames, lambda frame: by_frame.get((frame["frame"], frame["side"]), ()))


def _repair(repair: FrameRepair) -> str:
    size = f"{repair.thickness_mm:g} mm" if repair.thickness_mm else ""
    if repair.width_mm:
        size += f" by {repair.width_mm:g} mm"
    part = f"Zone {repair.zone} {PART_NAMES[repair.part].lower()}"
    text = {
        "renewal": f"{part} renewed, {size}{f', grade {repair.grade}' if repair.grade else ''}.",
        "defect": f"{part}: defect repaired.",
        "coating": f"Zone {repair.zone} blasted and coated.",
        "tripping_brackets": f"Tripping brackets fitted, {size}.",
    }[repair.kind]
    day = f"Done on {dmy(repair.repaired_on)}." if repair.repaired_on else None
    return " ".join(filter(None, (text, day, repair.remark)))


def _observation(reading: FrameReading) -> str:
    seen = [
        reading.defect and ("a defect" if reading.defect == "other" else reading.defect),
        reading.pitting_percent and f"pitting over {reading.pitting_percent:g} % of the area",
        reading.pit_mm and f"{reading.pit_mm:g} mm left in a pit or groove",
        reading.remark and f"“{reading.remark}”",
    ]
    said = ", ".join(str(each) for each in seen if each)
    return said and f"Zone {reading.zone} {PART_NAMES[reading.part].lower()}: {said}."

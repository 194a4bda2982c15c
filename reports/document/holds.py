"""The side frames' findings: holds, maps, actions, repairs and remarks."""

from collections.abc import Iterable, Iterator
from typing import Any

from rules.display import pictures
from rules.engine import WORKMANSHIP, FrameResult, Result, action_sentence, workmanship
from rules.results import is_advice
from surveys import drawings
from surveys.records import BulkCarrier, Campaign, FrameReading, FrameRepair
from surveys.records.labels import PART_NAMES

from .listings import Listing, frames_by_hold, listing
from .pdf import as_picture
from .wording import sentence

_KINDS = list(WORKMANSHIP)


def holds(ship: BulkCarrier, campaign: Campaign, result: Result) -> dict[str, Any]:
    frames = frames_by_hold(result)
    records = {hold.number: hold for hold in ship.holds}
    states = pictures.hold_states(result)
    needed = {action["kind"] for frame in result["annex_2"]["frames"] for action in frame["actions"]}
    return {
        "advice": is_advice(result),
        "reasons": [sentence(reason) for reason in result["side_structure"]["reasons"]],
        "rows": [(hold, states[hold["hold"]]) for hold in result["annex_2"]["holds"]],
        "unassessed": sorted(records.keys() - states.keys()),
        "legend": drawings.hold_map_legend(),
        "maps": [
            (number, as_picture(sheet))
            for number, of_hold in frames.items()
            for sheet in drawings.hold_map_sheets(records[number], pictures.hold_cells(of_hold))
        ],
        "open": listing(frames, lambda frame: _actions(frame, done=False)),
        "done": listing(frames, lambda frame: _actions(frame, done=True)),
        "workmanship": [(name, clause, sentence(text)) for name, (clause, text) in workmanship(needed)],
        "repairs": _of_entries(frames, (_repair(e) for e in campaign.repairs if isinstance(e, FrameRepair))),
        "observations": _of_entries(
            frames, (_observation(e) for e in campaign.readings if isinstance(e, FrameReading))
        ),
    }


def _actions(frame: FrameResult, done: bool) -> Iterator[tuple[int, str]]:
    for action in frame["actions"]:
        if action["done"] == done:
            yield _KINDS.index(action["kind"]), action_sentence(action)


def _of_entries(frames: dict[int, list[FrameResult]], said: Iterable[tuple[str, str, str]]) -> Listing:
    by_frame: dict[tuple[str, str], list[tuple[int, str]]] = {}
    for number, side, text in said:
        if text:
            by_frame.setdefault((number, side), []).append((0, text))
    return listing(frames, lambda frame: by_frame.get((frame["frame"], frame["side"]), ()))


def _repair(repair: FrameRepair) -> tuple[str, str, str]:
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
    return repair.frame, repair.side, f"{text} {repair.remark or ''}".strip()


def _observation(reading: FrameReading) -> tuple[str, str, str]:
    seen = [
        reading.defect and ("a defect" if reading.defect == "other" else reading.defect),
        reading.pitting_percent and f"pitting over {reading.pitting_percent:g} % of the area",
        reading.pit_mm and f"{reading.pit_mm:g} mm left in a pit or groove",
        reading.remark and f"“{reading.remark}”",
    ]
    said = ", ".join(str(each) for each in seen if each)
    return (
        reading.frame,
        reading.side,
        said and f"Zone {reading.zone} {PART_NAMES[reading.part].lower()}: {said}.",
    )

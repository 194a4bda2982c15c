"""The side frames' findings: holds, maps, actions, repairs and remarks."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from rules.display import pictures
from rules.engine import WORKMANSHIP, FrameResult, Result, action_sentence, workmanship
from rules.engine.annex2.digest import Places, numbered
from rules.engine.wording import frame_runs
from rules.results import is_advice
from surveys import drawings
from surveys.records import BulkCarrier, Campaign, FrameReading, FrameRepair
from surveys.records.labels import PART_NAMES

from .wording import sentence

#: A sentence, and the frames of which it is true, hold by hold.
Listing = list[tuple[str, list[str]]]

_KINDS = list(WORKMANSHIP)


def frames_by_hold(result: Result) -> dict[int, list[FrameResult]]:
    return {hold: list(run) for hold, run in groupby(result["annex_2"]["frames"], key=itemgetter("hold"))}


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
            (number, sheet)
            for number, of_hold in frames.items()
            for sheet in drawings.hold_map_sheets(records[number], pictures.hold_cells(of_hold))
        ],
        "open": _listing(frames, lambda frame: _actions(frame, done=False)),
        "done": _listing(frames, lambda frame: _actions(frame, done=True)),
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


def _listing(
    frames: dict[int, list[FrameResult]], said_of: Callable[[FrameResult], Iterable[tuple[int, str]]]
) -> Listing:
    """Each sentence once, in the order of the rank that comes with it."""
    found: dict[tuple[int, str], dict[int, Places]] = {}
    for hold, of_hold in frames.items():
        for position, frame in numbered(of_hold):
            for said in said_of(frame):
                places = found.setdefault(said, {}).setdefault(hold, {})
                places.setdefault(frame["side"], []).append((position, frame["frame"]))
    return [
        (text, [f"Hold {hold}, {frame_runs(places)}." for hold, places in found[rank, text].items()])
        for rank, text in sorted(found)
    ]


def _of_entries(frames: dict[int, list[FrameResult]], said: Iterable[tuple[str, str, str]]) -> Listing:
    by_frame: dict[tuple[str, str], list[tuple[int, str]]] = {}
    for number, side, text in said:
        if text:
            by_frame.setdefault((number, side), []).append((0, text))
    return _listing(frames, lambda frame: by_frame.get((frame["frame"], frame["side"]), ()))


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

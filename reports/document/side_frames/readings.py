"""This module builds the report's tables of frame readings.

The webs come first, laid out as in form TM7-BC S31. The other parts of the frames follow.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from rules.display.rounding import limit_text
from rules.engine import FrameResult, Result, ZoneResult, places_apart
from surveys.records import SIDE_NAMES, SIDES, ZONES, BulkCarrier, Campaign, FrameReading, Zone
from surveys.wording import NOTHING

from ..listings import frames_by_hold
from ..tables import Cell, PdfColumn, PdfTable, Row, RowGroup, fixed, state_cell

_FRAME = PdfColumn("Frame", is_text=True)
_S31 = [
    column
    for zone in ZONES
    for column in (
        *(PdfColumn(head, "mm", (f"Zone {zone}",)) for head in ("t_AB", "t_REN", "t_COAT", "t_M")),
        *(PdfColumn(unit, "", (f"Zone {zone}", "Diminution")) for unit in ("mm", "%")),
    )
]
_LETTERS = {"renew": "R", "coat": "C"}
PLACES_IN_TABLE = 6
#: A web that is closer than this to a limit may need more than two decimals to show that it passes.
CLOSE_MM = 0.02

_limit_text = lru_cache(maxsize=4096)(limit_text)

Means = dict[tuple[str, str], dict[tuple[Zone, str], float]]


def readings(ship: BulkCarrier, campaign: Campaign, result: Result) -> dict[str, Any]:
    holds = frames_by_hold(result)
    webs = [
        RowGroup(
            f"Cargo hold no. {hold}, {SIDE_NAMES[side]}", [_webs(f) for f in frames if _has_webs(f, side)]
        )
        for hold, frames in holds.items()
        for side in SIDES
    ]
    return {"webs": PdfTable([_FRAME, *_S31], webs), "others": _other_parts(ship, campaign, holds)}


def _has_webs(frame: FrameResult, side: str) -> bool:
    return frame["side"] == side and any(zone["t_m"] is not None for zone in frame["zones"].values())


def _webs(frame: FrameResult) -> Row:
    return [f"{frame['frame']} {frame['side']}", *(cell for z in ZONES for cell in _zone(frame["zones"][z]))]


def _zone(zone: ZoneResult) -> tuple[Cell, ...]:
    built, gauged, limits = zone["t_ab"], zone["t_m"], (zone["t_ren"], zone["t_coat"])
    close = [limit for limit in limits if gauged and 0 < gauged - limit < CLOSE_MM]
    shown = [_limit_text(limit, gauged) if limit in close else _limit_text(limit) for limit in limits]
    if gauged is None:
        return fixed(built, 1), *shown, NOTHING, "", ""
    text = fixed(gauged, places_apart(gauged, *map(float, shown), least=2) if close else 2)
    finding = zone["finding"]
    cell = state_cell(finding, text, _LETTERS[finding]) if finding in _LETTERS else text
    diminution = fixed(built - gauged, 1), fixed(100 * (built - gauged) / built, 1)
    return fixed(built, 1), *shown, cell, *diminution


def _other_parts(
    ship: BulkCarrier, campaign: Campaign, holds: dict[int, list[FrameResult]]
) -> list[PdfTable]:
    means: Means = {}
    for each in campaign.readings:
        if isinstance(each, FrameReading) and each.part != "web" and (mean := each.mean_mm) is not None:
            means.setdefault((each.frame, each.side), {})[each.zone, each.part] = mean
    places = sorted({place for of_frame in means.values() for place in of_frame})
    starts = range(0, len(places), PLACES_IN_TABLE)
    return [_of_places(ship, means, holds, places[at : at + PLACES_IN_TABLE]) for at in starts]


def _of_places(
    ship: BulkCarrier, means: Means, holds: dict[int, list[FrameResult]], places: Sequence[tuple[Zone, str]]
) -> PdfTable:
    def rows(frames: Iterable[FrameResult]) -> Iterator[Row]:
        for frame in frames:
            gauged = means.get((frame["frame"], frame["side"]), {})
            if any(place in gauged for place in places):
                scantling = ship.scantlings[frame["scantling"]]
                pairs = ((scantling.as_built_mm(*place), gauged.get(place)) for place in places)
                cells = [cell for built, mean in pairs for cell in (fixed(built, 1), fixed(mean, 2))]
                yield [f"{frame['frame']} {frame['side']}", *cells]

    columns = [
        PdfColumn(head, "mm", (f"Zone {zone} {part}",)) for zone, part in places for head in ("t_AB", "t_M")
    ]
    return PdfTable(
        [_FRAME, *columns], [RowGroup(f"Cargo hold no. {n}", list(rows(of))) for n, of in holds.items()]
    )

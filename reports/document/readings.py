"""The frames' readings: webs in the columns of form TM7-BC S31, then the other parts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.utils.safestring import SafeString

from rules.engine import FrameResult, Result
from rules.engine.compare import above
from rules.engine.result import ZoneResult
from rules.engine.wording import places_apart
from surveys.records import SIDE_NAMES, SIDES, ZONES, BulkCarrier, Campaign, FrameReading, Zone
from surveys.wording import NOTHING

from .columns import Column
from .lines import Part, Row, fixed, line_table
from .listings import frames_by_hold

_S31 = [
    Column(head, group=f"Zone {zone}")
    for zone in ZONES
    for head in ("t_AB", "t_REN", "t_COAT", "t_M", "mm", "%")
]
_MARKS = {"renew": "R", "coat": "C"}
PLACES_IN_TABLE = 6

Means = dict[tuple[str, str], dict[tuple[Zone, str], float]]


def readings(ship: BulkCarrier, campaign: Campaign, result: Result) -> dict[str, Any]:
    holds = frames_by_hold(result)
    webs = (
        Part(f"Cargo hold no. {hold}, {SIDE_NAMES[side]}", [_webs(f) for f in frames if _has_webs(f, side)])
        for hold, frames in holds.items()
        for side in SIDES
    )
    return {"webs": line_table("Frame", _S31, webs), "others": _others(ship, campaign, holds)}


def _has_webs(frame: FrameResult, side: str) -> bool:
    return frame["side"] == side and any(zone["t_m"] is not None for zone in frame["zones"].values())


def _webs(frame: FrameResult) -> Row:
    cells: list[str] = []
    bold: list[int] = []
    notes: list[str] = []
    for name in ZONES:
        zone = frame["zones"][name]
        built, gauged = zone["t_ab"], zone["t_m"]
        cells += [fixed(built, 1), fixed(zone["t_ren"], 1), fixed(zone["t_coat"], 1)]
        if gauged is None:
            cells += [f"{NOTHING} ", "", ""]
            continue
        if zone["finding"] == "renew":
            bold.append(len(cells))
        diminution = built - gauged
        cells += [
            fixed(gauged, 1) + _MARKS.get(zone["finding"], " "),
            fixed(diminution, 1),
            fixed(100 * diminution / built, 1),
        ]
        notes += (f"{name}: {note}" for note in _close_calls(zone, gauged))
    return Row(f"{frame['frame']} {frame['side']}", cells, bold, "; ".join(notes))


def _close_calls(zone: ZoneResult, gauged: float) -> Iterator[str]:
    """Where one decimal would show a reading at a limit that it passes."""
    for limit in dict.fromkeys((zone["t_ren"], zone["t_coat"])):
        if above(gauged, limit) and (places := places_apart(gauged, limit, least=1)) > 1:
            yield f"{gauged:.{places}f} > {limit:.{places}f}"
            return


def _others(ship: BulkCarrier, campaign: Campaign, holds: dict[int, list[FrameResult]]) -> str:
    means: Means = {}
    for each in campaign.readings:
        if isinstance(each, FrameReading) and each.part != "web" and (mean := each.mean_mm) is not None:
            means.setdefault((each.frame, each.side), {})[each.zone, each.part] = mean
    places = sorted({place for of_frame in means.values() for place in of_frame})
    starts = range(0, len(places), PLACES_IN_TABLE)
    return SafeString(
        "".join(_of_places(ship, means, holds, places[at : at + PLACES_IN_TABLE]) for at in starts)
    )


def _of_places(
    ship: BulkCarrier, means: Means, holds: dict[int, list[FrameResult]], places: Sequence[tuple[Zone, str]]
) -> str:
    def rows(frames: Iterable[FrameResult]) -> Iterator[Row]:
        for frame in frames:
            gauged = means.get((frame["frame"], frame["side"]), {})
            if any(place in gauged for place in places):
                scantling = ship.scantlings[frame["scantling"]]
                pairs = ((scantling.as_built_mm(*place), gauged.get(place)) for place in places)
                cells = [cell for built, mean in pairs for cell in (fixed(built, 1), fixed(mean, 2))]
                yield Row(f"{frame['frame']} {frame['side']}", cells)

    columns = [Column(head, group=f"Zone {zone} {part}") for zone, part in places for head in ("t_AB", "t_M")]
    return line_table(
        "Frame", columns, (Part(f"Cargo hold no. {n}", list(rows(of))) for n, of in holds.items())
    )

"""This module builds the hold maps for the result page."""

from typing import Any

from rules.display.side_frames import frames_of, hold_cells, hold_states
from rules.engine import Result
from surveys.drawings import hold_map, hold_map_legend
from surveys.records import Ship

from .links import Links


def hold_maps(ship: Ship, result: Result, links: Links) -> dict[str, Any]:
    states, cells = hold_states(result), hold_cells(frames_of(result))
    records = {hold.number: hold for hold in ship.holds}
    holds = [
        (hold, states[hold["hold"]], hold_map(records[hold["hold"]], cells, links.frame))
        for hold in result["annex_2"]["holds"]
    ]
    return {"has_frames": True, "holds": holds, "legend": hold_map_legend()}

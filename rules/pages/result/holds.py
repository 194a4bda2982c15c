"""This module builds the hold maps for the result page."""

from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from rules.display.side_frames import frames_of, hold_cells, hold_states
from rules.engine import Result
from surveys.drawings import hold_map, hold_map_legend
from surveys.models import Campaign
from surveys.records import Ship


def hold_maps(ship: Ship, result: Result, campaign: Campaign) -> dict[str, Any]:
    # The address is resolved only once, because a page links to hundreds of frames.
    address = reverse("frame", args=[campaign.pk])

    def link(number: str, side: str) -> str:
        return f"{address}?{urlencode({'frame': number, 'side': side})}"

    states, cells = hold_states(result), hold_cells(frames_of(result))
    records = {hold.number: hold for hold in ship.holds}
    holds = [
        (hold, states[hold["hold"]], hold_map(records[hold["hold"]], cells, link))
        for hold in result["annex_2"]["holds"]
    ]
    return {"has_frames": True, "holds": holds, "legend": hold_map_legend()}

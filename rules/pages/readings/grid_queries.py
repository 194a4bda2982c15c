"""This module adds marks to a grid for queried readings, and for wastage on a ship built to annex 1."""

from collections.abc import Iterable

from rules.display.side_frames import deficiencies_of
from rules.engine import Deficiency, Query, Result, counted
from rules.pages.queries.places import reading_place
from surveys.records import ReadingLocation
from surveys.records.locations import frame_location
from surveys.states import STATES

from .grid import CellMark, Grid, reading_cells_of


def mark_deficiencies(grid: Grid, result: Result) -> None:
    """Mark the cells whose wastage is a deficiency under annex 1, replacing their marks from annex 2."""
    wasted: dict[ReadingLocation, Deficiency] = {
        frame_location(**each): each
        for each in deficiencies_of(result)
        if each["code"] in ("past_allowance", "no_allowance")
    }
    for row, reading in reading_cells_of(grid):
        if found := wasted.get(reading["place"]):
            state = STATES[found["outcome"]]
            reading["marks"]["points_mm"] = CellMark(state.tone, found["message"])
            if row["verdict"] and row["verdict"].tone != "bad":
                row["verdict"] = CellMark(state.tone, state.words)


def mark_queries(grid: Grid, found: Iterable[Query]) -> None:
    """Mark each cell that has an open query, and add a note to each that has a confirmed one."""
    queries = {reading_place(query): query for query in found}
    open_count = 0
    for row, reading in reading_cells_of(grid):
        if not (query := queries.get(reading["place"])):
            continue
        own = reading["marks"].get("points_mm", CellMark("plain", ""))
        if query["confirmed"]:
            reading["marks"]["points_mm"] = own._replace(words=f"{own.words} The surveyor confirmed it.")
            continue
        open_count += 1
        words = f"Query: {query['message']} Correct it, or the surveyor must confirm it."
        fails = own.tone == "bad"
        reading["marks"]["points_mm"] = (
            CellMark("bad", f"{own.words} {words}") if fails else CellMark("warn", words)
        )
        reading["queried"] = not fails
        if row["verdict"] and row["verdict"].tone == "good":
            row["verdict"] = CellMark("warn", "Query")
    if open_count:
        grid["summary"].append(CellMark("warn", f"{counted(open_count, 'reading')} queried"))

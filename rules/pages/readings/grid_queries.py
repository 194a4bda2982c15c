"""Marks the cells of a grid whose readings are queried."""

from rules.engine import Result
from rules.engine.wording import counted
from rules.pages.queries.places import reading_place
from rules.results import queries_of

from .grid import Grid, Mark


def with_queries(grid: Grid, result: Result) -> Grid:
    """Return the grid, in which an open query has replaced the mark of its cell."""
    queries = {reading_place(query): query for query in queries_of(result)}
    open_count = 0
    for row in grid["rows"] if queries else ():
        for spot in (spot for table in row["spots"] for spot in table if spot):
            if not (query := queries.get(spot["place"])):
                continue
            own = spot["marks"].get("points_mm", Mark("plain", ""))
            if query["confirmed"]:
                spot["marks"]["points_mm"] = own._replace(words=f"{own.words} The surveyor confirmed it.")
                continue
            open_count += 1
            words = f"Query: {query['message']} Correct it, or the surveyor must confirm it."
            fails = own.tone == "bad"
            spot["marks"]["points_mm"] = Mark("bad", f"{own.words} {words}") if fails else Mark("warn", words)
            spot["queried"] = not fails
            if row["verdict"] and row["verdict"].tone == "good":
                row["verdict"] = Mark("warn", "Query")
    if open_count:
        grid["summary"].append(Mark("warn", f"{counted(open_count, 'reading')} queried"))
    return grid

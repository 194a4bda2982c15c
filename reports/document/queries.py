"""This module builds the report's table of queries, with the surveyor's reason for each confirmation."""

from rules.display.results import queries_of
from rules.engine import Result

from .tables import Cell, MarkedCell, PdfTable, Shade, plain_table, text_columns


def queries_table(result: Result) -> PdfTable | None:
    """Return the table with the open queries first, or None if the result has no query."""
    rows: list[list[Cell]] = [
        [
            query["message"],
            "Confirmed" if query["confirmed"] else MarkedCell("Open", shade=Shade.WARNING),
            query["reason"] or "",
        ]
        for query in sorted(queries_of(result), key=lambda query: query["confirmed"])
    ]
    return plain_table(text_columns("Query", "State", "The surveyor's reason"), rows) if rows else None

"""This module groups the substantially corroded readings of one form into suspect areas."""

from collections.abc import Iterator
from itertools import groupby

from .readings import MarkedForm, MarkedReading, MarkedRow


def neighbouring_readings(form: MarkedForm) -> Iterator[list[MarkedReading]]:
    """Yield the substantially corroded readings of each run of adjacent wasted rows of one member.

    Runs are found from the readings as gauged, so recording a renewal never splits an area.
    """
    for member, rows in groupby(form.rows, key=_marked_member):
        if member is not None:
            found = [each for row in rows for each in row.readings if each.gauged_mark == "substantial"]
            if found:
                yield found


def _marked_member(marked: MarkedRow) -> tuple[str | None, str] | None:
    for reading in marked.readings:
        if reading.gauged_mark in ("substantial", "renew"):
            return marked.row.group, marked.row.member
    return None

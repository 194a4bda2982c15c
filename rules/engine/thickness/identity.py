"""Telling which row of one survey is which row of another."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from surveys.records import FormHeadings, FormRow

from .readings import MarkedReading
from .tied import is_tied

_WORDS = re.compile(r"^-(?=\d)|[^\W\d_]+|\d+")


class RowIdentity(NamedTuple):
    """A row's headings and labels, without the capitals, spaces and punctuation in which firms differ."""

    headings: tuple[str, ...]
    labels: tuple[str, ...]


class ReadingIdentity(NamedTuple):
    row: RowIdentity
    side: str


@lru_cache(maxsize=50_000)
def _plain(texts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" ".join(_WORDS.findall(text.casefold())) for text in texts)


def row_identity(headings: FormHeadings, row: FormRow) -> RowIdentity:
    if row.id and is_tied(row.id):
        return RowIdentity((), (row.id,))
    return RowIdentity(_plain(headings), _plain(row.labels))


def identity_of(reading: MarkedReading) -> ReadingIdentity:
    return ReadingIdentity(row_identity(reading.headings, reading.row), reading.side)


def unique_readings(readings: Iterable[MarkedReading]) -> dict[ReadingIdentity, MarkedReading]:
    """Return the readings of one survey that no other reading of it can be mistaken for."""
    alike = defaultdict(list)
    for reading in readings:
        alike[identity_of(reading)].append(reading)
    return {identity: found[0] for identity, found in alike.items() if len(found) == 1}

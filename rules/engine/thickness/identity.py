"""This module matches a row of one survey's forms to the same row in another survey, by its labels."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from surveys.records import Form, FormHeadings, FormRow

from .matched_rows import is_matched_row

_WORDS = re.compile(r"^-(?=\d)|[^\W\d_]+|\d+")


class RowIdentity(NamedTuple):
    """This identifies a row by its form's headings and its own labels.

    Capitals and punctuation are removed, because firms write them differently.
    """

    headings: tuple[str, ...]
    labels: tuple[str, ...]


@lru_cache(maxsize=50_000)
def _plain(texts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" ".join(_WORDS.findall(text.casefold())) for text in texts)


def row_identity(headings: FormHeadings, row: FormRow) -> RowIdentity:
    if row.id and is_matched_row(row.id):
        return RowIdentity((), (row.id,))
    return RowIdentity(_plain(headings), _plain(row.labels))


def rows_by_identity(forms: Iterable[Form]) -> dict[RowIdentity, list[str]]:
    """Return the ids of the rows that have each identity. Rows that share an identity cannot be matched."""
    alike: defaultdict[RowIdentity, dict[str, None]] = defaultdict(dict)
    for form in forms:
        headings = form.headings
        for row in form.rows:
            alike[row_identity(headings, row)][row.id or ""] = None
    return {identity: list(ids) for identity, ids in alike.items()}

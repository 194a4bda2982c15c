"""Describe the corrections and answers that a user gives in the preview of an uploaded workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Literal, NamedTuple

from .parsing.cells import printable

#: This answer keeps a row as part of a thickness form, instead of matching it to a frame or member.
KEEP_ON_FORM = "\u2205"

QuestionKind = Literal["frame", "section", "member", "part", "side", "zone", "table_side"]


class Label(NamedTuple):
    """This is a text in a workbook, such as a frame's name, about whose meaning the user can be asked."""

    kind: QuestionKind
    text: str
    #: This is the section of a member, the header of a word, or the table whose side is asked for.
    within: str = ""

    @property
    def key(self) -> str:
        return "\t".join((self.kind, printable(self.text), self.within))

    @property
    def digest(self) -> str:
        """Return a short hash of `key`, for use as the name of a field in a web form."""
        return sha256(self.key.encode()).hexdigest()[:16]


@dataclass(frozen=True)
class HeaderMeanings:
    """These are a user's corrections that apply to every table with the same header."""

    #: This has the chosen `SheetColumn.code` of each column, by its offset from the header's first column.
    columns: Mapping[int, str] = field(default_factory=dict)
    #: This is the name of the chosen `Layout`, or "".
    layout: str = ""
    #: This has the side, zone or part that the user chose for each unknown word, by `Label.key`.
    words: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Corrections:
    #: These are the corrections for each header, by `Header.key`.
    headers: Mapping[str, HeaderMeanings] = field(default_factory=dict)
    #: This has the name of the `Layout` that the user chose for a table, by `SheetTable.key`.
    layouts: Mapping[str, str] = field(default_factory=dict)
    #: This has the `SheetTable.key` of each table that is not to be read.
    left_out: frozenset[str] = frozenset()
    #: This has what the user said that each label means, by `Label.key`.
    answers: Mapping[str, str] = field(default_factory=dict)

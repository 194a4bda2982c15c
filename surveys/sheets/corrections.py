"""What a user has said about a workbook that Hullbook could not tell by itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Literal, NamedTuple

from .parsing.cells import printable

#: The answer that keeps a row on its form, instead of tying it to a frame or member.
KEEP_ON_FORM = "\u2205"

QuestionKind = Literal["frame", "section", "member", "part", "side", "zone", "table_side"]


class Label(NamedTuple):
    """A text in a workbook that must be tied to something, such as a frame's number."""

    kind: QuestionKind
    text: str
    #: The section of a member, the header of a word, or the table whose side is asked for.
    within: str = ""

    @property
    def key(self) -> str:
        return "\t".join((self.kind, printable(self.text), self.within))

    @property
    def digest(self) -> str:
        """A short form of the key, fit for the name of a field in a web form."""
        return sha256(self.key.encode()).hexdigest()[:16]


@dataclass(frozen=True)
class HeaderMeanings:
    """What a user has said about every table that has one header."""

    #: `Column.code` by the column's distance from the header's first column.
    columns: Mapping[int, str] = field(default_factory=dict)
    #: The name of a `Layout`, or nothing.
    layout: str = ""
    #: The answers about words, by `Label.key`.
    words: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Corrections:
    #: By `Header.key`.
    headers: Mapping[str, HeaderMeanings] = field(default_factory=dict)
    #: The name of a `Layout` by `Table.key`.
    layouts: Mapping[str, str] = field(default_factory=dict)
    #: The `Table.key` of each table that is not to be read.
    left_out: frozenset[str] = frozenset()
    #: The answers by `Label.key`.
    answers: Mapping[str, str] = field(default_factory=dict)

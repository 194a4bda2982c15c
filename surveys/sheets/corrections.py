"""What a user has said about a workbook that Hullbook could not tell by itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

#: The answer that keeps a row on its form, instead of tying it to a frame or member.
KEEP_ON_FORM = "\u2205"

QuestionKind = Literal["frame", "section", "member", "part", "side", "zone", "table_side"]
#: The answers to these kinds translate a word, so they hold for every ship and are remembered.
WORD_KINDS: tuple[QuestionKind, ...] = ("part", "side", "zone")


class Label(NamedTuple):
    """A text in a workbook that must be tied to something, such as a frame's number."""

    kind: QuestionKind
    text: str
    #: For a member, the section that it belongs to. For a table's side, the table.
    within: str = ""

    @property
    def key(self) -> str:
        return "\t".join(self)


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

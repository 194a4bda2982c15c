"""These types hold a printed document: its HTML, and the tables and pictures between its paragraphs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from .tables import PdfTable

#: A template's context holds the `DocumentSource` under this name.
SOURCE_KEY = "source"
#: This comment marks a block's place in the HTML. Users' text is escaped, so it cannot contain one.
_PLACE = re.compile("<!--block ([0-9]+)-->")


@dataclass(frozen=True)
class Picture:
    svg: str
    title: str = ""


@dataclass(frozen=True)
class NewPage:
    #: The orientation holds until the next `NewPage`.
    landscape: bool


@dataclass(frozen=True)
class ListOfContents:
    pass


Block = PdfTable | Picture | NewPage | ListOfContents


class Margins(NamedTuple):
    """These texts are printed in the margins of every page, beside the page number."""

    subject: str = ""
    reference: str = ""
    watermark: str = ""
    #: This sentence says where to find the real text. It is printed only if some character had no font.
    where_true_text: str = ""


class EmbeddedFile(NamedTuple):
    name: str
    content: bytes
    description: str
    #: PDF/A-3 requires the file's relationship to the document: Source or Data.
    relationship: str


@dataclass
class DocumentSource:
    """This holds a document's HTML, and the tables and pictures that are drawn separately from it.

    A comment in the HTML marks the place of each block. That comment must be a direct child of <body>.
    """

    html: str = ""
    blocks: list[Block] = field(default_factory=list)

    @classmethod
    def from_template(cls, name: str, context: Mapping[str, Any]) -> "DocumentSource":
        source = cls()
        source.html = render_to_string(name, {**context, SOURCE_KEY: source})
        return source

    def place(self, block: Block) -> SafeString:
        """Add a block to the document, and return the HTML comment that marks its place."""
        self.blocks.append(block)
        return SafeString(f"<!--block {len(self.blocks) - 1}-->")

    def __iter__(self) -> Iterator[tuple[str, Block | None]]:
        """Yield each stretch of HTML with the block that follows it."""
        parts = _PLACE.split(self.html)
        yield from zip(parts[::2], [*(self.blocks[int(index)] for index in parts[1::2]), None], strict=True)

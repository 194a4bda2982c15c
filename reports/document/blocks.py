"""What a printed document is made of: HTML, and the blocks that are drawn between its paragraphs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from .tables import PdfTable

#: The name under which a template's context holds the `DocumentSource`.
MANUSCRIPT = "manuscript"
#: Users' text is escaped, so it cannot contain this.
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
    """The texts that are printed in the margins of every page, beside the page number."""

    subject: str = ""
    reference: str = ""
    watermark: str = ""
    #: A sentence that is printed only if a character had to be replaced by its code.
    where_true_text: str = ""


class EmbeddedFile(NamedTuple):
    name: str
    content: bytes
    description: str
    #: How the file relates to the document, in the terms of PDF/A-3: Source or Data.
    relationship: str


@dataclass
class DocumentSource:
    """A document's HTML, and the tables and maps that are drawn separately from it.

    A comment in the HTML marks the place of each. That comment must be a direct child of <body>.
    """

    html: str = ""
    blocks: list[Block] = field(default_factory=list)

    @classmethod
    def from_template(cls, name: str, context: Mapping[str, Any]) -> "DocumentSource":
        manuscript = cls()
        manuscript.html = render_to_string(name, {**context, MANUSCRIPT: manuscript})
        return manuscript

    def place(self, block: Block) -> SafeString:
        """Keep a block, and return the comment that marks its place."""
        self.blocks.append(block)
        return SafeString(f"<!--block {len(self.blocks) - 1}-->")

    def __iter__(self) -> Iterator[tuple[str, Block | None]]:
        """Yield each stretch of HTML with the block that follows it."""
        parts = _PLACE.split(self.html)
        yield from zip(parts[::2], [*(self.blocks[int(index)] for index in parts[1::2]), None], strict=True)

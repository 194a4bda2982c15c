"""This module tells from the heading of a form TM1 whether it covers the deck, the side or the bottom."""

import re
from typing import Literal

from surveys.records import FormHeadings

Plating = Literal["deck", "side", "bottom", "other"]

#: The first pattern that matches decides, so that "sheer strake below deck" belongs to the side.
_WORDS: tuple[tuple[Plating, re.Pattern[str]], ...] = (
    ("other", re.compile(r"inner|tank ?top|hopper|bulkhead")),
    ("side", re.compile(r"sheer|side|wind|water")),
    ("bottom", re.compile(r"bottom|keel|bilge|garboard")),
    ("deck", re.compile(r"deck|stringer")),
    ("side", re.compile(r"shell")),
)


def plating_of(headings: FormHeadings) -> Plating:
    text = f"{headings.space} {headings.structure}".casefold()
    text = re.sub(r"(port|starboard|stbd\.?|in|out) ?side", "", text)
    return next((plating for plating, words in _WORDS if words.search(text)), "other")

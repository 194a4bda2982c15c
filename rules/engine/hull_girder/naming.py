"""This module lists the names of strips for use in a sentence."""

from collections.abc import Sequence

from surveys.records.strips import Strip

MAX_NAMED = 8


def strip_names(strips: Sequence[Strip]) -> str:
    names = ", ".join(strip.where for strip in strips[:MAX_NAMED])
    return f"{names} and {len(strips) - MAX_NAMED} more" if len(strips) > MAX_NAMED else names

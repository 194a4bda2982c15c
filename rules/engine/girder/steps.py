"""Headings of the working, and strips named in a sentence."""

from collections.abc import Sequence

from rules.engine.working import Working
from surveys.records.strips import Strip

MAX_NAMED = 8


def heading(log: Working | None, title: str) -> None:
    if log is not None:
        log.heading(title)


def named(strips: Sequence[Strip]) -> str:
    names = ", ".join(strip.where for strip in strips[:MAX_NAMED])
    return f"{names} and {len(strips) - MAX_NAMED} more" if len(strips) > MAX_NAMED else names

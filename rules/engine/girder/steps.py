"""Writing down a step of the working, and naming strips in a sentence."""

from collections.abc import Sequence

from rules.engine.working import Step, Working
from surveys.records.strips import Strip

MAX_NAMED = 8


def noted(
    log: Working | None,
    clause: str,
    label: str,
    symbol: str,
    value: float,
    unit: str = "",
    template: str = "",
    note: str = "",
    /,
    **inputs: float,
) -> float:
    """Give `value` back, having written it down if there is a log."""
    if log is not None:
        log.add(Step(clause, label, symbol, value, unit, template, inputs, note))
    return value


def heading(log: Working | None, title: str) -> None:
    if log is not None:
        log.heading(title)


def named(strips: Sequence[Strip]) -> str:
    names = ", ".join(strip.where for strip in strips[:MAX_NAMED])
    return f"{names} and {len(strips) - MAX_NAMED} more" if len(strips) > MAX_NAMED else names

"""These functions round figures to the safe side, and so that they never seem to contradict a verdict."""

from collections.abc import Callable

from rules.engine import above, below, rounded_down, rounded_up

_MOST_DECIMALS = 8


def limit_text(limit: float, *gauged: float | None) -> str:
    """Return a thickness limit rounded up, with enough decimals to stay below each passing reading."""
    passing = [value for value in gauged if value is not None and above(value, limit)]
    texts = (rounded_up(limit, decimals) for decimals in range(2, _MOST_DECIMALS))
    clear = (text for text in texts if all(above(value, float(text)) for value in passing))
    return next(clear, rounded_up(limit, _MOST_DECIMALS))


def mean_text(mean: float, verdict_of: Callable[[float], object], decimals: int = 2) -> str:
    """Return a figure with enough decimals that the rounded figure gets the same verdict as the exact one."""
    while decimals < _MOST_DECIMALS and verdict_of(round(mean, decimals)) != verdict_of(mean):
        decimals += 1
    return f"{mean:z.{decimals}f}"


def moduli_texts(actual: float, required: float) -> tuple[str, str]:
    """Return `actual` rounded down and `required` rounded up, with enough decimals for a pass to show."""
    for decimals in range(_MOST_DECIMALS):
        down, up = rounded_down(actual, decimals), rounded_up(required, decimals)
        if below(float(down.replace(",", "")), float(up.replace(",", ""))) == below(actual, required):
            break
    return down, up

"""These functions format lists, counts, runs of frames and rounded figures for the engine's sentences."""

from collections.abc import Iterable, Mapping, Sequence
from math import ceil, floor

from surveys.records import SIDE_NAMES, SIDES, Side

from .compare import above, below

MOST_PLACES = 9


def join_and(items: Iterable[object]) -> str:
    """Join items as “a, b and c”."""
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def rounded_up(least: float, decimals: int) -> str:
    """Round a minimum up and return it as text, so that steel ordered to that figure passes."""
    return f"{ceil(round(least * 10**decimals, 9)) / 10**decimals:,.{decimals}f}"


def rounded_down(reached: float, decimals: int) -> str:
    """Round a number down and return it as text, so that it never seems to reach a minimum that it misses."""
    return f"{floor(round(reached * 10**decimals, 9)) / 10**decimals:,.{decimals}f}"


def places_apart(value: float | None, *limits: float | None, least: int) -> int:
    """Return how many decimals are needed to print a value so that it does not look equal to a limit.

    The answer is never below `least`. A limit that the value really equals is ignored.
    """
    if value is None:
        return least
    off = [limit for limit in limits if limit is not None and (above(value, limit) or below(value, limit))]
    enough = (n for n in range(least, MOST_PLACES) if all(round(value, n) != round(each, n) for each in off))
    return next(enough, MOST_PLACES)


def named(noun: str, numbers: Sequence[int]) -> str:
    """Return words such as “hold 1” or “holds 1 to 4 and 7”. The numbers must be in order."""
    return f"{noun}{'' if len(numbers) == 1 else 's'} {join_and(_runs([(n, str(n)) for n in numbers]))}"


def frame_runs(places: Mapping[Side, Sequence[tuple[int, str]]]) -> str:
    """Return words for some frames of one hold, such as “frames 10 to 14, 17 port; 12 starboard”.

    Each frame is given as a pair of its position from aft and its frame number.
    """
    runs = {side: ", ".join(_runs(places[side])) for side in SIDES if places.get(side)}
    noun = "frame" if len({number for side in runs for _, number in places[side]}) == 1 else "frames"
    if runs.get("P") == runs.get("S"):
        return f"{noun} {runs['P']} on both sides"
    return f"{noun} " + "; ".join(f"{text} {SIDE_NAMES[side]}" for side, text in runs.items())


def _runs(items: Sequence[tuple[int, str]]) -> list[str]:
    texts, start = [], 0
    for end, (position, name) in enumerate(items, 1):
        if end == len(items) or items[end][0] != position + 1:
            texts += [f"{items[start][1]} to {name}"] if end - start > 2 else [n for _, n in items[start:end]]
            start = end
    return texts

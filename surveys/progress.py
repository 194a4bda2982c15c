"""Show a command's progress on standard error. Work that ends quickly shows nothing."""

import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any, TypeVar

from tqdm import tqdm

#: The seconds until progress first shows, and between its updates. A log file keeps every update.
TERMINAL_SECONDS = 0.5
LOG_SECONDS = 10
_COUNTED = "{desc}: {n:,} of {total:,} {unit} |{bar}| {elapsed}, {remaining} left"

_Item = TypeVar("_Item")


@contextmanager
def working(description: str) -> Iterator[None]:
    """Show a description and the time that has passed, for work that has no steps to count."""
    with _bar(description, bar_format="{desc}: {elapsed}"):
        yield


@contextmanager
def counter(
    description: str, unit: str, total: int, *, quiet: bool = False, at_once: bool = False
) -> Iterator["tqdm[Any]"]:
    """Yield a bar that shows how much of `total` is done. The caller raises its `n`.

    With `at_once` it shows even if the work ends quickly.
    """
    options = {"bar_format": _COUNTED, "unit": unit, "total": total, "disable": quiet or not total}
    with _bar(description, at_once=at_once, **options) as bar:
        yield bar


def counting(items: Collection[_Item], description: str, unit: str) -> Iterator[_Item]:
    """Yield the items, and show how many are done."""
    with counter(description, unit, len(items)) as bar:
        yield from counted_by(bar, items)


def counted_by(bar: "tqdm[Any]", items: Iterable[_Item]) -> Iterator[_Item]:
    """Yield the items, and add each one to a `counter` when it is done."""
    for item in items:
        yield item
        bar.n += 1


@contextmanager
def _bar(description: str, *, at_once: bool = False, **options: Any) -> Iterator["tqdm[Any]"]:
    """Yield a progress bar. A thread draws it, so that its clock goes on during one long step."""
    is_terminal = sys.stderr.isatty()
    seconds, finished = TERMINAL_SECONDS if is_terminal else LOG_SECONDS, Event()
    with tqdm(
        desc=description,
        delay=0 if at_once else seconds,
        leave=not is_terminal,
        miniters=0,
        smoothing=0,
        **options,
    ) as bar:

        def draw() -> None:
            while not finished.wait(seconds):
                bar.update(0)

        drawer = Thread(target=draw, daemon=True)
        drawer.start()
        try:
            yield bar
        finally:
            finished.set()
            drawer.join()

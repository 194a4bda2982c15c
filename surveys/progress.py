"""Show a command's progress on standard error. Work that ends quickly shows nothing."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any, TypeVar

from tqdm import tqdm

#: The seconds until progress first shows, and between its updates. A log file keeps every update.
TERMINAL_SECONDS = 0.5
LOG_SECONDS = 10

_Item = TypeVar("_Item")


@contextmanager
def working(description: str) -> Iterator[None]:
    """Show a description and the time that has passed, for work that has no steps to count."""
    with _bar(description, bar_format="{desc}: {elapsed}"):
        yield


def counting(
    items: Iterable[_Item], description: str, unit: str, total: int | None = None
) -> Iterator[_Item]:
    """Yield the items, and show how many are done."""
    with _bar(description, unit=f" {unit}", total=total) as bar:
        for item in items:
            yield item
            bar.n += 1


@contextmanager
def _bar(description: str, **options: Any) -> Iterator["tqdm[Any]"]:
    """Yield a progress bar. A thread draws it, so that its clock goes on during one long step."""
    is_terminal = sys.stderr.isatty()
    seconds, finished = TERMINAL_SECONDS if is_terminal else LOG_SECONDS, Event()
    with tqdm(
        desc=description, delay=seconds, leave=not is_terminal, miniters=0, smoothing=0, **options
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

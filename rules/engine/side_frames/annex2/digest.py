"""The remarks on a hold's frames, as a list short enough to read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, TypeVar

from rules.engine.notes import Note, note
from rules.engine.result import FrameResult
from rules.engine.wording import frame_runs
from surveys.records import Side

K = TypeVar("K")
Places = dict[Side, list[tuple[int, str]]]


def numbered(frames: Sequence[FrameResult]) -> Iterator[tuple[int, FrameResult]]:
    """One hold's frames in the result's order, each with its position from aft."""
    per_side = len(frames) // 2
    return ((index % per_side, frame) for index, frame in enumerate(frames))


def places_by(
    frames: Sequence[FrameResult], keys_of: Callable[[FrameResult], Iterable[K]]
) -> dict[K, Places]:
    """One hold's frames under each key that they have, ready for `frame_runs`."""
    groups: dict[K, Places] = {}
    for position, frame in numbered(frames):
        for key in keys_of(frame):
            groups.setdefault(key, {}).setdefault(frame["side"], []).append((position, frame["frame"]))
    return groups


def digest(frames: Sequence[FrameResult], key: Literal["missing", "warnings"]) -> Iterator[Note]:
    """A remark that several frames of one hold share is made once, and names them."""
    groups = places_by(frames, lambda frame: ((r["code"], r["zone"], r["message"]) for r in frame[key]))
    for (code, zone, message), places in sorted(
        groups.items(), key=lambda item: (item[0][0], item[0][1] or "")
    ):
        hold = frames[0]["hold"]
        numbers = {number for row in places.values() for _, number in row}
        yield note(
            code,
            f"Hold {hold}, {frame_runs(places)}: {message[0].lower()}{message[1:]}",
            hold=hold,
            frame=numbers.pop() if len(numbers) == 1 else None,
            side=next(iter(places)) if len(places) == 1 else None,
            zone=zone,
        )

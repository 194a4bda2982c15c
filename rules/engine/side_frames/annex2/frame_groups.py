"""This module groups the frames of a hold that have the same remark, so that it is made only once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeVar

from rules.engine.notes import Note, Remark, note
from rules.engine.result import FrameResult
from rules.engine.wording import frame_runs
from surveys.records import Side, Zone

K = TypeVar("K")
#: For each side, this lists the position from aft and the number of each frame.
FramesBySide = dict[Side, list[tuple[int, str]]]


def group_frames(
    frames: Sequence[FrameResult], keys_of: Callable[[FrameResult], Iterable[K]]
) -> dict[K, FramesBySide]:
    """Group one hold's frames by each key from `keys_of`, as {key: {side: [(position, frame number)]}}."""
    groups: dict[K, FramesBySide] = {}
    for index, frame in enumerate(frames):
        position = index % (len(frames) // 2)  # The port frames come first, and then the starboard frames.
        for key in keys_of(frame):
            groups.setdefault(key, {}).setdefault(frame["side"], []).append((position, frame["frame"]))
    return groups


def grouped_remarks(frames: Sequence[FrameResult], key: Literal["missing", "warnings"]) -> Iterator[Note]:
    """Yield the missing data or the warnings of one hold's frames as notes."""
    return as_notes(frames, lambda frame: frame[key])


def as_notes(
    frames: Sequence[FrameResult], remarks_of: Callable[[FrameResult], Iterable[Remark]]
) -> Iterator[Note]:
    """Yield one note for each distinct remark on a hold's frames, naming all the frames that have it."""
    groups = group_frames(frames, lambda frame: (_Key(**each) for each in remarks_of(frame)))
    for key in sorted(groups, key=lambda each: (each.code, each.zone or "")):
        hold, places = frames[0]["hold"], groups[key]
        numbers = {number for row in places.values() for _, number in row}
        yield note(
            key.code,
            f"Hold {hold}, {frame_runs(places)}: {key.message[0].lower()}{key.message[1:]}",
            hold=hold,
            frame=numbers.pop() if len(numbers) == 1 else None,
            side=next(iter(places)) if len(places) == 1 else None,
            zone=key.zone,
        )


class _Key(NamedTuple):
    code: str
    message: str
    zone: Zone | None

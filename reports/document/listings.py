"""What is true of many frames, said once with the frames beside it."""

from collections.abc import Callable, Iterable
from itertools import groupby
from operator import itemgetter
from typing import Literal, NamedTuple

from rules.engine import FrameResult, Result
from rules.engine.side_frames.annex2.digest import digest, places_by
from rules.engine.wording import frame_runs

from .wording import sentence

#: A sentence, and the frames of which it is true, hold by hold.
Listing = list[tuple[str, list[str]]]
#: A sentence after its rank among the others.
Ranked = tuple[int | str, str]


class Notes(NamedTuple):
    general: list[str]
    of_frames: Listing


def frames_by_hold(result: Result) -> dict[int, list[FrameResult]]:
    frames = result["annex_2"]["frames"] if "annex_2" in result else []
    return {hold: list(run) for hold, run in groupby(frames, key=itemgetter("hold"))}


def listing(
    frames: dict[int, list[FrameResult]], said_of: Callable[[FrameResult], Iterable[Ranked]]
) -> Listing:
    found: dict[Ranked, list[str]] = {}
    for hold, of_hold in frames.items():
        for said, places in places_by(of_hold, lambda frame: dict.fromkeys(said_of(frame))).items():
            found.setdefault(said, []).append(f"Hold {hold}, {frame_runs(places)}.")
    return [(text, found[rank, text]) for rank, text in sorted(found)]


def notes(result: Result, key: Literal["missing", "warnings"]) -> Notes | None:
    """The result repeats a remark for each hold. Here it stands once for the ship."""
    frames = frames_by_hold(result)
    listed = {note["message"] for of_hold in frames.values() for note in digest(of_hold, key)}
    general = [sentence(note["message"]) for note in result[key] if note["message"] not in listed]
    of_frames = listing(frames, lambda frame: ((each["code"], each["message"]) for each in frame[key]))
    if not general and not of_frames:
        return None
    return Notes(list(general), [(sentence(text), places) for text, places in of_frames])

"""This module lists the queries, missing data and warnings, and any sentences that many frames share."""

from collections.abc import Callable, Iterable
from html import escape
from itertools import groupby
from operator import itemgetter
from typing import Literal, NamedTuple

from django.utils.safestring import SafeString

from rules.display.results import queries_of
from rules.display.side_frames import annex_2_frames
from rules.engine import FrameResult, Result, frame_runs
from rules.engine.side_frames import group_frames, grouped_remarks

from .tables import MarkedCell, PdfTable, Shade, plain_table, text_columns
from .wording import sentence


class OrderedNote(NamedTuple):
    #: Notes are printed in this order.
    order: int | str
    text: str


class Notes(NamedTuple):
    general: list[str]
    of_frames: PdfTable


def frames_by_hold(result: Result) -> dict[int, list[FrameResult]]:
    return {hold: list(run) for hold, run in groupby(annex_2_frames(result), key=itemgetter("hold"))}


def frames_table(
    head: str,
    frames: dict[int, list[FrameResult]],
    statements: Callable[[FrameResult], Iterable[OrderedNote]],
) -> PdfTable:
    """Return a table that prints each sentence once, beside all the frames that it is about."""
    found: dict[OrderedNote, list[str]] = {}
    for hold, of_hold in frames.items():
        grouped = group_frames(of_hold, lambda frame: dict.fromkeys(statements(frame)))
        for statement, places in grouped.items():
            found.setdefault(statement, []).append(f"<b>Hold\u00a0{hold}</b>, {escape(frame_runs(places))}.")
    rows = [(sentence(each.text), SafeString(" ".join(found[each]))) for each in sorted(found)]
    return plain_table(text_columns(head, "Where"), rows)


def notes(result: Result, key: Literal["missing", "warnings"]) -> Notes | None:
    """Return the missing data or the warnings. A note that several holds share is printed once."""
    frames = frames_by_hold(result)
    listed = {note["message"] for of_hold in frames.values() for note in grouped_remarks(of_hold, key)}
    # A ship with no frames on record has one sentence about that in the chapter on its side structure.
    listed |= {note["message"] for note in result[key] if note["code"] == "hold_not_recorded" and not frames}
    general: list[str] = [sentence(note["message"]) for note in result[key] if note["message"] not in listed]
    of_frames = frames_table(
        "Missing" if key == "missing" else "Warning",
        frames,
        lambda frame: (OrderedNote(each["code"], each["message"]) for each in frame[key]),
    )
    return Notes(general, of_frames) if general or of_frames else None


def queries_table(result: Result) -> PdfTable:
    """Return the table of queries, the open ones first, with the surveyor's reason for each confirmation."""
    is_open = MarkedCell("Open", shade=Shade.WARNING)
    rows = [
        (query["message"], "Confirmed" if query["confirmed"] else is_open, query["reason"] or "")
        for query in sorted(queries_of(result), key=itemgetter("confirmed"))
    ]
    return plain_table(text_columns("Query", "State", "The surveyor's reason"), rows)

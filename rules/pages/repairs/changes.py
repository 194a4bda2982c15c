"""This module describes in sentences how a set of repairs changes the result."""

from collections.abc import Iterator
from typing import NamedTuple

from django.contrib import messages

from rules.engine import Note, action_sentence, counted, places_apart
from rules.engine.hull_girder import MAX_DIMINUTION_PERCENT
from surveys.records import SIDE_NAMES
from surveys.states import STATES

from .effects import AssessedRepairs

MOST_NAMED = 5


class ResultChange(NamedTuple):
    level: int
    text: str

    @property
    def warns(self) -> bool:
        return self.level == messages.WARNING


def changes(before: AssessedRepairs, after: AssessedRepairs) -> Iterator[ResultChange]:
    was, now = ({each.key: each for each in assessed.open_actions} for assessed in (before, after))
    if was or now:
        closed = len(was.keys() - now.keys())
        yield ResultChange(messages.INFO, f"{counted(closed, 'action')} closed, and {len(now):,} left open.")
    if raised := [each for key, each in now.items() if key not in was]:
        named = [
            f"Frame {each.frame['frame']} {SIDE_NAMES[each.frame['side']]}: {action_sentence(each.action)}"
            for each in raised
        ]
        yield ResultChange(messages.WARNING, f"{counted(len(raised), 'new action')} raised. {_some(named)}")
    if queried := [
        message for place, message in after.queries.items() if before.queries.get(place) != message
    ]:
        yield ResultChange(messages.WARNING, f"Correct or confirm what is now queried. {_some(queried)}")
    known = {_subject(note) for note in before.result["missing"]}
    missing = (note for note in after.result["missing"] if note["code"] != "open_queries")
    if gaps := [note["message"] for note in missing if _subject(note) not in known]:
        yield ResultChange(messages.WARNING, f"More data is now needed. {_some(gaps)}")
    yield from _section_changes(before, after)


def _subject(note: Note) -> tuple[object, ...]:
    return note["code"], note["hold"], note["zone"], note["section"]


def _some(sentences: list[str]) -> str:
    more = len(sentences) - MOST_NAMED
    return " ".join(sentences[:MOST_NAMED]) + (f" And {more:,} more." if more > 0 else "")


def _section_changes(before: AssessedRepairs, after: AssessedRepairs) -> Iterator[ResultChange]:
    for name, section in after.sections.items():
        if section != before.sections.get(name):
            flanges = "".join(
                f" The {flange} flange's diminution is "
                f"{percent:.{places_apart(percent, MAX_DIMINUTION_PERCENT, least=1)}f} %."
                for flange, percent in section["diminution_percent"].items()
                if percent is not None
            )
            outcome = STATES[section["outcome"]].words.lower()
            yield ResultChange(messages.INFO, f"Section {name} is {outcome} (preliminary).{flanges}")

"""This module groups an uploaded file's errors and warnings, so that each message is shown once."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from surveys.records import Fault


@dataclass(frozen=True)
class GroupedFault:
    message: str
    places: list[str]


def causes(faults: Iterable[Fault], filename: str) -> list[GroupedFault]:
    """Group the faults by message, and list the places of each in the file's order."""
    places: dict[str, list[str]] = defaultdict(list)
    for fault in faults:
        whole_file = not fault.place or (fault.sheet == filename and fault.row is None)
        places[fault.message].append("The file" if whole_file else fault.place)
    return [GroupedFault(*each) for each in places.items()]

"""This module lists what a ship's record still lacks, in the order in which a surveyor enters it."""

from collections.abc import Iterable, Iterator

from surveys.records import Confirmation, Ship

from .hull_girder import hull_girder_steps
from .side_frames import side_frame_steps
from .steps import RecordStep

#: Each function yields the steps that an outcome needs. It yields none if the ship cannot have that outcome.
STEPS = {"SOLAS XII/14": side_frame_steps, "the hull girder": hull_girder_steps}


def record_steps(ship: Ship, confirmations: Iterable[Confirmation] = ()) -> Iterator[RecordStep]:
    """Yield the steps of entering a ship's record that its assessments need, each with its gaps."""
    yield RecordStep("Particulars", [], "They are all that a thickness report needs.")
    for outcome, steps in STEPS.items():
        yield from (step._replace(adds=outcome) for step in steps(ship, confirmations))

"""A frame's modified scantling, held against its own."""

from collections.abc import Iterator
from operator import attrgetter

from surveys.records import BulkCarrier

from ..notes import Note, note
from ..scope import assessed_frames, assessed_holds
from ..wording import listing

#: What a wider flange or a larger bracket leaves as it was.
_UNCHANGED = (
    "spacing_m",
    "span_m",
    "lower_end_z_m",
    "web_angle_deg",
    "yield_mpa",
    "material_factor",
    "shell_mm",
    "web_mm.B",
    "web_mm.C",
    "frame.depth_mm",
)


def modified_warnings(ship: BulkCarrier) -> Iterator[Note]:
    """A modified scantling is a copy, so a correction of the original does not reach it."""
    frames = (frame for hold in assessed_holds(ship) for frame in assessed_frames(hold))
    pairs = {(frame.scantling, name) for frame in frames for name in frame.modified.values()}
    for own, modified in sorted(pairs):
        one, other = ship.scantlings[own], ship.scantlings[modified]
        if keys := [key for key in _UNCHANGED if attrgetter(key)(one) != attrgetter(key)(other)]:
            message = (
                f"Scantling “{modified}” stands for “{own}” on repaired frames, but differs from it in "
                f"{listing(keys)}. If only one of them was corrected, correct the other too."
            )
            yield note("modified_differs", message)

"""This module finds the warnings on a bulk carrier's record. No warning changes an outcome."""

from collections.abc import Iterator
from operator import attrgetter

from surveys.records import BulkCarrier
from surveys.records.scantling import MATERIAL_FACTORS

from ..notes import Note, note
from ..scope import assessed_frames, assessed_holds, frames_abaft_bulkhead
from ..wording import join_and, named

#: A repair with a wider flange or a larger bracket does not change these fields of a frame type.
_UNCHANGED = {
    "spacing_m": "spacing",
    "span_m": "span",
    "lower_end_z_m": "the height of the lower end",
    "web_angle_deg": "web angle",
    "yield_mpa": "yield stress",
    "lower_bracket.yield_mpa": "the lower bracket's yield stress",
    "material_factor": "material factor",
    "shell_mm": "shell thickness",
    "web_mm.B": "the web of zone B",
    "web_mm.C": "the web of zone C",
    "frame.depth_mm": "web depth",
}


def record_warnings(ship: BulkCarrier) -> Iterator[Note]:
    yield from _hold_order_warnings(ship)
    yield from _modified_warnings(ship)
    yield from _material_factor_warnings(ship)
    yield from _bulkhead_warnings(ship)


def _modified_warnings(ship: BulkCarrier) -> Iterator[Note]:
    """Yield a warning if a frame's types before and after a repair differ in what no repair can alter."""
    frames = (frame for hold in assessed_holds(ship) for frame in assessed_frames(hold))
    pairs = {(frame.scantling, name) for frame in frames for name in frame.modified.values()}
    for own, modified in sorted(pairs):
        one, other = ship.scantlings[own], ship.scantlings[modified]
        if keys := [
            name for key, name in _UNCHANGED.items() if attrgetter(key)(one) != attrgetter(key)(other)
        ]:
            message = (
                f"Frame type “{modified}” replaces “{own}” on repaired frames, but differs from it in "
                f"{join_and(keys)}. If only one of them was corrected, correct the other too."
            )
            yield note("modified_differs", message)


def _material_factor_warnings(ship: BulkCarrier) -> Iterator[Note]:
    for name, scantling in sorted(ship.scantlings.items()):
        stated, steel = scantling.material_factor or 0, scantling.yield_mpa
        # A steel that the regulation does not list should have no greater k than the next weaker one.
        usual = min((k for listed, k in MATERIAL_FACTORS.items() if listed <= steel), default=stated)
        if stated > usual:
            found = f"Frame type “{name}” has a material factor of {stated:g}"
            if steel in MATERIAL_FACTORS:
                message = f"{found}. The regulation gives {usual:g} for its steel, and that value is used."
            else:
                message = f"{found}, but the regulation gives {usual:g} for a weaker steel. Check it."
            yield note("material_factor_too_great", message)


def _bulkhead_warnings(ship: BulkCarrier) -> Iterator[Note]:
    for hold in assessed_holds(ship):
        counting = frames_abaft_bulkhead(hold)
        marked = (frame.number for frame in assessed_frames(hold) if frame.abaft_collision_bulkhead)
        if ignored := [number for number in marked if number not in counting]:
            message = (
                f"In hold {hold.number}, the mark “abaft the collision bulkhead” is ignored on "
                f"{'frame' if len(ignored) == 1 else 'frames'} {join_and(ignored)}. "
                "It counts only on the three foremost frames of hold 1."
            )
            yield note("not_abaft_collision_bulkhead", message, hold=hold.number)


def _hold_order_warnings(ship: BulkCarrier) -> Iterator[Note]:
    """Yield a warning if the holds seem to be numbered from aft.

    The wrong hold would then get the limits of hold 1.
    """
    reach = {hold.number: max(frame.x_m for frame in hold.frames) for hold in ship.holds if hold.frames}
    if 1 in reach and (ahead := sorted(number for number, x_m in reach.items() if x_m > reach[1])):
        message = (
            f"Hold 1 is assessed as the foremost hold, but its frames lie abaft {named('hold', ahead)}. "
            "Number the holds from forward, and measure positions from the aft end of L."
        )
        yield note("hold_1_not_foremost", message, hold=1)

"""This module decides which holds and frames are assessed, and whether the ship's record has them all."""

from collections.abc import Iterator
from datetime import date
from operator import attrgetter

from surveys.records import BulkCarrier, Frame, Hold, Ship

from .compare import above, below
from .notes import Note, note


def least_double_side_mm(keel_laid: date) -> float:
    """Return the least width of a double-side skin [SOLAS XII/1.2.2].

    Our interpretation is that 1,000 mm also applies to keels laid after June 2006.
    """
    return 760 if keel_laid < date(2000, 1, 1) else 1000


def is_single_side(hold: Hold, ship: BulkCarrier) -> bool:
    width = hold.double_side_width_mm
    return width is None or below(width, least_double_side_mm(ship.keel_laid))


def assessed_holds(ship: BulkCarrier) -> list[Hold]:
    return sorted((hold for hold in ship.holds if is_single_side(hold, ship)), key=attrgetter("number"))


def assessed_frames(hold: Hold) -> list[Frame]:
    """Return a hold's frames from aft, without intermediate ice frames [annex 2, 1.1.1]."""
    return sorted((frame for frame in hold.frames if not frame.ice_intermediate), key=attrgetter("x_m"))


def frames_abaft_bulkhead(hold: Hold) -> set[str]:
    """Return the numbers of the frames that count as immediately abaft the collision bulkhead.

    A frame counts if it has `abaft_collision_bulkhead` and is among the three foremost frames of hold 1.
    """
    foremost = assessed_frames(hold)[-3:] if hold.number == 1 else []
    return {frame.number for frame in foremost if frame.abaft_collision_bulkhead}


def unrecorded_holds(ship: BulkCarrier) -> list[int]:
    return sorted(set(range(1, ship.hold_count + 1)) - {hold.number for hold in ship.holds})


def lacks_frames(hold: Hold) -> bool:
    """Return whether a hold lists no frames, or fewer than its `frame_count`. Ice frames do not count."""
    return sum(not frame.ice_intermediate for frame in hold.frames) < max(hold.frame_count, 1)


def is_whole(ship: BulkCarrier) -> bool:
    return not unrecorded_holds(ship) and not any(map(lacks_frames, assessed_holds(ship)))


def has_hull_girder(ship: Ship) -> bool:
    return ship.type == "oil_tanker" or bool(ship.sections)


def record_gaps(ship: BulkCarrier) -> Iterator[Note]:
    for number in unrecorded_holds(ship):
        yield note("hold_not_recorded", f"Hold {number} is not in the ship's record. Add it.", hold=number)
    for hold in filter(lacks_frames, assessed_holds(ship)):
        listed = len(assessed_frames(hold))
        has = f"{listed} of its {hold.frame_count} frames" if listed else "no frames"
        message = f"Hold {hold.number} has {has} in the ship's record. Add all of them."
        yield note("frames_not_recorded", message, hold=hold.number)


def length_warnings(ship: Ship) -> Iterator[Note]:
    """Yield a warning if the load line length and the rule length differ by over 10 %, as after a typo."""
    if above(abs(ship.load_line_length_m - ship.rule_length_m), 0.1 * ship.rule_length_m):
        message = (
            f"The load line length of {ship.load_line_length_m:g} m is over 10 % from the rule length of "
            f"{ship.rule_length_m:g} m. Check both: the first decides whether a regulation applies."
        )
        yield note("lengths_differ", message)

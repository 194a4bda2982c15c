"""This module raises the queries on side frames: thick readings, thick repairs and unlikely frame types."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from surveys.records import (
    SIDE_NAMES,
    SIDES,
    BulkCarrier,
    FrameLocation,
    FrameReading,
    Hold,
    Reading,
    Scantling,
)
from surveys.records.as_built import AsBuiltIndex

from ..compare import above, below
from ..queries import (
    Query,
    QueryKind,
    QueryPlace,
    Renewals,
    new_query,
    query_place,
    thick_reading_query,
)
from ..result import FrameResult, frame_side
from ..scope import assessed_frames, assessed_holds
from .annex1.minima import least_bracket_length
from .annex2.actions import least_tripping_bracket_mm
from .annex2.bending import bending_check_of
from .annex2.entries import FrameEntries
from .annex2.surveyed_frames import SurveyedFrames

#: A renewed flange, shell or tank plate up to this thickness is never queried, however thin it was built.
_THICK_PLATE_MM = 40
#: Frames further apart than this are not neighbours, so their distance says nothing of the spacing.
_GREATEST_SPACING_M = 1.2
_LEAST_SHARE_OF_DISTANCE = 0.6
#: The curve of a flange adds no more than this to the length of a bracket.
_LONGEST_CURVE_M = 0.4


def reading_queries(ship: BulkCarrier, readings: Iterable[Reading], renewals: Renewals) -> Iterator[Query]:
    """Yield a query for each reading of an assessed frame that is too thick to be believed."""
    holds = {each.number: hold.number for hold in assessed_holds(ship) for each in assessed_frames(hold)}
    thicknesses = AsBuiltIndex(ship)
    for reading in readings:
        if not (
            isinstance(reading, FrameReading) and (points := reading.points_mm) and reading.frame in holds
        ):
            continue
        at = reading.place
        if (built := thicknesses.thickness_mm(at)) and max(points) > built:
            place, renewed = query_place(at, holds[at.frame]), renewals.get(at)
            if query := thick_reading_query("side_structure", place, reading.where, points, built, renewed):
                yield query


def repair_queries(surveyed: SurveyedFrames, frames: Iterable[FrameResult]) -> Iterator[Query]:
    """Yield a query for each repair that is recorded as too thick to be believed."""
    for frame in frames:
        entries = surveyed.entries.get((frame["frame"], frame["side"]))
        if entries and (entries.renewals or entries.tripping_brackets_mm):
            for at, fitted, message in _thick_repairs(frame, entries, surveyed):
                place = query_place(at, frame["hold"])
                yield new_query("thick_repair", "side_structure", place, (fitted,), message)


def _thick_repairs(
    frame: FrameResult, entries: FrameEntries, surveyed: SurveyedFrames
) -> Iterator[tuple[FrameLocation, float, str]]:
    """Yield the place, thickness and query message of each repair that is over twice as thick as needed."""
    scantling = surveyed.ship.scantlings[frame["scantling"]]
    renewals = (action for action in frame["actions"] if action["kind"] == "renewal")
    required = {(action["zone"], action["part"]): action["min_thickness_mm"] for action in renewals}
    for (zone, part), repair in sorted(entries.renewals.items()):
        fitted, as_built = repair.thickness_mm or 0, scantling.as_built_mm(zone, part) or 0
        least = required.get((zone, part)) or surveyed.others.closing.get(repair.location) or as_built
        if above(fitted, 2 * least) and (part == "web" or above(fitted, _THICK_PLATE_MM)):
            message = f"The renewal at {repair.where} is recorded as {fitted:g} mm thick. {_needed(least)}"
            yield repair.location, fitted, message
    fitted, least = entries.tripping_brackets_mm or 0, least_tripping_bracket_mm(scantling)
    if above(fitted, 2 * least):
        message = (
            f"The tripping brackets at frame {frame['frame']} {SIDE_NAMES[frame['side']]} are recorded as "
            f"{fitted:g} mm thick. {_needed(least)}"
        )
        yield frame_side(frame), fitted, message


def _needed(least_mm: float) -> str:
    if not least_mm:
        return "That is very thick for a bracket that had no flange."
    return f"That is more than twice the {least_mm:.1f} mm needed."


def scantling_queries(ship: BulkCarrier) -> Iterator[Query]:
    """Yield a query for each unlikely dimension of a frame type that would make annex 2 easier to pass.

    Two frame types of one hold that have the same unlikely figures give two queries with the same id.
    """
    for hold in assessed_holds(ship):
        for name, distances in _distances_by_scantling(hold).items():
            for kind, figures, text in _unlikely_figures(ship.scantlings[name], distances, ship.depth_m):
                place = QueryPlace(hold=hold.number, scantling=name)
                message = f"In hold {hold.number}, frame type “{name}” {text}"
                yield new_query(kind, "side_structure", place, figures, message)


def unused_scantling_queries(scantling: Scantling, depth_m: float) -> Iterator[Query]:
    """Yield the queries that a frame type will raise once a hold uses it."""
    for kind, figures, text in _unlikely_figures(scantling, (), depth_m):
        yield new_query(kind, "side_structure", {}, figures, f"This frame type {text}")


def _distances_by_scantling(hold: Hold) -> dict[str, list[float]]:
    """Return, for each frame type, the distance from each of its frames to the next frame forward.

    For the foremost frame it is the distance to the next frame aft.
    """
    frames = assessed_frames(hold)
    gaps = [fore.x_m - aft.x_m for aft, fore in pairwise(frames)]
    gaps += gaps[-1:]
    distances: dict[str, list[float]] = {}
    for index, frame in enumerate(frames):
        for side in SIDES:
            distances.setdefault(frame.scantling_on(side), []).extend(gaps[index : index + 1])
    return distances


def _unlikely_figures(
    scantling: Scantling, distances: Sequence[float], depth_m: float
) -> Iterator[tuple[QueryKind, tuple[float, ...], str]]:
    lower_end, span, spacing = scantling.lower_end_z_m, scantling.span_m, scantling.spacing_m
    if above(lower_end + span, depth_m):
        text = (
            f"ends {lower_end + span:g} m above the baseline, but the ship's depth is {depth_m:g} m. "
            "Check the span and the height of its lower end."
        )
        yield "frame_above_deck", (lower_end, span, depth_m), text
    distance = max((each for each in distances if below(each, _GREATEST_SPACING_M)), default=0)
    if below(spacing, _LEAST_SHARE_OF_DISTANCE * distance):
        text = (
            f"has a spacing of {spacing:g} m, but its frames are {distance:.3g} m apart. "
            "Give the spacing of the main frames, without counting ice frames."
        )
        yield "short_spacing", (spacing, distance), text
    length, overall = scantling.lower_bracket.length_m, scantling.lower_bracket.overall_length_m
    if overall and above(overall, length + _LONGEST_CURVE_M) and _is_spared_by_overall_length(scantling):
        text = (
            f"has a lower bracket that is {overall:g} m long overall, but only {length:g} m to its knuckle. "
            "Because of that overall length, the frames get no bending check."
        )
        yield "long_bracket", (length, overall), text


def _is_spared_by_overall_length(scantling: Scantling) -> bool:
    is_short = below(scantling.lower_bracket.length_m, least_bracket_length(scantling))
    return is_short and bending_check_of(scantling, "msc168") is None

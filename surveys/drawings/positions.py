"""Draw every frame to scale along the rule length, to be shown below the ship's profile."""

from collections.abc import Collection, Iterator
from operator import attrgetter

from surveys.records import BulkCarrier

from . import svg
from .profile import AFT, LENGTH
from .svg import MUTED, Svg, drawing, line, path, text

LANE = 24
#: This is the least width that a hold takes up, so that its number does not touch the next hold's.
LABEL = 12


def frame_positions(ship: BulkCarrier, *, current: int | None = None, misplaced: Collection[int] = ()) -> Svg:
    """Draw the frames of all holds. Holds that overlap are drawn one below another."""
    scale = LENGTH / ship.rule_length_m
    lanes: list[list[tuple[float, float]]] = []
    parts, said = [], ["Frames to scale"]
    for hold in sorted((hold for hold in ship.holds if hold.frames), key=attrgetter("number")):
        stations = [frame.x_m for frame in hold.frames]
        aft, forward = AFT + min(stations) * scale, AFT + max(stations) * scale
        middle = (aft + forward) / 2
        top = 12 + LANE * _lane(lanes, min(aft, middle - LABEL / 2), max(forward, middle + LABEL / 2))
        ink = svg.BAD if hold.number in misplaced else svg.ACCENT if hold.number == current else MUTED
        ticks = "".join(
            line(
                (AFT + frame.x_m * scale, top),
                (AFT + frame.x_m * scale, top + (5 if frame.ice_intermediate else 10)),
            )
            for frame in hold.frames
        )
        parts.append(
            path(ticks + line((aft, top), (forward, top)), ink, 1 if hold.number == current else 0.6)
        )
        label = f"{hold.number}{' ?' * (hold.number in misplaced)}"
        parts.append(text(middle, top - 3, label, size=9, anchor="middle", fill=ink, font_weight="bold"))
        said.append(f"Hold {hold.number} from {min(stations):g} to {max(stations):g} m")
    level = 3 + LANE * max(len(lanes), 1)
    return drawing(
        "positions", ". ".join(said) + ".", level + 17, [*parts, *_ruler(ship.rule_length_m, level)]
    )


def _lane(lanes: list[list[tuple[float, float]]], start: float, end: float) -> int:
    """Reserve a range of x in the first row of the drawing where it is free, and return that row's index."""
    for index, taken in enumerate(lanes):
        if all(end < aft or start > forward for aft, forward in taken):
            taken.append((start, end))
            return index
    lanes.append([(start, end)])
    return len(lanes) - 1


def _ruler(length_m: float, y: float) -> Iterator[Svg]:
    step = 20 if length_m <= 300 else 50
    marks = [(x_m, f"{x_m}") for x_m in range(step, int(length_m - step * 0.9), step)]
    yield path(line((AFT, y), (AFT + LENGTH, y)), MUTED, 0.6)
    for x_m, words in [(0.0, "x = 0"), *marks, (length_m, f"{length_m:g} m")]:
        x = AFT + x_m / length_m * LENGTH
        yield path(line((x, y), (x, y + 4)), MUTED, 0.6)
        yield text(x, y + 13, words, size=8, anchor="middle", fill=MUTED)

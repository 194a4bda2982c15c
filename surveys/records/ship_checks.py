"""Check that a ship's values agree with each other. A check is skipped if a value it needs is invalid."""

from collections.abc import Iterator, Sequence
from math import dist

from .base import Record
from .faults import Fault, Path
from .messages import nearest
from .partial import where_readable
from .scantling import MATERIAL_FACTORS, Bracket, Scantling
from .section import Longitudinal, Plate, Section
from .ship import BulkCarrier, Frame, Hold, Ship


def ship_faults(ship: Ship) -> Iterator[Fault]:
    with where_readable:
        if ship.delivered < ship.keel_laid:
            yield Fault(f"Delivery is before the keel was laid on {ship.keel_laid}.", ("delivered",))
    with where_readable:
        if ship.renewal_survey_due < ship.delivered:
            yield Fault(f"This is before delivery on {ship.delivered}.", ("renewal_survey_due",))
    with where_readable:
        if ship.draught_m > ship.depth_m:
            yield Fault(f"The draught is more than the depth of {ship.depth_m:g} m.", ("draught_m",))
    if isinstance(ship, BulkCarrier):
        yield from _bulk_carrier_faults(ship)
    with where_readable:
        yield from repeat_faults(with_paths("sections", ship.sections), "name", "Section {} is listed twice.")
        for index, section in enumerate(ship.sections):
            yield from (fault.under("sections", index) for fault in _section_faults(section, ship))


def with_paths(key: str, records: Sequence[Record], *above: str | int) -> list[tuple[Path, Record]]:
    return [((*above, key, index), record) for index, record in enumerate(records)]


def repeat_faults(records: list[tuple[Path, Record]], key: str, message: str) -> Iterator[Fault]:
    """Yield an error for each record whose `key` repeats an earlier one's. `message` has {} for the value."""
    seen = set()
    for path, record in records:
        with where_readable:
            value = getattr(record, key)
            if value in seen:
                yield Fault(message.format(value), (*path, key))
            seen.add(value)


def _position_faults(x_m: float, ship: Ship) -> Iterator[Fault]:
    if x_m > ship.rule_length_m:
        yield Fault(f"{x_m:g} m is beyond the rule length of {ship.rule_length_m:g} m.", ("x_m",))


def _bulk_carrier_faults(ship: BulkCarrier) -> Iterator[Fault]:
    with where_readable:
        if ship.sections and ship.type != "combination_carrier":
            yield Fault("Only oil tankers and combination carriers have sections.", ("sections",))
    with where_readable:
        for name, scantling in ship.scantlings.items():
            yield from (fault.under("scantlings", name) for fault in _scantling_faults(scantling))
    with where_readable:
        yield from repeat_faults(with_paths("holds", ship.holds), "number", "Hold {} is listed twice.")
        frames = []
        for index, hold in enumerate(ship.holds):
            yield from (fault.under("holds", index) for fault in _hold_faults(hold, ship))
            with where_readable:
                frames += with_paths("frames", hold.frames, "holds", index)
        yield from repeat_faults(frames, "number", "Frame {} is listed twice.")


def _hold_faults(hold: Hold, ship: BulkCarrier) -> Iterator[Fault]:
    with where_readable:
        if hold.number > ship.hold_count:
            yield Fault(f"The ship has only {ship.hold_count} holds (hold_count).", ("number",))
    with where_readable:
        listed = sum(not frame.ice_intermediate for frame in hold.frames)
        if listed > hold.frame_count:
            message = f"The hold lists {listed} frames besides ice frames, but counts {hold.frame_count}."
            yield Fault(message, ("frame_count",))
    with where_readable:
        stations: dict[float, str] = {}
        for index, frame in enumerate(hold.frames):
            yield from (fault.under("frames", index) for fault in _frame_faults(frame, ship, stations))


def _frame_faults(frame: Frame, ship: BulkCarrier, stations: dict[float, str]) -> Iterator[Fault]:
    with where_readable:
        yield from _position_faults(frame.x_m, ship)
    with where_readable:
        if not frame.ice_intermediate and stations.setdefault(frame.x_m, frame.number) != frame.number:
            yield Fault(f"Frame {stations[frame.x_m]} already stands at {frame.x_m:g} m.", ("x_m",))
    with where_readable:
        yield from _unknown_scantling(frame.scantling, ship, ("scantling",))
    with where_readable:
        for side, name in frame.modified.items():
            yield from _unknown_scantling(name, ship, ("modified", side))
    with where_readable:
        if len(set(frame.tripping_brackets)) < len(frame.tripping_brackets):
            yield Fault("One side is listed twice.", ("tripping_brackets",))


def _unknown_scantling(name: str, ship: BulkCarrier, path: Path) -> Iterator[Fault]:
    if name not in ship.scantlings:
        yield Fault(
            f"The ship has no frame type (scantling) “{name}”." + nearest(name, ship.scantlings), path
        )


def _scantling_faults(scantling: Scantling) -> Iterator[Fault]:
    with where_readable:
        if scantling.material_factor is None and scantling.yield_mpa not in MATERIAL_FACTORS:
            message = "The regulation gives k only for 235, 315 and 355 N/mm². Give it for this steel."
            yield Fault(message, ("material_factor",))
    with where_readable:
        frame = scantling.frame
        if frame.net_depth_mm and frame.net_depth_mm > frame.depth_mm:
            yield Fault(f"This is more than the web depth, {frame.depth_mm:g} mm.", ("frame", "net_depth_mm"))
    with where_readable:
        lower = scantling.lower_bracket
        if lower.panel_depth_mm and lower.panel_depth_mm > lower.depth_mm:
            message = f"This is more than the bracket's depth, {lower.depth_mm:g} mm."
            yield Fault(message, ("lower_bracket", "panel_depth_mm"))
    for key in ("lower_bracket", "upper_bracket"):
        with where_readable:
            if bracket := getattr(scantling, key):
                yield from (fault.under(key) for fault in _bracket_faults(bracket, scantling))


def _bracket_faults(bracket: Bracket, scantling: Scantling) -> Iterator[Fault]:
    yield from _flange_faults(bracket)
    with where_readable:
        if bracket.length_m >= scantling.span_m / 2:
            yield Fault(f"The bracket takes half the span of {scantling.span_m:g} m or more.", ("length_m",))
    with where_readable:
        if bracket.overall_length_m and bracket.overall_length_m < bracket.length_m:
            message = f"This is less than the length to the knuckle, {bracket.length_m:g} m."
            yield Fault(message, ("overall_length_m",))


def _flange_faults(member: Bracket | Longitudinal) -> Iterator[Fault]:
    with where_readable:
        if member.flange_width_mm or member.flange_mm:
            for key, least in (("flange_width_mm", 20), ("flange_mm", 2)):
                if getattr(member, key) < least:
                    message = f"A flange needs at least {least} mm here. For no flange, make both values 0."
                    yield Fault(message, (key,))


def _section_faults(section: Section, ship: Ship) -> Iterator[Fault]:
    with where_readable:
        yield from _position_faults(section.x_m, ship)
    with where_readable:
        members = with_paths("plates", section.plates) + with_paths("longitudinals", section.longitudinals)
        yield from repeat_faults(members, "id", "Member {} is listed twice.")
    with where_readable:
        for index, plate in enumerate(section.plates):
            yield from (fault.under("plates", index) for fault in _plate_faults(plate))
    with where_readable:
        for index, longitudinal in enumerate(section.longitudinals):
            yield from (fault.under("longitudinals", index) for fault in _longitudinal_faults(longitudinal))
    with where_readable:
        groups = {member.group for member in section.members if not member.added}
        for group in ("deck", "bottom"):
            if group not in groups:
                yield Fault(f"The section needs an as-built member of the group “{group}”.", ("plates",))


def _plate_faults(plate: Plate) -> Iterator[Fault]:
    with where_readable:
        breadth = dist(plate.from_m, plate.to_m)
        if breadth < 0.01:
            yield Fault("The plate ends where it starts.", ("to_m",))
        elif sum(opening.breadth_m for opening in plate.openings) >= breadth:
            yield Fault(f"The openings leave nothing of the plate's {breadth:.3g} m.", ("openings",))


def _longitudinal_faults(longitudinal: Longitudinal) -> Iterator[Fault]:
    yield from _flange_faults(longitudinal)
    with where_readable:
        if longitudinal.web_opening and longitudinal.web_opening.height_mm >= longitudinal.web_height_mm:
            yield Fault("The opening leaves nothing of the web.", ("web_opening", "height_mm"))

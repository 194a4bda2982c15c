"""This module parses the place of a repair of a frame or a section, as the repair pages send it."""

from typing import Any, get_args

from django.core.exceptions import BadRequest

from surveys.records import SIDE_NAMES, ZONES, SectionLocation
from surveys.records.repair_places import FrameRepairPlace, RepairKind

FrameOrSectionPlace = FrameRepairPlace | SectionLocation


def parse_place_key(key: str) -> FrameOrSectionPlace:
    """Return the place that a form or an address names by its `place_key`."""
    parts: list[Any] = key.split("\t")
    match parts:
        case ["frame", frame, side, zone, part, kind] if side in SIDE_NAMES and kind in get_args(RepairKind):
            return FrameRepairPlace.of(frame, side, kind, zone if zone in ZONES else None, part)
        case ["section", section, member, side, part] if side in SIDE_NAMES:
            return SectionLocation(section, member, side, part)
    raise BadRequest("The form names a repair's place wrongly.")

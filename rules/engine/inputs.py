"""This module picks out the values of a ship's record that the structural assessments use."""

from surveys.records import BulkCarrier, JsonObject, Ship

from .hull_girder import girder_inputs
from .scope import has_hull_girder
from .side_frames import side_inputs


def structural_inputs(ship: Ship) -> JsonObject:
    """Return JSON that is equal for two records if every assessment reads the same values in both."""
    inputs = {}
    if isinstance(ship, BulkCarrier):
        inputs["side_structure"] = side_inputs(ship)
    if has_hull_girder(ship):
        inputs["hull_girder"] = girder_inputs(ship)
    return inputs

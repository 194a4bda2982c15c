"""This module lists the assessments. Code that handles all of them loops over `ASSESSMENTS`."""

from typing import Any

from surveys.records import Ship

from .hull_girder.history import HullGirderAssessment
from .interface import BaseAssessment
from .side_frames import SideFrameAssessment
from .thickness import ThicknessAssessment

SIDE_FRAMES = SideFrameAssessment()
HULL_GIRDER = HullGirderAssessment()
THICKNESS = ThicknessAssessment()

ASSESSMENTS: tuple[BaseAssessment[Any], ...] = (SIDE_FRAMES, HULL_GIRDER, THICKNESS)


def assessments_of(ship: Ship) -> list[BaseAssessment[Any]]:
    return [each for each in ASSESSMENTS if each.applies_to(ship)]

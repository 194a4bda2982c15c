"""This package evaluates the longitudinal strength of a tanker's hull girder, to MSC.105(73), annex 12."""

from .assess import assess_hull_girder, section_working
from .flanges import MAX_DIMINUTION_PERCENT
from .inputs import girder_inputs
from .moduli import area_of, modulus_of
from .queries import reading_queries
from .result import (
    FLANGES,
    Flange,
    HullGirder,
    Restoration,
    SectionOutcome,
    SectionResult,
    StripResult,
)
from .sheet import CalculationSheet, StripRow
from .status import evaluation_of, hull_girder_status
from .survey import applies_from, counting_sections, sections_required

__all__ = [
    "FLANGES",
    "MAX_DIMINUTION_PERCENT",
    "CalculationSheet",
    "Flange",
    "HullGirder",
    "Restoration",
    "SectionOutcome",
    "SectionResult",
    "StripResult",
    "StripRow",
    "applies_from",
    "area_of",
    "assess_hull_girder",
    "counting_sections",
    "evaluation_of",
    "girder_inputs",
    "hull_girder_status",
    "modulus_of",
    "reading_queries",
    "section_working",
    "sections_required",
]

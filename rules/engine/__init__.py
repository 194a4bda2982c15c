"""The regulations as pure functions: no Django, no I/O, no clock."""

from .assessment import VERSION, assess
from .assessments import ASSESSMENTS
from .deprecated import carry_forward
from .inputs import structural_inputs
from .notes import Note
from .queries import QUERY_NAMES, Query, open_queries
from .reading_queries import reading_queries
from .result import Action, Deficiency, FrameResult, Result
from .side_frames.annex2.explain import FrameWorkings, frame_working
from .side_frames.annex2.sheets import FrameLimits, LimitSheet, ZoneLimits, limit_sheets, zone_finding
from .side_frames.loading import LoadingResult, check_loading
from .side_frames.solas import solas_xii_14
from .text.actions import ACTION_NAMES, CRITERIA, WORKMANSHIP, action_sentence, workmanship
from .text.checks import ATTESTATIONS, CHECKS
from .text.interpretations import (
    INTERPRETATIONS,
    RESTRICTION,
    RULE_SETS,
    interpretations_of,
    outside_the_calculation,
)
from .text.national import NATIONAL_INSTRUMENTS
from .working import Step, Working

# The first release exported these names.
OUR_READINGS, our_readings = INTERPRETATIONS, interpretations_of

__all__ = [
    "ACTION_NAMES",
    "ASSESSMENTS",
    "ATTESTATIONS",
    "CHECKS",
    "CRITERIA",
    "INTERPRETATIONS",
    "NATIONAL_INSTRUMENTS",
    "OUR_READINGS",
    "QUERY_NAMES",
    "RESTRICTION",
    "RULE_SETS",
    "VERSION",
    "WORKMANSHIP",
    "Action",
    "Deficiency",
    "FrameLimits",
    "FrameResult",
    "FrameWorkings",
    "LimitSheet",
    "LoadingResult",
    "Note",
    "Query",
    "Result",
    "Step",
    "Working",
    "ZoneLimits",
    "action_sentence",
    "assess",
    "carry_forward",
    "check_loading",
    "frame_working",
    "interpretations_of",
    "limit_sheets",
    "open_queries",
    "our_readings",
    "outside_the_calculation",
    "reading_queries",
    "solas_xii_14",
    "structural_inputs",
    "workmanship",
    "zone_finding",
]

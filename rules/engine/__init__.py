"""The regulations as pure functions: no Django, no I/O, no clock."""

from .assessment import VERSION, assess
from .carry import carry_forward
from .inputs import structural_inputs
from .notes import Note
from .result import Action, FrameResult, Result
from .side_frames.annex2.explain import FrameWorkings, frame_working
from .side_frames.annex2.sheets import FrameLimits, LimitSheet, ZoneLimits, limit_sheets, zone_finding
from .side_frames.loading import LoadingResult, check_loading
from .side_frames.solas import solas_xii_14
from .text.actions import ACTION_NAMES, CRITERIA, WORKMANSHIP, action_sentence, workmanship
from .text.checks import ATTESTATIONS, CHECKS
from .text.national import NATIONAL_INSTRUMENTS
from .text.readings import OUR_READINGS, RESTRICTION, RULE_SETS, our_readings, outside_the_calculation
from .working import Step, Working

__all__ = [
    "ACTION_NAMES",
    "ATTESTATIONS",
    "CHECKS",
    "CRITERIA",
    "NATIONAL_INSTRUMENTS",
    "OUR_READINGS",
    "RESTRICTION",
    "RULE_SETS",
    "VERSION",
    "WORKMANSHIP",
    "Action",
    "FrameLimits",
    "FrameResult",
    "FrameWorkings",
    "LimitSheet",
    "LoadingResult",
    "Note",
    "Result",
    "Step",
    "Working",
    "ZoneLimits",
    "action_sentence",
    "assess",
    "carry_forward",
    "check_loading",
    "frame_working",
    "limit_sheets",
    "our_readings",
    "outside_the_calculation",
    "solas_xii_14",
    "structural_inputs",
    "workmanship",
    "zone_finding",
]

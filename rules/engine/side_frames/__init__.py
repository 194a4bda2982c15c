"""This package assesses a bulk carrier's side frames to MSC.168(79), and applies SOLAS XII/14."""

from .annex1.outcome import assess_annex_1, is_built_to_annex_1
from .annex2 import headings
from .annex2.actions import least_tripping_bracket_mm, new_web_mm
from .annex2.calculation import FrameWorkings, frame_working
from .annex2.criteria import WebLimits
from .annex2.entries import FrameEntries, GaugedWeb
from .annex2.frame_groups import group_frames, grouped_remarks
from .annex2.frames import assess_frame
from .annex2.limit_sheets import FrameLimits, LimitSheet, ZoneLimits, limit_sheets, zone_finding
from .annex2.loaded_frames import LoadedFrame
from .annex2.pitting import is_too_thin, least_mean, least_thickness
from .annex2.remedies import GREATEST_GROWTH, Remedies, built_flange, stock_size, targets
from .annex2.surveyed_frames import SurveyedFrames
from .assess import assess_side_frames
from .deficiencies import deficiency_notes
from .fitted_repairs import fitted_kind, fitted_on_frames
from .history import SideFrameAssessment
from .inputs import side_inputs
from .loading import LoadingResult, check_loading
from .other_surveys import frame_repairs
from .queries import reading_queries, scantling_queries, unused_scantling_queries
from .side_structure import valid_until
from .solas import is_exempt, solas_xii_14

__all__ = [
    "GREATEST_GROWTH",
    "FrameEntries",
    "FrameLimits",
    "FrameWorkings",
    "GaugedWeb",
    "LimitSheet",
    "LoadedFrame",
    "LoadingResult",
    "Remedies",
    "SideFrameAssessment",
    "SurveyedFrames",
    "WebLimits",
    "ZoneLimits",
    "assess_annex_1",
    "assess_frame",
    "assess_side_frames",
    "built_flange",
    "check_loading",
    "deficiency_notes",
    "fitted_kind",
    "fitted_on_frames",
    "frame_repairs",
    "frame_working",
    "group_frames",
    "grouped_remarks",
    "headings",
    "is_built_to_annex_1",
    "is_exempt",
    "is_too_thin",
    "least_mean",
    "least_thickness",
    "least_tripping_bracket_mm",
    "limit_sheets",
    "new_web_mm",
    "reading_queries",
    "scantling_queries",
    "side_inputs",
    "solas_xii_14",
    "stock_size",
    "targets",
    "unused_scantling_queries",
    "valid_until",
    "zone_finding",
]

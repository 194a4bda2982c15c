"""The side frames of bulk carriers: MSC.168(79), and the restriction of SOLAS XII/14."""

from .annex1.outcome import is_built_to_annex_1
from .annex2.remedies import stock_size
from .assess import SideFrames, assess_side_frames
from .fitting import fitted_kind, fitted_on_frames
from .history import SideFrameAssessment
from .inputs import side_inputs
from .interpretations import solas_interpretations
from .queries import reading_queries, scantling_queries, unused_scantling_queries
from .solas import is_exempt, solas_xii_14

__all__ = [
    "SideFrameAssessment",
    "SideFrames",
    "assess_side_frames",
    "fitted_kind",
    "fitted_on_frames",
    "is_built_to_annex_1",
    "is_exempt",
    "reading_queries",
    "scantling_queries",
    "side_inputs",
    "solas_interpretations",
    "solas_xii_14",
    "stock_size",
    "unused_scantling_queries",
]

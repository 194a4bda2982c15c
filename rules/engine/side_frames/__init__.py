"""The side frames of bulk carriers: MSC.168(79), and the restriction of SOLAS XII/14."""

from .annex1.outcome import is_built_to_annex_1
from .assess import SideFrames, assess_side_frames
from .interpretations import solas_interpretations
from .queries import reading_queries, scantling_queries, unused_scantling_queries
from .solas import solas_xii_14

__all__ = [
    "SideFrames",
    "assess_side_frames",
    "is_built_to_annex_1",
    "reading_queries",
    "scantling_queries",
    "solas_interpretations",
    "solas_xii_14",
    "unused_scantling_queries",
]

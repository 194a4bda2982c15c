"""Draw ships, holds, frames and sections as inline SVG, for pages and PDFs.

The drawings use no ids, styles or scripts, so they pass a strict content security policy and can repeat on a
page. This package does not import Django.
"""

from .frame import frame_drawing
from .hold import hold_map, hold_map_legend, hold_map_sheets
from .marks import CellState, Outcome
from .profile import DrawnCargo, ship_profile
from .section import section_drawing
from .svg import Svg

__all__ = [
    "CellState",
    "DrawnCargo",
    "Outcome",
    "Svg",
    "frame_drawing",
    "hold_map",
    "hold_map_legend",
    "hold_map_sheets",
    "section_drawing",
    "ship_profile",
]

"""Questions that can be asked of any ship's result, whichever parts it has."""

from .engine import Action, FrameResult, Result
from .engine.hull_girder import SectionResult


def frames_of(result: Result) -> list[FrameResult]:
    return result["annex_2"]["frames"] if "annex_2" in result else []


def open_actions(*frames: FrameResult) -> list[Action]:
    return [action for frame in frames for action in frame["actions"] if not action["done"]]


def sections_of(result: Result) -> list[SectionResult]:
    return result["hull_girder"]["sections"] if "hull_girder" in result else []


def is_advice(result: Result) -> bool:
    """Whether the ship stands on annex 1, so that of annex 2 only the defects count."""
    return "side_structure" in result and result["side_structure"]["basis"] == "annex_1"

"""Questions that can be asked of any ship's result, whichever parts it has."""

from collections.abc import Iterable

from .engine import Action, FrameResult, Result
from .engine.hull_girder import SectionResult

_DOUBT_OF_ENGINE_1_0 = (
    "This pass may rest on a measurement that has lost its decimal point. Check the survey's warnings."
)


def frames_of(result: Result) -> list[FrameResult]:
    return result["annex_2"]["frames"] if "annex_2" in result else []


def open_actions(*frames: FrameResult) -> list[Action]:
    return [action for frame in frames for action in frame["actions"] if not action["done"]]


def sections_of(result: Result) -> list[SectionResult]:
    return result["hull_girder"]["sections"] if "hull_girder" in result else []


def is_advice(result: Result) -> bool:
    """Whether the ship stands on annex 1, so that of annex 2 only the defects count."""
    return "side_structure" in result and result["side_structure"]["basis"] == "annex_1"


def stored_doubts(reasons: Iterable[str]) -> list[str]:
    """Return the sentence that engine 1.0 added to a doubtful pass, if these stored reasons have it.

    Queries have replaced that sentence, but a stored result never changes and must go on showing it.
    """
    return [_DOUBT_OF_ENGINE_1_0] if _DOUBT_OF_ENGINE_1_0 in reasons else []

"""Questions that can be asked of any ship's result, whichever parts it has."""

from collections.abc import Iterable

from .engine import Action, Deficiency, FindingResult, FrameResult, Query, Result
from .engine.hull_girder import SectionResult

_DOUBT_OF_ENGINE_1_0 = (
    "This pass may rest on a measurement that has lost its decimal point. Check the survey's warnings."
)


def frames_of(result: Result) -> list[FrameResult]:
    """Return the assessed frames. On annex 1, their actions include those that the deficiencies need."""
    frames = result["annex_2"]["frames"] if "annex_2" in result else []
    needed: dict[tuple[str, str], list[Action]] = {}
    for each in deficiencies_of(result):
        needed.setdefault((each["frame"], each["side"]), []).append(each["action"])
    return [with_actions(f, needed.get((f["frame"], f["side"]))) for f in frames] if needed else frames


def with_actions(frame: FrameResult, actions: list[Action] | None) -> FrameResult:
    """Return the frame with these actions, each in place of any that asks for the same work."""
    if not actions:
        return frame
    merged = {work_of(action): action for action in (*frame["actions"], *actions)}
    return {**frame, "actions": list(merged.values())}


def work_of(action: Action) -> tuple[str, str, str]:
    """Return what tells an action from the others of its frame."""
    return action["kind"], action.get("zone", ""), action.get("part", "")


def deficiencies_of(result: Result) -> list[Deficiency]:
    return result["annex_1"].get("deficiencies", []) if "annex_1" in result else []


def queries_of(result: Result) -> list[Query]:
    return result.get("queries", [])


def open_actions(*frames: FrameResult) -> list[Action]:
    return [action for frame in frames for action in frame["actions"] if not action["done"]]


def findings_of(result: Result) -> list[FindingResult]:
    return result.get("findings", [])


def count_open_actions(findings: Iterable[FindingResult]) -> int:
    """Count the work that open findings ask for. Work that two surveys ask for counts once."""
    with_actions = (each for each in findings if each["state"] == "open" and each["action"])
    return len({(each["where"], each["action"] and each["action"]["kind"]) for each in with_actions})


def sections_of(result: Result) -> list[SectionResult]:
    return result["hull_girder"]["sections"] if "hull_girder" in result else []


def is_advice(result: Result) -> bool:
    """Return whether the ship is built to annex 1, so that only its deficiencies count."""
    return "side_structure" in result and result["side_structure"]["basis"] == "annex_1"


def stored_doubts(reasons: Iterable[str]) -> list[str]:
    """Return the sentence that engine 1.0 added to a doubtful pass, if these stored reasons have it.

    Queries have replaced that sentence, but a stored result never changes and must go on showing it.
    """
    return [_DOUBT_OF_ENGINE_1_0] if _DOUBT_OF_ENGINE_1_0 in reasons else []

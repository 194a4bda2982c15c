"""These functions read parts of a result, and work for any ship, whichever assessments it has."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from surveys.wording import capitalised, spaced

from .engine import ASSESSMENTS, Action, Deficiency, FindingResult, FrameResult, Query, Result
from .engine.hull_girder import SectionResult

_DOUBT_OF_ENGINE_1_0 = (
    "This pass may rest on a measurement that has lost its decimal point. Check the survey's warnings."
)


class TitledOutcome(NamedTuple):
    #: This is the key under which the result holds the outcome.
    key: str
    title: str
    outcome: str
    reasons: list[str]
    valid_until: str | None = None


def outcomes_of(result: Result) -> Iterator[TitledOutcome]:
    """Yield the outcome of each assessment that a result has.

    Where a regulation draws its own outcome from an assessment, as SOLAS XII/14 does, that comes first.
    """
    parts: Any = result
    for assessment in ASSESSMENTS:
        if not (own := parts.get(assessment.key)):
            continue
        if assessment.status_key != assessment.key:
            status = parts[assessment.status_key]
            yield TitledOutcome(assessment.status_key, assessment.title, status["outcome"], status["reasons"])
        title = capitalised(spaced(assessment.key))
        yield TitledOutcome(assessment.key, title, own["outcome"], own["reasons"], own.get("valid_until"))


def frames_of(result: Result) -> list[FrameResult]:
    """Return the result's assessed frames.

    On a ship built to annex 1, each frame's actions include the repairs that its deficiencies need.
    """
    frames = result["annex_2"]["frames"] if "annex_2" in result else []
    needed: dict[tuple[str, str], list[Action]] = {}
    for each in deficiencies_of(result):
        needed.setdefault((each["frame"], each["side"]), []).append(each["action"])
    return [with_actions(f, needed.get((f["frame"], f["side"]))) for f in frames] if needed else frames


def with_actions(frame: FrameResult, actions: list[Action] | None) -> FrameResult:
    """Return a copy of the frame with these actions added. Each replaces any action for the same work."""
    if not actions:
        return frame
    merged = {work_of(action): action for action in (*frame["actions"], *actions)}
    return {**frame, "actions": list(merged.values())}


def work_of(action: Action) -> tuple[str, str, str]:
    """Return a key that distinguishes an action from the other actions of its frame."""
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
    """Return whether the ship is built to annex 1, so that the actions of annex 2 are only advice."""
    return "side_structure" in result and result["side_structure"]["basis"] == "annex_1"


def stored_doubts(reasons: Iterable[str]) -> list[str]:
    """Return the sentence that engine 1.0 added to a doubtful pass, if these stored reasons have it.

    Queries have replaced that sentence, but a stored result never changes and must go on showing it.
    """
    return [_DOUBT_OF_ENGINE_1_0] if _DOUBT_OF_ENGINE_1_0 in reasons else []

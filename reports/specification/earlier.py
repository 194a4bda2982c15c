"""This module adds the open findings of earlier surveys to the work that a survey requires."""

from collections.abc import Iterator

from rules.display.results import findings_of
from rules.display.side_frames import with_actions
from rules.engine import Action, FindingResult, Result, counted

#: The specification names at most this many of the findings that it cannot turn into work.
LISTED = 20


def with_earlier_findings(result: Result) -> Result:
    """Return a copy of the result in which each frame also lists the actions of its open findings."""
    needed: dict[tuple[str, str], list[Action]] = {}
    for finding in _open_findings(result):
        place, action = finding["place"], finding["action"]
        if action and _is_work_on_a_frame(finding):
            needed.setdefault((place["frame"], place["side"]), []).append(action)
    if not needed or "annex_2" not in result:
        return result
    frames = [
        with_actions(frame, sorted(needed.get((frame["frame"], frame["side"]), ()), key=_thickness))
        for frame in result["annex_2"]["frames"]
    ]
    return result | {"annex_2": result["annex_2"] | {"frames": frames}}


def other_findings(result: Result) -> Iterator[str]:
    """Yield sentences on open frame and hull girder findings that are neither a query nor in the totals."""
    findings = (each for each in _open_findings(result) if each["assessment"] != "thickness")
    left_out = [each for each in findings if not (_is_work_on_a_frame(each) or each["query"])]
    for finding in left_out[:LISTED]:
        yield f"Also open, and not in the totals. {finding['where']}: {finding['required']}"
    if more := len(left_out[LISTED:]):
        yield f"The ship's page lists {counted(more, 'more finding')} that the totals leave out."


def _open_findings(result: Result) -> list[FindingResult]:
    return [each for each in findings_of(result) if each["state"] == "open" and each["outcome"]]


def _is_work_on_a_frame(finding: FindingResult) -> bool:
    return (
        finding["assessment"] == "side_structure" and finding["on_record"] and finding["action"] is not None
    )


def _thickness(action: Action) -> float:
    return action.get("min_thickness_mm", 0)

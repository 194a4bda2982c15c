"""This module prepares a result's side frames for display: their actions, drawings and terminal text."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter

from rules.engine import (
    CHECKS,
    WORKMANSHIP,
    Action,
    Annex1Result,
    Annex2Result,
    Deficiency,
    FrameResult,
    Result,
    action_sentence,
    frame_runs,
    named,
    open_queries,
    workmanship,
)
from rules.engine.side_frames import deficiency_notes, group_frames
from surveys.drawings import CellState, Outcome
from surveys.records import ZONES, Side, Zone
from surveys.wording import spaced

from .results import queries_of
from .terminal import note_lines, paragraph, table, titled


def annex_2_frames(result: Result) -> list[FrameResult]:
    return result["annex_2"]["frames"] if "annex_2" in result else []


def frames_of(result: Result) -> list[FrameResult]:
    """Return the result's assessed frames.

    On a ship built to annex 1, each frame's actions include the repairs that its deficiencies need.
    """
    frames = annex_2_frames(result)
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


def open_actions(*frames: FrameResult) -> list[Action]:
    return [action for frame in frames for action in frame["actions"] if not action["done"]]


def is_advice(result: Result) -> bool:
    """Return whether the ship is built to annex 1, so that the actions of annex 2 are only advice."""
    return "side_structure" in result and result["side_structure"]["basis"] == "annex_1"


def zone_states(frame: FrameResult) -> dict[Zone, CellState]:
    """Return the state to draw in each zone: its most serious open action, or else the state of its web."""
    return {zone: _zone_state(frame, zone) for zone in ZONES}


def _zone_state(frame: FrameResult, zone: Zone) -> CellState:
    actions = [action for action in frame["actions"] if _lies_in(action, frame, zone)]
    if not actions:
        return frame["zones"][zone]["finding"]
    left = {(action["kind"], action.get("part")) for action in actions if not action["done"]}
    if ("renewal", "web") in left:
        return "renew"
    if ("coating", None) in left and all(kind in ("coating", "tripping_brackets") for kind, _ in left):
        return "coat"
    if left:
        return "open"
    # Coating that a neighbour's finding asked for does not stand in for this zone's reading.
    renewed = any(action["kind"] == "renewal" and action["part"] == "web" for action in actions)
    return "repaired" if renewed or frame["zones"][zone]["t_m"] is not None else "not_gauged"


def follows_neighbour(frame: FrameResult, zone: Zone) -> bool:
    """Return whether a zone must be renewed or coated only because of the wastage of the next zone."""
    actions = [each for each in frame["actions"] if each.get("zone") == zone and not each["done"]]
    is_coated_along = _zone_state(frame, zone) == "coat" and frame["zones"][zone]["finding"] != "coat"
    return is_coated_along or any(each.get("cause") == "adjoining" for each in actions)


def _lies_in(action: Action, frame: FrameResult, zone: Zone) -> bool:
    if action["kind"] == "reinforcement":
        return zone in ("A", "B")
    if action["kind"] == "tripping_brackets":
        return frame["zones"][zone]["finding"] == "coat"
    return action["zone"] == zone


def hold_cells(frames: Iterable[FrameResult]) -> dict[tuple[str, Side, Zone], CellState]:
    """Return the state of each zone of each frame, for the maps of all the holds."""
    return {
        (frame["frame"], frame["side"], zone): state
        for frame in frames
        for zone, state in zone_states(frame).items()
    }


def hold_states(result: Result) -> dict[int, Outcome]:
    """Return each hold's outcome under the annex that decides for the ship.

    A hold never passes while it has an open query on an unlikely figure.
    """
    if "annex_2" not in result:
        return {}
    annex_2 = result["annex_2"]
    queried = {query["place"].get("hold") for query in open_queries(queries_of(result))}
    if not is_advice(result):
        return {hold["hold"]: _held_by(hold["outcome"], hold["hold"] in queried) for hold in annex_2["holds"]}
    defective = {
        frame["hold"]
        for frame in annex_2["frames"]
        if any(action["kind"] == "defect" for action in open_actions(frame))
    }
    failing = defective | {
        each["hold"] for each in deficiencies_of(result) if each["outcome"] == "not_compliant"
    }
    unsettled = queried | {each["hold"] for each in deficiencies_of(result)}
    return {
        number: "not_compliant" if number in failing else "incomplete" if number in unsettled else "compliant"
        for number in (hold["hold"] for hold in annex_2["holds"])
    }


def _held_by(outcome: Outcome, is_queried: bool) -> Outcome:
    return "incomplete" if is_queried and outcome == "compliant" else outcome


def summary_blocks(result: Result) -> Iterator[list[str]]:
    annex_2, advice = result["annex_2"], " (advice only)" if is_advice(result) else ""
    deficiencies = list(deficiency_notes(deficiencies_of(result), frames_of(result)))
    yield titled("Damage and wastage", note_lines(deficiencies))
    yield titled(f"Holds, by annex 2{advice}", _holds(annex_2))
    yield titled(f"Open actions{advice}", _open_actions(annex_2))
    yield titled("Workmanship", _workmanship(annex_2))
    yield titled("Failed checks of annex 1", _failed_checks(result["annex_1"]))


def _holds(annex_2: Annex2Result) -> Iterator[str]:
    rows = [
        (
            str(hold["hold"]),
            spaced(hold["outcome"]),
            str(hold["frame_count"]),
            f"{hold['extent']['required_frames']} ({hold['extent']['required_percent']} %)",
            f"{hold['gauged']['P']} / {hold['gauged']['S']}",
            str(hold["open_actions"]),
        )
        for hold in annex_2["holds"]
    ]
    if rows:
        yield from table([("Hold", "Outcome", "Frames", "To gauge", "Gauged P / S", "Open actions"), *rows])


def _open_actions(annex_2: Annex2Result) -> Iterator[str]:
    for hold, frames in groupby(annex_2["frames"], key=itemgetter("hold")):
        if instructions := group_frames(list(frames), _instructions):
            yield f"  Hold {hold}"
        for (_, sentence), places in sorted(instructions.items()):
            yield from paragraph(sentence, "  - ")
            yield from paragraph(frame_runs(places), "      ")


def _instructions(frame: FrameResult) -> list[tuple[int, str]]:
    """Return the sentence of each open action, with a number that sorts it by its kind."""
    return [(list(WORKMANSHIP).index(each["kind"]), action_sentence(each)) for each in open_actions(frame)]


def _workmanship(annex_2: Annex2Result) -> Iterator[str]:
    for name, (clause, text) in workmanship(action["kind"] for action in open_actions(*annex_2["frames"])):
        yield from paragraph(f"{name} ({clause}). {text}", "  - ")


def _failed_checks(annex_1: Annex1Result) -> Iterator[str]:
    failed = [check for check in annex_1["checks"] if check["result"] == "fail"]
    for code, text in CHECKS.items():
        if of_code := [check for check in failed if check["check"] == code]:
            holds = sorted({check["hold"] for check in of_code if check["hold"]})
            where = named("hold", holds) if holds else "the surveyor does not confirm it"
            yield from paragraph(f"{text.title} ({text.clause}): {where}.", "  - ")

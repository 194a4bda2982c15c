"""A result as the drawings take it, so that pages and PDFs show one picture. Nothing here knows Django."""

from collections.abc import Iterable

from rules.engine import Action, FrameResult, Result
from rules.engine.hull_girder import SectionResult
from rules.results import is_advice, open_actions, sections_of
from surveys.drawings import CellState, Outcome, Svg, section_drawing
from surveys.records import ZONES, Section, Side, Zone


def zone_states(frame: FrameResult) -> dict[Zone, CellState]:
    """Each zone by the gravest thing left to do in it. An open action always shows in some zone."""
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


def _lies_in(action: Action, frame: FrameResult, zone: Zone) -> bool:
    if action["kind"] == "reinforcement":
        return zone in ("A", "B")
    if action["kind"] == "tripping_brackets":
        return frame["zones"][zone]["finding"] == "coat"
    return action["zone"] == zone


def hold_cells(frames: Iterable[FrameResult]) -> dict[tuple[str, Side, Zone], CellState]:
    """For `hold_map`. Frame numbers are unique in a ship, so one mapping serves all its holds."""
    return {
        (frame["frame"], frame["side"], zone): state
        for frame in frames
        for zone, state in zone_states(frame).items()
    }


def hold_states(result: Result) -> dict[int, Outcome]:
    """For `ship_profile`: each hold by the annex on which the ship stands."""
    if "annex_2" not in result:
        return {}
    annex_2 = result["annex_2"]
    if not is_advice(result):
        return {hold["hold"]: hold["outcome"] for hold in annex_2["holds"]}
    defective = {
        frame["hold"]
        for frame in annex_2["frames"]
        if any(action["kind"] == "defect" for action in open_actions(frame))
    }
    numbers = (hold["hold"] for hold in annex_2["holds"])
    return {number: "not_compliant" if number in defective else "compliant" for number in numbers}


def section_states(result: Result) -> dict[str, Outcome]:
    """For `ship_profile`."""
    sections = sections_of(result)
    return {
        each["section"]: "not_assessed" if each["outcome"] == "not_gauged" else each["outcome"]
        for each in sections
    }


def gauged_section(
    section: Section, result: SectionResult, *, ids: bool = True, tooltips: bool = False
) -> Svg:
    """Coloured by diminution. Until every member is gauged, the neutral axis is the as-built one."""
    diminution = {(s["member"], s["side"], s["part"]): s["diminution_percent"] for s in result["strips"]}
    axis, name = result["actual"]["neutral_axis_m"], "Neutral axis"
    if axis is None:
        axis, name = result["as_built"]["neutral_axis_m"], "Neutral axis as built"
    return section_drawing(section, diminution, axis, axis_name=name, ids=ids, tooltips=tooltips)

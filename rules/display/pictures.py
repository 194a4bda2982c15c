"""Turns a result into the inputs of the drawings, so that pages and PDFs show the same pictures."""

from collections.abc import Iterable

from rules.engine import Action, FrameResult, Result, open_queries
from rules.engine.hull_girder import SectionOutcome, SectionResult
from rules.results import deficiencies_of, is_advice, open_actions, queries_of, sections_of
from surveys.drawings import CellState, Outcome, Svg, section_drawing
from surveys.records import ZONES, Section, Side, Zone


def zone_states(frame: FrameResult) -> dict[Zone, CellState]:
    """Return the most serious work that is left in each zone. Every open action shows in some zone."""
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
    """Return each hold's outcome under the annex that decides for the ship. A queried hold never passes."""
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


def shown_outcome(section: SectionResult, result: Result) -> SectionOutcome:
    """Return the outcome to show for a section. A queried section never passes."""
    queried = {query["place"].get("section") for query in open_queries(queries_of(result))}
    return (
        "incomplete"
        if section["outcome"] == "compliant" and section["section"] in queried
        else section["outcome"]
    )


def section_states(result: Result) -> dict[str, Outcome]:
    outcomes = {each["section"]: shown_outcome(each, result) for each in sections_of(result)}
    return {name: "not_assessed" if each == "not_gauged" else each for name, each in outcomes.items()}


def gauged_section(
    section: Section, result: SectionResult, *, ids: bool = True, tooltips: bool = False
) -> Svg:
    """Draw a section coloured by diminution. Its neutral axis is as built until all members are gauged."""
    diminution = {(s["member"], s["side"], s["part"]): s["diminution_percent"] for s in result["strips"]}
    axis, name = result["actual"]["neutral_axis_m"], "Neutral axis"
    if axis is None:
        axis, name = result["as_built"]["neutral_axis_m"], "Neutral axis as built"
    return section_drawing(section, diminution, axis, axis_name=name, ids=ids, tooltips=tooltips)

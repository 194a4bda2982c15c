"""The specification's page, PDF and workbook share these sentences."""

from collections.abc import Iterator

from rules.display.side_frames import is_advice
from rules.engine import Result, counted, is_whole, named
from surveys.records import BulkCarrier, Part, Scantling, Zone

from .earlier import other_findings

_GRADES = {235.0: "A", 315.0: "AH32", 355.0: "AH36", 390.0: "AH40"}

PRELIMINARY = (
    "Preliminary: the surveyor has not accepted this survey, so its readings and this work may change."
)
NO_TANK_SIZE = "Not estimated: the record does not give the plate's extent."
NO_LENGTH = "Not estimated: in the ship's record, the lower bracket fills the whole of zone B."
NO_DEFECT_SIZE = "Not estimated: the surveyor sets the extent on board."
NO_FLANGE_SIZE = (
    "Not estimated: either a part of the section is not gauged, or a new flange alone is not enough. "
    "Gauge or renew its web and shell."
)
GOES_WITH_RENEWAL = "The renewal of this part also removes the defect."

METHOD = {
    "Thickness": "The least that annex 2 allows, rounded up to 0.5 mm. A reinforcing flange is the smallest "
    "that reaches the required modulus in the proportions of the built one.",
    "Length": "Zone A is the lower bracket's length, plus half its depth for the toe. Zone B runs from the "
    "bracket to a quarter of the span. Zone C is half the span. Zone D is a quarter of the span, plus half "
    "the upper bracket's depth (the lower one's, where none is on record). Each is rounded up to 10 mm.",
    "Steel": "Each piece is a rectangle of its zone's length, at 7.85 t/m³, rounded up to 1 kg. A web is as "
    "broad as the frame is deep, or the bracket in zones A and D. Side shell is one frame space broad. A "
    "pitted part is renewed over its whole zone. Nothing is added for welds, staging or access.",
    "Coating": "The zone's length by its girth: both faces of the web and the flange, and 100 mm of plating "
    "on each side, rounded up to 0.1 m². The painting of new steel and brackets is not included.",
    "Tripping brackets": "Two in a frame space, each one space long and as deep as the frame. Neighbouring "
    "frames share a space, so a run of five frames takes six brackets.",
    "Grade": "The lowest grade of the as-built yield stress. The record holds no toughness grade, and "
    "nothing of the steel of shell and tanks: where the approved drawings ask for more, they govern.",
}


def grade(scantling: Scantling, part: Part, zone: Zone = "C") -> str:
    if part in ("shell", "tank"):
        return "As drawings"
    steel = scantling.yield_in(zone)
    return _GRADES.get(steel, f"Yield {steel:g} MPa")


def cautions(ship: BulkCarrier, result: Result, unestimated: int) -> Iterator[str]:
    """Yield the reasons why the yard's bill may differ from the totals."""
    frames = result["annex_2"]["frames"]
    if is_advice(result) and frames:
        yield (
            "The ship is built to annex 1. The repair of defects, poor renewals, deep pits and wastage past "
            "the class allowance is required. The rest is advice."
        )
    if unestimated:
        yield f"The totals leave out {counted(unestimated, 'piece')} of work that cannot be estimated."
    if ungauged := [frame["hold"] for frame in frames if not frame["visited"]]:
        yield (
            f"Not gauged: {len(ungauged):,} of {len(frames):,} frames, in "
            f"{named('hold', sorted(set(ungauged)))}. They may add work."
        )
    if lacking := sum(frame["visited"] and bool(frame["missing"]) for frame in frames):
        yield f"Readings are missing on {counted(lacking, 'gauged frame')}. They may add work."
    if ship.holds and not is_whole(ship):
        yield "The ship's record lacks holds or frames. They may add work."
    yield from general_cautions(result)


def general_cautions(result: Result) -> Iterator[str]:
    if (thickness := result.get("thickness")) and (count := thickness["counts"]["not_assessed"]):
        yield f"The forms have {counted(count, 'reading')} with no limit. They may add work."
    if "hull_girder" in result:
        yield "Work on the hull girder is not included."
    yield from other_findings(result)

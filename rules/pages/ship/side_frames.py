"""This module lists what a ship's record still lacks for the assessment of its side frames."""

from collections.abc import Iterable, Iterator
from functools import partial

from django.urls import reverse

from rules.engine import (
    assessed_frames,
    counted,
    named,
    open_queries,
    record_gaps,
    unrecorded_holds,
    with_confirmations,
)
from rules.engine.side_frames import assess_annex_1, is_built_to_annex_1, is_exempt, scantling_queries
from surveys.pages.ship.holds.views import overlapping_holds
from surveys.records import BulkCarrier, Confirmation, Ship

from .steps import Gap, RecordStep


def side_frame_steps(ship: Ship, confirmations: Iterable[Confirmation]) -> Iterator[RecordStep]:
    if not isinstance(ship, BulkCarrier):
        return
    if is_exempt(ship) and not ship.holds:
        yield RecordStep("SOLAS XII/14", [], "It does not apply to this ship, so no frames are needed.")
    elif is_built_to_annex_1(ship) and not ship.holds:
        yield _flooding(ship)
        yield RecordStep("Annex 1", [], "Built to annex 1, so no frames are needed.")
    else:
        is_needed = not (is_exempt(ship) or is_built_to_annex_1(ship))
        yield from (step._replace(optional=not is_needed) for step in (_scantlings(ship), _holds(ship)))
        yield from (_flooding(ship), _annex_1(ship))
        yield from _queries(ship, confirmations)


def _scantlings(ship: BulkCarrier) -> RecordStep:
    gaps = []
    if not ship.scantlings and any(record_gaps(ship)):
        message = "Give the as-built dimensions of each kind of side frame."
        gaps.append(Gap(message, reverse("scantling", args=[ship.imo]), "Add a frame type"))
    return RecordStep("Frame types", gaps, f"{counted(len(ship.scantlings), 'frame type')}.")


def _holds(ship: BulkCarrier) -> RecordStep:
    def gap(message: str, number: int | None, verb: str) -> Gap:
        return Gap(message, reverse("hold", args=[ship.imo, number]), f"{verb} hold {number}")

    lacking = (note for note in record_gaps(ship) if note["code"] == "frames_not_recorded")
    gaps = [gap(note["message"], note["hold"], "Open") for note in lacking]
    if absent := unrecorded_holds(ship):
        message = f"The record lacks {named('hold', absent)}."
        gaps.append(Gap(message, reverse("holds", args=[ship.imo]), "Enter the holds"))
    gaps += (gap(message, number, "Check") for number, message in overlapping_holds(ship))
    frames = sum(len(assessed_frames(hold)) for hold in ship.holds)
    summary = f"{counted(len(ship.holds), 'hold')}, with {counted(frames, 'frame')} on each side."
    return RecordStep("Holds and frames", gaps, summary)


def _queries(ship: BulkCarrier, confirmations: Iterable[Confirmation]) -> Iterator[RecordStep]:
    """Yield the step that lists the frame types' open queries, unless the ship is built to annex 1."""
    queries = open_queries(with_confirmations(scantling_queries(ship), confirmations))
    if queries and not is_built_to_annex_1(ship):
        address = partial(reverse, "scantling", args=[ship.imo])
        gaps = [
            Gap(each["message"], address(query={"name": each["place"]["scantling"]}), "Open the frame type")
            for each in queries
        ]
        yield RecordStep("Queries", gaps, "")


def _flooding(ship: BulkCarrier) -> RecordStep:
    gaps = []
    if ship.withstands_hold_flooding is None:
        message = (
            "It is not recorded whether the ship withstands the flooding of any one hold (SOLAS XII/5.1)."
        )
        address = reverse("particulars", args=[ship.imo], fragment="id_withstands_hold_flooding")
        gaps.append(Gap(message, address, "Record it"))
    verb = "withstands" if ship.withstands_hold_flooding else "does not withstand"
    summary = f"The ship {verb} the flooding of any one hold."
    return RecordStep("Hold flooding", gaps, summary)


def _annex_1(ship: BulkCarrier) -> RecordStep:
    outcome, gaps = assess_annex_1(ship)["outcome"], []
    if outcome == "incomplete":
        message = (
            "The ship is not shown to be built to annex 1. Until it is, it is assessed under annex 2. "
            "If class has approved it to UR S12 or the Common Structural Rules, no frames are needed."
        )
        gaps.append(Gap(message, reverse("annex-1", args=[ship.imo]), "Open the checklist"))
    summary = "Built to annex 1." if outcome == "compliant" else "Assessed under annex 2."
    return RecordStep("Annex 1", gaps, summary, optional=True)

"""This module lists what a ship's record still lacks, in the order in which a surveyor enters it."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import partial
from typing import NamedTuple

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
from rules.engine.hull_girder import applies_from, counting_sections, sections_required
from rules.engine.side_frames import assess_annex_1, is_built_to_annex_1, is_exempt, scantling_queries
from surveys.pages.ship.holds.views import overlapping_holds
from surveys.records import BulkCarrier, Confirmation, Ship


class Gap(NamedTuple):
    message: str
    #: `address` is the URL of the page on which the gap is filled, and `link` is the text of the link.
    address: str
    link: str


class RecordStep(NamedTuple):
    title: str
    gaps: list[Gap]
    #: This says what is on record. It is shown once the step has no gaps.
    summary: str
    #: This is true if the ship can be assessed without this step.
    optional: bool = False
    #: This names the outcome that the step is needed for, such as "SOLAS XII/14".
    adds: str = ""


def record_steps(ship: Ship, confirmations: Iterable[Confirmation] = ()) -> Iterator[RecordStep]:
    """Yield the steps of entering a ship's record, each with its gaps.

    Steps that no outcome needs are left out.
    """
    yield RecordStep("Particulars", [], "They are all that a thickness report needs.")
    if isinstance(ship, BulkCarrier):
        yield from (step._replace(adds="SOLAS XII/14") for step in _side_frame_steps(ship, confirmations))
    if ship.type in ("oil_tanker", "combination_carrier"):
        yield _sections(ship)._replace(adds="the hull girder")


def _side_frame_steps(ship: BulkCarrier, confirmations: Iterable[Confirmation]) -> Iterator[RecordStep]:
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
    """Yield a step only if a frame type has a query that no survey has confirmed."""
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


def _sections(ship: Ship) -> RecordStep:
    if applies_from(ship) is None and not ship.sections:
        return RecordStep("Sections", [], "None is needed: the hull girder is not evaluated below 130 m.")
    amidships = counting_sections(ship, ship.sections)
    gaps = []
    if len(amidships) < sections_required(ship, ship.delivered):
        message = (
            "The hull girder's evaluation needs two sections between 0.25 L and 0.75 L, and three once "
            "the ship is over 15 years old. They must be at least 0.03 L apart. "
            f"The record has {len(amidships) or 'none'}."
        )
        gaps.append(
            Gap(
                message,
                reverse("sections" if ship.sections else "ship-section", args=[ship.imo]),
                "Add a section",
            )
        )
    summary = f"{counted(len(amidships), 'section')} between 0.25 L and 0.75 L."
    if not gaps and len(amidships) < sections_required(ship, date.max):
        summary += " A survey after the ship's fifteenth year needs three."
    return RecordStep("Sections", gaps, summary, optional=isinstance(ship, BulkCarrier) and not ship.sections)

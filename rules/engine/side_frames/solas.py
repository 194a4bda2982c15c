"""This module applies SOLAS XII/14, which decides whether a bulk carrier may sail with a hold empty."""

from collections.abc import Iterator
from datetime import date

from surveys.records import BulkCarrier, Ship
from surveys.wording import format_date

from ..compare import below
from ..dates import anniversary
from ..result import Outcome, SolasOutcome, SolasResult
from ..scope import assessed_holds, length_warnings, unrecorded_holds

_FOLLOW_UP = "The ship's record has changed since the survey was accepted, so a follow-up is needed."


def solas_xii_14(
    ship: Ship,
    side_structure_outcome: Outcome | None,
    valid_until: date | None,
    as_of: date,
    *,
    follow_up_needed: bool = False,
) -> SolasResult:
    """Return the outcome of SOLAS XII/14 on a day, from the ship's record and its side structure's outcome.

    With `follow_up_needed`, the `structural_inputs` have changed since that assessment. Nothing that
    rests on them can then clear the ship, not even its age or a double-side skin.
    """
    if not isinstance(ship, BulkCarrier):
        return {"outcome": "not_applicable", "applies_from": None, "reasons": ["The ship is an oil tanker."]}
    applies_from = anniversary(ship.delivered, 10)
    outcome, reasons = _on_the_day(ship, side_structure_outcome, valid_until, as_of, applies_from)
    if follow_up_needed and outcome in ("restricted", "undetermined"):
        reasons.append(_FOLLOW_UP)
    elif follow_up_needed and not is_exempt(ship):
        outcome, reasons = "undetermined", [_FOLLOW_UP]
    if outcome == "undetermined":
        reasons.append("Until this is settled, the ship is treated as restricted.")
    return {"outcome": outcome, "applies_from": applies_from.isoformat(), "reasons": reasons}


def is_exempt(ship: BulkCarrier) -> bool:
    """Return whether XII/14 does not apply, because the ship is under 150 m or carries no dense cargo."""
    return any(_exemptions(ship))


def _on_the_day(
    ship: BulkCarrier,
    side_structure: Outcome | None,
    valid_until: date | None,
    as_of: date,
    applies_from: date,
) -> tuple[SolasOutcome, list[str]]:
    exemptions = list(_exemptions(ship))
    if not assessed_holds(ship) and not unrecorded_holds(ship):
        exemptions.append("No hold is of single-side skin construction.")
    if exemptions:
        return "not_applicable", exemptions
    if as_of < applies_from:
        return "not_yet_applicable", [
            f"The regulation applies from {format_date(applies_from)}, ten years after delivery."
        ]
    doubts = list(_doubts(ship, side_structure, valid_until, as_of))
    if failures := list(_failures(ship, side_structure)):
        return "restricted", failures + doubts
    if doubts:
        return "undetermined", doubts
    until = f", by an assessment that is valid until {format_date(valid_until)}" if valid_until else ""
    return "unrestricted", [
        "The ship withstands the flooding of any one hold (SOLAS XII/5.1).",
        f"The side structure complies with MSC.168(79){until}.",
    ]


def _exemptions(ship: BulkCarrier) -> Iterator[str]:
    if below(ship.load_line_length_m, 150):
        yield f"The load line length of {ship.load_line_length_m:g} m is below 150 m."
        yield from (warning["message"] for warning in length_warnings(ship))
    if not ship.carries_high_density_cargo:
        yield "The ship does not carry cargo of 1,780 kg/m³ or more."


def _failures(ship: BulkCarrier, side_structure: Outcome | None) -> Iterator[str]:
    if ship.withstands_hold_flooding is False:
        yield "The ship does not withstand the flooding of any one hold (SOLAS XII/5.1)."
    if side_structure == "not_compliant":
        yield "The side structure does not comply with MSC.168(79)."


def _doubts(
    ship: BulkCarrier, side_structure: Outcome | None, valid_until: date | None, as_of: date
) -> Iterator[str]:
    if ship.withstands_hold_flooding is None:
        yield "It is not recorded whether the ship withstands the flooding of any one hold (SOLAS XII/5.1)."
    if side_structure not in ("compliant", "not_compliant"):
        yield "The assessment of the side structure is incomplete."
    if valid_until and as_of > valid_until:
        yield f"The assessment of the side structure was valid until {format_date(valid_until)}."

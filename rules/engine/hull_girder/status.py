"""This module gives the hull girder's outcome on any day, from an evaluation that may be years old."""

from datetime import date
from typing import NamedTuple

from surveys.wording import format_date

from .result import Evaluation, Outcome


class HullGirderStatus(NamedTuple):
    outcome: Outcome
    reasons: list[str]


def hull_girder_status(evaluation: Evaluation, day: date) -> HullGirderStatus:
    failures = evaluation["failures"]
    if evaluation["applies_from"] is None:
        reason = "The evaluation is not required of a ship under 130 m in length."
        return HullGirderStatus("not_applicable", [reason, *failures])
    if day < (start := date.fromisoformat(evaluation["applies_from"])):
        reason = f"The evaluation is not required until the ship is ten years old, on {format_date(start)}."
        return HullGirderStatus("not_yet_applicable", [reason, *failures])
    if failures:
        return HullGirderStatus("not_compliant", list(failures))
    gaps = [gap["message"] for gap in evaluation["missing"]]
    if evaluation["valid_until"] is None:
        return HullGirderStatus("incomplete", gaps)
    if day > (end := date.fromisoformat(evaluation["valid_until"])):
        gaps.insert(0, f"The evaluation expired on {format_date(end)}.")
    if gaps:
        return HullGirderStatus("incomplete", gaps)
    return HullGirderStatus(
        "compliant", [f"Every gauged section meets annex 12. This holds until {format_date(end)}."]
    )


def evaluation_of(result: Evaluation) -> Evaluation:
    """Return the part of a result that `hull_girder_status` reads, for storing."""
    return {
        "applies_from": result["applies_from"],
        "counts": result["counts"],
        "valid_until": result["valid_until"],
        "failures": result["failures"],
        "missing": result["missing"],
        "adverse": result["adverse"],
    }

"""This module finds each flange's diminution, and the renewals that would restore it [annex 12, 2.1.2]."""

from dataclasses import replace

from rules.engine.compare import above, at_least, below
from rules.engine.formula import Formula
from rules.engine.working import Working
from surveys.records import SectionSide

from .result import Candidate, Flange, Restoration
from .sheet import CalculationSheet, StripRow

MAX_DIMINUTION_PERCENT = 10

DIMINUTION = Formula("2.1.2", "Diminution", "δ_# = 100 × ({A_built} − {A_act}) / {A_built}", "%")
TO_RESTORE = Formula("2.1.2.1", "Area to restore", "ΔA_# = 0.9 × {A_built} − {A_act}", "cm²")


def flange_diminution(
    flange: Flange, as_built: CalculationSheet, actual: CalculationSheet, log: Working | None
) -> tuple[float | None, Restoration | None]:
    """Return a flange's loss of area in per cent and, above 10 %, the renewals that would restore it."""
    gauged = actual.flange(flange)
    if gauged.unknown:
        return None, None
    built, left = as_built.flange(flange).area_cm2, gauged.area_cm2
    percent = 100 * (built - left) / built
    exceeded = above(percent, MAX_DIMINUTION_PERCENT)
    verdict = "More than 10 %." if exceeded else "Within 10 %."
    DIMINUTION.at(flange, f"of the {flange} flange").write(
        log, percent, {"A_built": built, "A_act": left}, note=verdict
    )
    if not exceeded:
        return percent, None
    short = 0.9 * built - left
    TO_RESTORE.at(flange, f"in the {flange} flange").write(log, short, {"A_built": built, "A_act": left})
    return percent, {"area_cm2": short, "members": _fewest_members(gauged, short)}


def is_wasted(flange: Flange, as_built: CalculationSheet, actual: CalculationSheet) -> bool:
    """Return whether a flange has lost over 10 % of its area, even if its ungauged strips are as built."""
    gauged, built = actual.flange(flange), as_built.flange(flange)
    rows = {row.strip.key: row for row in built.rows}
    unknown = (rows.get(strip.key) or StripRow(strip, 0, strip.thickness_mm) for strip in gauged.unknown)
    at_best = gauged.area_cm2 + sum(row.area_cm2 for row in unknown)
    return above(100 * (built.area_cm2 - at_best) / built.area_cm2, MAX_DIMINUTION_PERCENT)


def _fewest_members(flange: CalculationSheet, area_cm2: float) -> list[Candidate]:
    chosen, gained = [], 0.0
    for candidate in sorted(_candidates(flange), key=lambda each: -each["gain_cm2"]):
        chosen.append(candidate)
        gained += candidate["gain_cm2"]
        if at_least(gained, area_cm2):
            break
    return chosen


def _candidates(flange: CalculationSheet) -> list[Candidate]:
    found: dict[tuple[str, SectionSide], Candidate] = {}
    for row in flange.rows:
        member, side, part = row.strip.key
        if below(row.thickness_mm, row.strip.thickness_mm):
            entry = found.setdefault(
                (member, side), Candidate(member=member, side=side, parts=[], gain_cm2=0)
            )
            entry["parts"].append(part)
            entry["gain_cm2"] += replace(row, thickness_mm=row.strip.thickness_mm).area_cm2 - row.area_cm2
    return list(found.values())

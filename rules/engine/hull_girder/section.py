"""This module checks one transverse section against annex 12, 2.1 and 2.2."""

from dataclasses import dataclass

from rules.engine.compare import below
from rules.engine.formula import Formula
from rules.engine.wording import places_apart, rounded_up
from rules.engine.working import Working, under
from surveys.records import Campaign, Section, Ship

from .flanges import MAX_DIMINUTION_PERCENT, flange_diminution, is_wasted
from .gauging import GaugedStrip, gauged_strips, strip_names
from .limits import ModulusLimits, is_amidships, is_new_ship, section_limits
from .moduli import modulus_of, properties
from .openings import deductions
from .result import (
    FLANGES,
    Basis,
    Flange,
    GirderNote,
    Properties,
    Restoration,
    SectionOutcome,
    SectionResult,
    girder_note,
)
from .sheet import CalculationSheet, actual_sheet, as_built_sheet

MARGIN = Formula("2.2.1", "Margin", "ratio = {Z_act} / {Z_#}")


@dataclass(frozen=True)
class SectionVerdict:
    outcome: SectionOutcome
    basis: Basis | None
    reason: str
    #: If the outcome is `incomplete`, this is the code of the missing data.
    lacks: str = ""


@dataclass(frozen=True)
class AssessedSection:
    section: Section
    result: SectionResult
    gauged: list[GaugedStrip]
    as_built: CalculationSheet
    actual: CalculationSheet
    #: There is a sentence for each modulus below its limit, even if the moduli do not decide the outcome.
    shortfalls: list[str]
    missing: list[GirderNote]


def assess_section(
    ship: Ship, section: Section, campaign: Campaign | None, log: Working | None = None
) -> AssessedSection:
    under(log, "Openings")
    gauged = gauged_strips(section, campaign, deductions(section, ship.breadth_m, log))
    built_sheet, sheet = as_built_sheet(gauged), actual_sheet(gauged)
    under(log, "As built")
    as_built = properties(built_sheet, section.deck_at_side_m, ship.breadth_m, log)
    under(log, "As gauged, renewed and reinforced")
    actual = properties(sheet, section.deck_at_side_m, ship.breadth_m, log)
    under(log, "Flange areas")
    diminution: dict[Flange, float | None] = {}
    restore: dict[Flange, Restoration | None] = {}
    for flange in FLANGES:
        diminution[flange], restore[flange] = flange_diminution(flange, built_sheet, sheet, log)
    under(log, "Limits")
    limits = section_limits(ship, section, log)
    under(log, "Moduli against their limits")
    shortfalls = [text for flange in FLANGES if (text := _shortfall(flange, actual, limits, log))]

    if not any(each.reading for each in gauged):
        verdict = SectionVerdict("not_gauged", None, "The section has no readings.")
    else:
        verdict = _by_area(sheet, restore) or _by_modulus(ship, sheet, actual, limits, shortfalls)
    result: SectionResult = {
        "section": section.name,
        "x_m": section.x_m,
        "amidships": is_amidships(ship, section),
        "outcome": verdict.outcome,
        "basis": verdict.basis,
        "reasons": [*_excesses(diminution, restore), verdict.reason],
        "as_built": as_built,
        "actual": actual,
        "diminution_percent": diminution,
        "restore": restore,
        "uncleared_loss": verdict.outcome != "compliant"
        and any(is_wasted(each, built_sheet, sheet) for each in FLANGES),
        "z_mc_cm3": limits.z_mc,
        "z_limit_cm3": limits.limit,
        "limit_route": limits.route,
        "limit_source": limits.source,
        "criteria_text": section.criteria_text,
        "strips": [each.as_result() for each in gauged],
    }
    missing = [girder_note(verdict.lacks, verdict.reason, section.name)] if verdict.lacks else []
    return AssessedSection(section, result, gauged, built_sheet, sheet, shortfalls, missing)


def _by_area(sheet: CalculationSheet, restore: dict[Flange, Restoration | None]) -> SectionVerdict | None:
    """Judge a section by its flange areas [2.1.2]. Return None if its moduli must decide."""
    if unknown := [strip for flange in FLANGES for strip in sheet.flange(flange).unknown]:
        reason = f"The flange areas need readings of {strip_names(unknown)}."
        return SectionVerdict("incomplete", None, reason, "flange_readings")
    if not any(restore.values()):
        return SectionVerdict(
            "compliant", "flange_area", "Neither flange has lost more than 10 % of its area."
        )
    return None


def _by_modulus(
    ship: Ship, sheet: CalculationSheet, actual: Properties, limits: ModulusLimits, shortfalls: list[str]
) -> SectionVerdict:
    """Judge a section by its moduli [2.2.1]."""
    if sheet.unknown:
        reason = f"The moduli are needed, and they need readings of {strip_names(sheet.unknown)}."
        return SectionVerdict("incomplete", "section_modulus", reason, "modulus_readings")
    if any(modulus_of(actual, flange) is None for flange in FLANGES):
        reason = "The neutral axis is not between the baseline and the deck. Check the members' positions."
        return SectionVerdict("incomplete", "section_modulus", reason, "geometry")
    if shortfalls:
        return SectionVerdict("not_compliant", "section_modulus", " ".join(shortfalls))
    if limits.route is None:
        return SectionVerdict("incomplete", "section_modulus", _ask_for_limit(ship), "modulus_limit")
    return SectionVerdict(
        "compliant", "section_modulus", "The deck and bottom moduli both meet their limits."
    )


def _ask_for_limit(ship: Ship) -> str:
    wanted = (
        "the Administration's limits or, between 0.3 L and 0.7 L, the still-water bending moments"
        if is_new_ship(ship)
        else "the moduli that class or the Administration requires in service"
    )
    return f"The moduli reach Z_mc, but that alone is not enough. Give {wanted}."


def _shortfall(flange: Flange, actual: Properties, limits: ModulusLimits, log: Working | None) -> str | None:
    z_act = modulus_of(actual, flange)
    if z_act is None:
        return None
    limit = limits.limit[flange]
    least = limits.z_mc[flange] if limit is None else limit
    index, name = ("mc", "Z_mc") if limit is None else ("limit", "its limit")
    short = below(z_act, least)
    note = f"Below {name}." if short else f"Not below {name}."
    MARGIN.at(index, f"at the {flange}").write(log, z_act / least, {"Z_act": z_act, "Z_#": least}, note=note)
    if not short:
        return None
    places = places_apart(z_act, least, least=0)
    return f"The {flange} modulus, {z_act:,.{places}f} cm³, is below {name} of {least:,.{places}f} cm³."


def _excesses(diminution: dict[Flange, float | None], restore: dict[Flange, Restoration | None]) -> list[str]:
    places = {flange: places_apart(diminution[flange], MAX_DIMINUTION_PERCENT, least=2) for flange in FLANGES}
    return [
        f"The {flange} flange has lost {diminution[flange]:.{places[flange]}f} % of its area, "
        "which is more than 10 %. "
        f"It lacks {rounded_up(short['area_cm2'], 1)} cm² to reach 90 % of as built."
        for flange in FLANGES
        if (short := restore[flange])
    ]

"""This module evaluates the hull girder from one survey, and gives the calculation of one section."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from rules.engine.queries import (
    Query,
    Renewals,
    open_queries,
    open_queries_sentence,
    thickest_renewals,
    with_confirmations,
)
from rules.engine.working import Working
from surveys.records import Campaign, Repair, Ship

from . import survey
from .limits import is_new_ship
from .queries import reading_queries, repair_queries
from .result import Evaluation, HullGirder, SectionResult, girder_note
from .section import assess_section
from .sheet import CalculationSheet
from .status import hull_girder_status
from .warnings import section_warnings


def assess_hull_girder(
    ship: Ship, campaign: Campaign | None, as_of: date, earlier_repairs: Sequence[Repair] = ()
) -> HullGirder:
    """Evaluate the hull girder from one survey, and list every section from aft with its own result.

    The renewals among `earlier_repairs` serve only to explain readings that are thicker than as built.
    """
    completed = (campaign and campaign.completed) or as_of
    ordered = sorted(ship.sections, key=lambda section: (section.x_m, section.name))
    assessed = [assess_section(ship, section, campaign) for section in ordered]
    sections = [each.result for each in assessed]
    with_readings = (each.section for each in assessed if each.result["outcome"] != "not_gauged")
    counting = survey.counting_sections(ship, with_readings)
    gauged = len(counting)
    renewals = thickest_renewals((*earlier_repairs, *(campaign.repairs if campaign else ())))
    queries = _queries(ship, campaign, renewals) if campaign else []
    missing = list(survey.survey_gaps(ship, campaign, completed, gauged))
    missing += (gap for each in assessed for gap in each.missing)
    if unconfirmed := open_queries(queries):
        missing.append(girder_note("open_queries", open_queries_sentence(unconfirmed)))

    start, end = survey.applies_from(ship), None
    if campaign and survey.counts(ship, campaign, completed):
        end = survey.valid_until(ship, campaign, completed)
    unsound = campaign is not None and campaign.fillet_welds_sound is False
    evaluation: Evaluation = {
        "applies_from": start.isoformat() if start else None,
        "counts": end is not None,
        "valid_until": end.isoformat() if end else None,
        "failures": [
            f"Section {each.section.name}: {shortfall}"
            for each in assessed
            if each.result["outcome"] == "not_compliant"
            for shortfall in each.shortfalls
        ],
        "missing": missing,
        "adverse": unsound or any(each["uncleared_loss"] for each in sections),
    }
    outcome, reasons = hull_girder_status(evaluation, as_of)
    return {
        "outcome": outcome,
        "reasons": reasons,
        **evaluation,
        "report_table": _report_table(ship, sections),
        "sections_required": survey.sections_required(ship, completed),
        "sections_gauged": gauged,
        "warnings": [warning for each in assessed for warning in section_warnings(each, counting, renewals)],
        "queries": queries,
        "sections": sections,
    }


def _queries(ship: Ship, campaign: Campaign, renewals: Renewals) -> list[Query]:
    found = (*reading_queries(ship, campaign.readings, renewals), *repair_queries(ship, campaign.repairs))
    return with_confirmations(found, campaign.confirmations)


def _report_table(ship: Ship, sections: list[SectionResult]) -> Literal[1, 2, 3]:
    """Return which table of annex 9 to complete: 1 for flange areas, or 2 or 3 if moduli are needed."""
    if all(section["basis"] != "section_modulus" for section in sections):
        return 1
    return 2 if is_new_ship(ship) else 3


@dataclass(frozen=True)
class SectionWorking:
    working: Working
    #: This is the calculation sheet for Z_act, which annex 9 requires to be attached to the report.
    actual: CalculationSheet
    as_built: CalculationSheet
    result: SectionResult


def section_working(ship: Ship, campaign: Campaign | None, section_name: str) -> SectionWorking:
    """Return the calculation of one section. Raises `KeyError` if the ship has no section of that name."""
    section = {section.name: section for section in ship.sections}[section_name]
    log = Working()
    assessed = assess_section(ship, section, campaign, log)
    return SectionWorking(log, assessed.actual, assessed.as_built, assessed.result)

"""This module builds the report's chapter on the hull girder: the table of annex 9, and the calculations."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rules.display.hull_girder import gauged_section
from rules.engine import above, below, places_apart
from rules.engine import hull_girder as girder
from rules.engine.hull_girder import (
    FLANGES,
    MAX_DIMINUTION_PERCENT,
    CalculationSheet,
    Flange,
    SectionResult,
    StripResult,
)
from surveys.records import SIDE_NAMES, Campaign, Section, SectionReading, SectionRepair, Ship
from surveys.wording import NOTHING, number_text

from .chapter import Chapter, CoverOutcome, count_places_to_repair, next_due
from .contents import Contents
from .tables import BoldRow, Cell, MarkedCell, PdfColumn, PdfTable, RowGroup, fixed, plain_table, text_columns
from .wording import YES_OR_NO, calculation_table, dmy, sentence

_SHEET = (
    PdfColumn("Member", is_text=True),
    PdfColumn("Length", "m", ("Strip",)),
    PdfColumn("Openings", "%", ("Strip",)),
    PdfColumn("z", "m", ("Strip",)),
    PdfColumn("t_AB", "mm", ("Strip",)),
    PdfColumn("t", "mm", ("Port",)),
    PdfColumn("Dim.", "%", ("Port",)),
    PdfColumn("t", "mm", ("Starboard",)),
    PdfColumn("Dim.", "%", ("Starboard",)),
    PdfColumn("A", "cm²", ("Both sides",)),
    PdfColumn("A z", "cm²·m", ("Both sides",)),
    PdfColumn("A z²", "cm²·m²", ("Both sides",)),
    PdfColumn("i", "cm²·m²", ("Both sides",)),
)
_GROUPS = {"deck": "Deck flange", "bottom": "Bottom flange", "other": "Other members"}


class FlangeRow(NamedTuple):
    """This is one flange of one section, in table 1, 2 or 3 of annex 9."""

    flange: Flange
    figures: Sequence[str]
    remark: str
    fails: bool


def chapter(contents: Contents) -> Chapter:
    ship, campaign, result = contents.survey.ship, contents.judged.campaign, contents.result["hull_girder"]
    assert campaign
    table, reasons = result["report_table"], [sentence(reason) for reason in result["reasons"]]
    gauged = [section for section in result["sections"] if section["outcome"] != "not_gauged"]
    records = {section.name: section for section in ship.sections}
    tables = {
        "outcome": result["outcome"],
        "reasons": reasons,
        "table": table,
        "rows": [
            (each, [_areas(each, f) if table == 1 else _moduli(each, f, table) for f in FLANGES])
            for each in gauged
        ],
        "criteria": [
            (each["section"], each["criteria_text"]) for each in gauged if table == 3 or each["criteria_text"]
        ],
        "ungauged": [each["section"] for each in result["sections"] if each["outcome"] == "not_gauged"],
        "sections": [_section(ship, campaign, records[each["section"]], each) for each in gauged],
    }
    repairs = count_places_to_repair(contents.result, "hull_girder")
    due = next_due(result["outcome"], result["applies_from"], result["valid_until"], "No date")
    amidships = f"{result['sections_gauged']}, of {result['sections_required']} required"
    welds = YES_OR_NO[contents.campaign.fillet_welds_sound]
    return Chapter(
        subtitle="hull girder strength to MSC.105(73)",
        verdict=CoverOutcome("Hull girder", result["outcome"], reasons, repairs, due),
        folder="hull_girder",
        context={"girder": tables},
        rules=[("Rules for the hull girder", "IMO MSC.105(73), annex 12 to the enhanced survey guidelines")],
        gauging=[("Sections gauged amidships", amidships), ("Fillet welds sound", welds)],
        has_sheets=bool(gauged),
    )


def _percent(section: SectionResult, flange: Flange) -> tuple[str, bool]:
    diminution = section["diminution_percent"][flange]
    text = fixed(diminution, places_apart(diminution, MAX_DIMINUTION_PERCENT, least=1))
    return text, diminution is not None and above(diminution, MAX_DIMINUTION_PERCENT)


def _areas(section: SectionResult, flange: Flange) -> FlangeRow:
    actual, built = girder.area_of(section["actual"], flange), girder.area_of(section["as_built"], flange)
    if actual is None or built is None:
        return FlangeRow(flange, [NOTHING, number_text(built, 1), NOTHING], "Not fully gauged", False)
    percent, fails = _percent(section, flange)
    figures = [
        number_text(actual, 1),
        number_text(built, 1),
        f"{number_text(built - actual, 1)} ({percent} %)",
    ]
    return FlangeRow(flange, figures, "Over 10 %" if fails else "Within 10 %", fails)


def _moduli(section: SectionResult, flange: Flange, table: int) -> FlangeRow:
    actual = girder.modulus_of(section["actual"], flange)
    least, limit = section["z_mc_cm3"][flange], section["z_limit_cm3"][flange]
    places = places_apart(actual, least, limit, least=0)
    figures = [
        number_text(value, places) for value in ((actual, limit) if table == 2 else (actual, least, limit))
    ]
    percent, _ = _percent(section, flange)
    diminution = "Flange not fully gauged." if percent == NOTHING else f"Diminution: {percent}\u00a0%."
    fails = actual is not None and below(actual, limit or least)
    if section["basis"] == "flange_area":
        return FlangeRow(flange, figures, f"Passes on area. {diminution}", False)
    if actual is None:
        return FlangeRow(flange, figures, f"Modulus not known. {diminution}", False)
    verdict = "Below the limit." if fails else "Meets the limit." if limit else "Limit not given."
    return FlangeRow(flange, figures, f"{verdict} {diminution}", fails)


def _section(ship: Ship, campaign: Campaign, section: Section, result: SectionResult) -> dict[str, Any]:
    calculated = girder.section_working(ship, campaign, section.name)
    return {
        "result": result,
        "reasons": [sentence(reason) for reason in result["reasons"]],
        "drawing": gauged_section(section, result),
        "restore": list(_to_restore(result)),
        "entries": plain_table(text_columns("Member", "Repair or remark"), _entries(campaign, section.name)),
        "calculation": calculation_table(calculated.working),
        "sheet": _sheet(calculated.actual, result),
        "unknown": len(calculated.actual.unknown),
    }


def _to_restore(result: SectionResult) -> Iterator[tuple[Flange, list[str]]]:
    for flange in FLANGES:
        if (needed := result["restore"][flange]) and needed["members"]:
            yield flange, [f"{each['member']} {SIDE_NAMES[each['side']]}" for each in needed["members"]]


def _entries(campaign: Campaign, section: str) -> Iterator[tuple[str, str]]:
    for entry in (*campaign.repairs, *campaign.readings):
        if isinstance(entry, SectionRepair | SectionReading) and entry.section == section:
            said = entry.remark or ""
            if isinstance(entry, SectionRepair):
                grade = f", grade {entry.grade}" if entry.grade else ""
                day = f", on {dmy(entry.repaired_on)}" if entry.repaired_on else ""
                work = "Strap added" if entry.strap else "Renewed"
                said = f"{work}, {entry.thickness_mm:g} mm{grade}{day}. {said}"
            if said:
                yield f"{entry.member} {entry.side} {entry.part}", said


def _sheet(sheet: CalculationSheet, section: SectionResult) -> PdfTable:
    """Return a section's strips as a table. Port and starboard share a row, and centreline counts as port."""
    results = {(each["member"], each["side"], each["part"]): each for each in section["strips"]}
    groups = []
    for group, title in _GROUPS.items():
        rows = [row for row in sheet.rows if row.strip.member.group == group]
        pairs: dict[tuple[str, str], list[girder.StripRow]] = {}
        for row in rows:
            pairs.setdefault((row.strip.member.id, row.strip.part), []).append(row)
        lines = [_strip(pair, [results[row.strip.key] for row in pair]) for pair in pairs.values()]
        groups.append(RowGroup(title, [*lines, _sum(rows)] if rows else []))
    if not sheet.unknown:
        groups.append(RowGroup("Whole section", [_sum(sheet.rows)]))
    return PdfTable(_SHEET, groups, f"Section {section['section']}")


def _strip(pair: Sequence[girder.StripRow], results: Sequence[StripResult]) -> list[Cell]:
    first = pair[0]
    strip = first.strip
    sides: dict[str, list[Cell]] = {"P": [NOTHING, ""], "S": [NOTHING, ""]}
    for each in results:
        letter = "N" if each["source"] == "renewed" else "+" if each["added"] else ""
        sides["S" if each["side"] == "S" else "P"] = [
            MarkedCell(fixed(each["actual_mm"], 2), letter),
            fixed(each["diminution_percent"], 1),
        ]
    if strip.side == "C":
        sides["S"] = ["CL", ""]
    opening = fixed(100 * first.deduction, 1) if first.deduction else ""
    place = [fixed(strip.length_m, 3), opening, fixed(first.lever_m, 3), fixed(strip.thickness_mm, 1)]
    name = f"{strip.member.id} {strip.part}"
    return [name, *place, *sides["P"], *sides["S"], *_totals(pair)]


def _sum(rows: Sequence[girder.StripRow]) -> BoldRow:
    return BoldRow(["Sum", *[""] * 8, *_totals(rows)])


def _totals(rows: Sequence[girder.StripRow]) -> list[str]:
    sheet = CalculationSheet(tuple(rows))
    sums = (sheet.area_cm2, sheet.first_moment_cm2_m, sheet.second_moment_cm2_m2, sheet.own_inertia_cm2_m2)
    return [fixed(value, 1) for value in sums]

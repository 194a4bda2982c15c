"""This package builds the report's chapter on thickness: marks, repairs, suspect areas and coating."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from rules.engine import THICKNESS, FindingResult, rounded_up
from rules.engine.thickness import (
    CoatingResult,
    ExtentItem,
    Mark,
    MarkedForm,
    MarkedReading,
    ReadingKey,
    SuspectArea,
    ThicknessResult,
    mark_forms,
    queried_row_id,
    recorded_findings,
)
from surveys.records import FORM_TITLES, SIDE_NAMES, Campaign, RowRepair
from surveys.states import STATES
from surveys.wording import NOTHING, capitalised

from ..chapter import Chapter, CoverOutcome, count_places_to_repair
from ..contents import Contents
from ..findings import own_campaign
from ..tables import (
    BoldRow,
    Cell,
    MarkedCell,
    PdfColumn,
    PdfTable,
    Row,
    RowGroup,
    Shade,
    figure_columns,
    fixed,
    millimetres,
    plain_table,
    state_cell,
    text_columns,
)
from ..wording import dmy, sentence
from .forms import form_annex, gauged_text

_COUNTED: tuple[Mark, ...] = ("acceptable", "substantial", "renew", "renewed", "not_assessed")
_ATTENDANCE = {True: "Found earlier, and gauged again.", False: "Found earlier. Not gauged again.", None: ""}
_EXTENT_STATUS = {
    "met": MarkedCell("Met"),
    "confirmed": MarkedCell("Confirmed by the surveyor"),
    "explained": MarkedCell("Not met", shade=Shade.WARNING),
    "open": MarkedCell("Not confirmed", shade=Shade.WARNING),
}


def chapter(contents: Contents) -> Chapter:
    ship, campaign, result = contents.survey.ship, contents.campaign, contents.result["thickness"]
    assert result
    own = [f for f in contents.result["findings"] if f["found"]["campaign"] == own_campaign(contents.survey)]
    forms = mark_forms(ship, campaign)
    marked = [reading for form in forms for reading in form.readings if reading.mark != "acceptable"]
    reasons = [sentence(reason) for reason in result["reasons"]]
    tables = {
        "outcome": result["outcome"],
        "reasons": reasons,
        "counts": _counts_table(forms, result),
        "to_renew": _to_renew_table(reading for reading in marked if reading.mark == "renew"),
        "thin_plates": _findings_table(_thin_plates(own, marked)),
        "without_limit": _findings_table(each for each in own if each["kind"] == "no_limit"),
        "repairs": _repairs_table(forms, campaign),
        "defects": _defects_table(forms, campaign),
        "extract": _extract_table(result["suspect_areas"]),
        "extent": _extent_table(result["extent"]),
        "coatings": _coatings_table(result["coatings"]),
        "forms": form_annex(forms, ship.type),
    }
    repairs = count_places_to_repair(contents.result, THICKNESS.key)
    rules = "The forms and marks of IACS UR Z10, with each row's own limit"
    return Chapter(
        subtitle="thickness measurements",
        verdict=CoverOutcome(THICKNESS.report_title, result["outcome"], reasons, repairs),
        folder="thickness",
        context={"thickness": tables},
        rules=[("Rules for the thickness report", rules)],
        has_readings=bool(tables["forms"]),
        comes_first=True,
    )


def _thin_plates(
    findings: Iterable[FindingResult], marked: Iterable[MarkedReading]
) -> Iterator[FindingResult]:
    """Yield the "renew" findings with no reading marked renew. They are new plates that are too thin."""
    shown = {reading.key for reading in marked if reading.mark == "renew"}
    for finding in findings:
        place: Any = finding["place"]
        key = (place.get("row") or queried_row_id(place), place.get("side"))  # A form may name a frame too.
        if finding["kind"] == "renew" and key not in shown:
            yield finding


def _findings_table(findings: Iterable[FindingResult]) -> PdfTable:
    rows = [(each["where"], sentence(each["required"])) for each in findings if not each["closed"]]
    return plain_table(text_columns("Where", "Required"), rows)


def _counts_table(forms: Sequence[MarkedForm], result: ThicknessResult) -> PdfTable:
    counts = Counter((each["form"], each["mark"]) for each in result["marked"])
    counts.update((f.form.form, r.mark) for f in forms for r in f.readings if r.mark == "acceptable")

    rows: list[Row] = [
        [kind, title, *_counts(of_marks)]
        for kind, title in FORM_TITLES.items()
        if any(of_marks := [counts[kind, mark] for mark in _COUNTED])
    ]
    if len(rows) > 1:
        rows.append(BoldRow(["", "All forms", *_counts([result["counts"][mark] for mark in _COUNTED])]))
    columns = figure_columns("", "Readings", *(STATES[mark].words for mark in _COUNTED))
    return plain_table([*text_columns("Form", "Structure"), *columns], rows)


def _counts(of_marks: Sequence[int]) -> Iterator[Cell]:
    yield f"{sum(of_marks):,}"
    for mark, count in zip(_COUNTED, of_marks, strict=True):
        yield state_cell(mark, f"{count:,}") if count else "0"


def _by_form(columns: Sequence[PdfColumn], rows: Iterable[tuple[MarkedReading, Row]]) -> PdfTable:
    """Return a table with a group of rows for each form. Each row starts with its member and side."""
    groups = [
        RowGroup(headings.label, [[r.row.labels.label, SIDE_NAMES[r.side], *cells] for r, cells in run])
        for headings, run in groupby(rows, key=lambda each: each[0].headings)
    ]
    return PdfTable([*text_columns("Member", "Side"), *columns], groups)


def _to_renew_table(readings: Iterable[MarkedReading]) -> PdfTable:
    def cells(reading: MarkedReading) -> list[Cell]:
        as_built, allowed = reading.row.as_built_mm, reading.allowed_loss_mm
        return [
            millimetres(as_built),
            millimetres(None if allowed is None else as_built - allowed),
            state_cell("renew", gauged_text(reading), "R"),
            fixed(reading.loss_percent, 1),
            rounded_up(reading.least_renewal_mm, 1),
        ]

    columns = figure_columns("mm", "As built", "Least allowed", "Gauged")
    columns += [PdfColumn("Diminution", "%"), PdfColumn("New plate, at least", "mm")]
    return _by_form(columns, ((reading, cells(reading)) for reading in readings))


def _repairs_table(forms: Sequence[MarkedForm], campaign: Campaign) -> PdfTable:
    """Return the table of repairs to the forms' rows. Frames and sections have their own chapters."""
    repairs: dict[ReadingKey, list[RowRepair]] = {}
    for repair in campaign.repairs:
        if isinstance(repair, RowRepair) and repair.row and repair.side:
            repairs.setdefault(ReadingKey(repair.row, repair.side), []).append(repair)

    def cells(reading: MarkedReading, repair: RowRepair) -> list[Cell]:
        is_thin = repair.kind == "renewal" and reading.mark == "renew"
        fitted = millimetres(repair.thickness_mm)
        remarks = ("Defect repaired." * (repair.kind == "defect"), "Too thin." * is_thin, repair.remark)
        return [
            millimetres(reading.row.as_built_mm),
            gauged_text(reading),
            state_cell("renew", fitted, "R") if is_thin else fitted,
            repair.grade or NOTHING,
            dmy(repair.repaired_on),
            " ".join(filter(None, remarks)),
        ]

    readings = (reading for form in forms for reading in form.readings) if repairs else ()
    rows = ((each, cells(each, repair)) for each in readings for repair in repairs.get(each.key, ()))
    thicknesses = figure_columns("mm", "As built", "Gauged", "New plate")
    return _by_form([*thicknesses, *text_columns("Grade", "Date", "Remarks")], rows)


def _defects_table(forms: Sequence[MarkedForm], campaign: Campaign) -> PdfTable:
    defects = recorded_findings(campaign)
    readings = (reading for form in forms for reading in form.readings) if defects else ()
    rows = (
        (r, [capitalised(found.defect), found.remark or ""])
        for r in readings
        if (found := defects.get(r.key))
    )
    return _by_form(text_columns("Defect", "Remarks"), rows)


def _extract_table(areas: Sequence[SuspectArea]) -> PdfTable:
    has_margins = any(area["margin_mm"] is not None for area in areas)

    def cells(area: SuspectArea) -> list[Cell]:
        state = _ATTENDANCE[area["attended"]] if area["state"] == "open" else "Renewed."
        remarks = " ".join([state, *area["remarks"]]).strip()
        is_missed = area["state"] == "open" and area["attended"] is False
        return [
            area["where"],
            millimetres(area["as_built_mm"]),
            fixed(area["mean_mm"], 2),
            fixed(area["diminution_percent"], 1),
            *[fixed(area["margin_mm"], 2)] * has_margins,
            area["pattern"],
            MarkedCell(remarks, shade=Shade.WARNING if is_missed else None),
        ]

    columns = [PdfColumn("As built", "mm"), PdfColumn("Gauged", "mm"), PdfColumn("Diminution", "%")]
    columns += [PdfColumn("t − t_REN", "mm")] * has_margins
    columns += [PdfColumn("Pattern"), *text_columns("Remarks")]
    return plain_table([*text_columns("Position"), *columns], map(cells, areas))


def _extent_table(items: Sequence[ExtentItem]) -> PdfTable:
    rows = [
        (each["requirement"], each["found"], _EXTENT_STATUS[each["status"]], each["reason"] or "")
        for each in items
    ]
    return plain_table(text_columns("Required", "Gauged in this survey", "Status", "Surveyor's reason"), rows)


def _coatings_table(coatings: Sequence[CoatingResult]) -> PdfTable:
    def cells(coating: CoatingResult) -> list[Cell]:
        yearly = coating["annual_examination"]
        return [
            coating["space"],
            "Yes" if coating["ballast"] else "No",
            "No coating" if coating["condition"] == "none" else capitalised(coating["condition"]),
            MarkedCell("Required", shade=Shade.WARNING) if yearly else "Not required",
            coating["remark"] or "",
        ]

    heads = text_columns("Tank or hold", "Ballast tank", "Coating", "Annual examination", "Remarks")
    return plain_table(heads, [cells(coating) for coating in coatings])

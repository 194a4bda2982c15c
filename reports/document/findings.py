"""This module builds the report's chapter on the open, closed and withdrawn findings of other surveys."""

from collections.abc import Iterable, Sequence
from typing import Any

from rules.engine import FindingResult, Result, SurveyReference
from surveys.records import RowRepair, SurveyFile
from surveys.wording import NOTHING, capitalised

from .tables import PdfColumn, PdfTable, Row, RowGroup, millimetres, plain_table, state_cell, text_columns
from .wording import dmy, sentence

_CLOSED_BY = {
    "later_work": "The work in this survey",
    "confirmation": "The surveyor's confirmation",
    "correction": "The correction in this follow-up",
}


def findings(survey: SurveyFile, result: Result) -> dict[str, Any] | None:
    """Return the chapter's tables, or None if it has none.

    The survey's own findings and the suspect areas are printed in the chapters of their assessments.
    """
    own, every = own_campaign(survey), result.get("findings", [])
    others = [f for f in every if f["found"]["campaign"] not in (own, None) and f["kind"] != "suspect_area"]
    still_open = [
        (f, [state_cell(f["outcome"]) if f["outcome"] else "No effect"]) for f in others if not f["closed"]
    ]
    closed = [
        (f, [": ".join(filter(None, (_CLOSED_BY[closure["by"]], closure["reason"])))])
        for f in others
        if (closure := f["closed"]) and closure["campaign"] == own and own is not None
    ]
    withdrawn = [
        (f, [f"{closure['surveyor']}, on {dmy(closure['on'])}", closure["reason"] or ""])
        for f in every
        if (closure := f["closed"]) and closure["by"] == "withdrawal"
    ]
    tables = {
        "open": _table(still_open, "Effect"),
        "closed": _table(closed, "Closed by"),
        "repairs": _repairs_table(survey, every),
        "withdrawn": _table(withdrawn, "Withdrawn by", "Reason"),
    }
    return tables if any(tables.values()) else None


def own_campaign(survey: SurveyFile) -> int | None:
    """Return the id of the survey file's own campaign, or None if the file's history does not give it."""
    return survey.history.present.id if survey.history and survey.history.present else None


def survey_name(reference: SurveyReference) -> str:
    return f"{reference['kind']} survey of {dmy(reference['completed'])}"


def _table(listed: Iterable[tuple[FindingResult, Row]], *heads: str) -> PdfTable:
    """Return a table of findings by survey. `listed` pairs each with its cells for the columns `heads`."""
    by_survey: dict[str, list[Row]] = {}
    for finding, cells in listed:
        where = capitalised(finding["where"]) + ("" if finding["on_record"] else " (no longer on record)")
        row = [where, sentence(finding["required"]), *cells]
        by_survey.setdefault(f"Found in the {survey_name(finding['found'])}", []).append(row)
    groups = [RowGroup(title, rows) for title, rows in by_survey.items()]
    return PdfTable(text_columns("Where", "Required", *heads), groups)


def _repairs_table(survey: SurveyFile, every: Sequence[FindingResult]) -> PdfTable:
    """Return the table of this survey's repairs of earlier findings and suspect areas."""
    places = {finding["id"]: finding["where"] for finding in every}
    rows = [
        [
            places.get(repair.finding, f"{repair.finding} (no such finding is on record)"),
            "Defect repaired" if repair.thickness_mm is None else "Renewed",
            millimetres(repair.thickness_mm),
            repair.grade or NOTHING,
            dmy(repair.repaired_on),
            repair.remark or "",
        ]
        for repair in (survey.campaign.repairs if survey.campaign else ())
        if isinstance(repair, RowRepair) and repair.finding
    ]
    columns = [*text_columns("Where", "Work"), PdfColumn("New plate", "mm")]
    return plain_table([*columns, *text_columns("Grade", "Date", "Remarks")], rows)

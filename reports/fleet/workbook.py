"""This module writes the fleet's status as a workbook, with one row for each ship."""

from collections.abc import Sequence
from datetime import date
from math import ceil

from django.utils import timezone

from reports.models import StatusPeriod
from reports.models.status import EXPIRING_ASSESSMENTS
from rules.engine import ASSESSMENTS, THICKNESS, counted
from surveys.sheets.writing.workbook import FAILS, MARGINAL, Value, WorkbookWriter, put
from surveys.states import STATES
from surveys.wording import spaced

from .summaries import PreliminaryResult, ShipSummary

_OTHER_ASSESSMENTS = [each for each in ASSESSMENTS if each not in EXPIRING_ASSESSMENTS]
_HEADINGS = {
    "Ship": 22,
    "IMO number": 9,
    "Type": 13,
    "Owner": 22,
    "Age, years": 7,
    **{each.title: 19 for each in EXPIRING_ASSESSMENTS},
    "Reason": 48,
    "Applies from": 11,
    "Next assessment due": 12,
    "Days left": 7,
    "Renewal survey due": 11,
    "Open actions": 8,
    "Latest report": 16,
    "Report issued": 11,
    "Under way (preliminary)": 38,
    **{each.title: 15 for each in _OTHER_ASSESSMENTS},
    "Suspect areas": 8,
}
_HEADER_ROW = 3
_OUTCOME_HEADINGS = {each.title for each in ASSESSMENTS}
_LOOKS = {"bad": FAILS, "warn": MARGINAL}


def fleet_workbook(title: str, day: date, summaries: Sequence[ShipSummary], note: str = "") -> bytes:
    book = WorkbookWriter(title)
    sheet = book.sheet("Fleet")
    put(sheet, 0, 0, title, book.style("title"))
    put(sheet, 1, 0, f"As it stood on {day.day} {day:%B %Y}. {note}".strip(), book.style("note"))
    for column, (heading, width) in enumerate(_HEADINGS.items()):
        sheet.set_column(column, column, width)
        put(sheet, _HEADER_ROW, column, heading, book.style("header"))
    sheet.set_row(_HEADER_ROW, 40)
    wrapped = book.style("cell", text_wrap=True, valign="top")
    centred = book.style("cell", align="center", valign="top")
    dated = book.style("cell", num_format="d mmm yyyy", valign="top")
    toned = {tone: book.style("cell", valign="top", **look) for tone, look in _LOOKS.items()}
    looks = {words: toned[tone] for words, tone in STATES.values() if tone in toned}
    for row, summary in enumerate(summaries, _HEADER_ROW + 1):
        cells = _cells(summary)
        sheet.set_row(row, _height(cells))
        for column, (heading, value) in enumerate(zip(_HEADINGS, cells, strict=True)):
            if isinstance(value, date):
                sheet.write_datetime(row, column, value, dated)
            elif heading in _OUTCOME_HEADINGS:
                put(sheet, row, column, value, looks.get(str(value), wrapped))
            else:
                put(sheet, row, column, value, wrapped if isinstance(value, str) else centred)
    sheet.freeze_panes(_HEADER_ROW + 1, 1)
    sheet.repeat_rows(_HEADER_ROW)
    sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(summaries), len(_HEADINGS) - 1)
    return book.content()


def _height(cells: list[Value | date]) -> float:
    """Return a row's height in points, because LibreOffice does not fit a row to wrapped text."""
    lines = (
        sum(ceil(len(line) / (0.95 * width)) for line in value.splitlines())
        for value, width in zip(cells, _HEADINGS.values(), strict=True)
        if isinstance(value, str)
    )
    return 12 * max(lines) + 3


def _cells(summary: ShipSummary) -> list[Value | date]:
    ship, report = summary.ship, summary.report
    status = summary.status or StatusPeriod()
    return [
        ship.name,
        ship.imo,
        ship.get_type_display(),
        ship.owner.name,
        summary.age.years,
        *(_words(status.outcome_of(each)) for each in EXPIRING_ASSESSMENTS),
        status.reason,
        status.applies_from,
        status.assessment_due,
        summary.days_left,
        ship.renewal_survey_due,
        status.open_actions if status.side_structure and status.campaign_id else None,
        _report(summary),
        timezone.localdate(report.issued_at) if report else None,
        "\n".join(map(_preliminary, summary.preliminary)),
        *(_words(status.outcome_of(each)) for each in _OTHER_ASSESSMENTS),
        status.suspect_areas if status.outcome_of(THICKNESS) else None,
    ]


def _words(state: str | None) -> str | None:
    return STATES[state].words if state else None


def _report(summary: ShipSummary) -> str | None:
    if (report := summary.report) is None:
        return None
    remark = report.ending or ("of an earlier survey" if summary.report_is_of_an_earlier_survey else "")
    return f"{report.number}, {remark}" if remark else report.number


def _preliminary(result: PreliminaryResult) -> str:
    found = [f"{spaced(key)} {STATES[outcome].words.lower()}" for key, outcome in result.outcomes.items()]
    if result.open_actions:
        found.append(counted(result.open_actions, "open action"))
    said = ", ".join(found) or f"assessment {result.assessment}"
    return f"{result.campaign}, {result.campaign.state}: {said}."

"""This page sums up a thickness report: the counts of marks, the plating plan, and the forms, worst first."""

from collections import Counter
from functools import cached_property

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.gzip import gzip_page

from rules.display.plating_plan import plating_plan
from rules.display.wastage import allowance_shares, mark_legend, wastage_strip
from rules.engine.thickness import MARKS, Mark
from rules.pages.decorators import campaign_view
from surveys.drawings.svg import Svg
from surveys.models import Campaign
from surveys.pages.common import Request, paginate

from .report import NumberedForm, RowFilters, ThicknessReport

FORMS_ON_A_PAGE = 25


class FormSummary:
    """This is one form's line in the summary table. Its picture is drawn only if the line is shown."""

    def __init__(self, campaign: Campaign, form: NumberedForm, counts: Counter[Mark], findings: int) -> None:
        self.campaign, self.form, self.counts, self.findings = campaign, form, counts, findings
        self.headings = form.headings
        self.space = self.headings.space or "Hull plating and sections"

    @property
    def urgency(self) -> tuple[int, int, int]:
        return self.counts["renew"] + self.findings, self.counts["substantial"], self.counts["not_assessed"]

    @cached_property
    def address(self) -> str:
        return RowFilters(form=str(self.form.number)).address(self.campaign)

    @property
    def cells(self) -> list[tuple[Mark, int]]:
        return [(mark, self.counts[mark]) for mark in MARKS]

    @property
    def picture(self) -> Svg:
        return wastage_strip(self.form.marked)

    @property
    def allowances(self) -> list[tuple[str, int]]:
        return allowance_shares(self.form.marked)


@campaign_view("GET")
@gzip_page
def summary(request: Request, campaign: Campaign) -> HttpResponse:
    report = ThicknessReport(campaign)
    lines = [
        FormSummary(campaign, form, report.counts_by_form[form.number], _open_findings(report, form))
        for form in report.forms
    ]
    rows_address = RowFilters().address(campaign)
    context = {
        "campaign": campaign,
        "counts": report.counts,
        "open_findings": sum(line.findings for line in lines),
        "page": paginate(request, _worst_first(lines), FORMS_ON_A_PAGE, "forms"),
        "plans": plating_plan({form.number: form.marked for form in report.forms}, rows_address),
        "legend": mark_legend(),
    }
    return render(request, "rules/thickness/summary.html", context)


def _open_findings(report: ThicknessReport, form: NumberedForm) -> int:
    readings = form.marked.readings if report.findings else ()
    return sum(report.has_open_finding(each.key, each.mark) for each in readings)


def _worst_first(lines: list[FormSummary]) -> list[FormSummary]:
    """Keep the forms of each space together, and put the spaces and forms with the most to renew first."""
    spaces: dict[str, list[FormSummary]] = {}
    for line in sorted(lines, key=lambda line: line.urgency, reverse=True):
        spaces.setdefault(line.space, []).append(line)
    return [line for in_space in spaces.values() for line in in_space]

"""These views give a campaign's repair specification as a page, a PDF or a workbook. Nothing is stored."""

from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from reports.document.blocks import DocumentSource, Margins
from reports.document.pdf import print_pdf
from reports.document.specification import work_tables
from reports.models import sees_status
from reports.specification import METHOD, Specification, specify
from reports.specification.wording import PRELIMINARY
from reports.specification.workbook import workbook
from rules.display.results import findings_of
from rules.engine import Result
from rules.pages.result.live import live_context
from rules.services.assessments import result_at_once
from surveys import access, clock
from surveys.drawings.svg import shortened
from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.pages.common import Request, download
from surveys.records import FrameReading, SurveyFile
from surveys.selectors import campaign_for
from surveys.sheets import XLSX_TYPE
from surveys.wording import day_text

LINES_ON_A_PAGE = 100


class SpecificationDownload(NamedTuple):
    survey: SurveyFile
    specification: Specification
    preliminary: bool
    heading: list[str]
    notices: list[str]
    stem: str


@require_safe
@never_cache
def specification(request: Request, pk: int) -> HttpResponse:
    assessment, context = live_context(request.user, _campaign(request, pk))
    if assessment.state == "done" and _has_subject(assessment.survey, assessment.result):
        work = specify(assessment.survey, assessment.result)
        page = Paginator(work.forms.lines, LINES_ON_A_PAGE).get_page(request.GET.get("forms"))
        context |= {"specification": work, "page": page}
    context |= {"method": METHOD, "preliminary_notice": PRELIMINARY}
    return render(request, "reports/specification/page.html", context)


@require_safe
def download_pdf(request: Request, pk: int) -> FileResponse:
    document = _document(request, pk)
    ship = document.survey.ship
    context = document._asdict() | {"method": METHOD, "tables": work_tables(document.specification)}
    margins = Margins(
        subject=f"IMO {ship.imo} · {shortened(ship.name, 40)}",
        reference="Repair specification" + ": PRELIMINARY" * document.preliminary,
        where_true_text="The workbook has the true text.",
    )
    pdf = print_pdf(
        DocumentSource.from_template("reports/specification/document.html", context),
        margins,
        stylesheets=["css/print/specification.css"],
    )
    return download(pdf, f"{document.stem}.pdf", "application/pdf")


@require_safe
def download_xlsx(request: Request, pk: int) -> FileResponse:
    document = _document(request, pk)
    content = workbook(document.specification, document.heading, document.notices)
    return download(content, f"{document.stem}.xlsx", XLSX_TYPE)


def _campaign(request: Request, pk: int) -> Campaign:
    campaign = campaign_for(request.user, pk)
    refusal = "Only the ship's owner and its class society may see its repair specification."
    access.require(sees_status(request.user), refusal)
    return campaign


def _has_subject(survey: SurveyFile, result: Result) -> bool:
    """Return whether there is anything to specify: a thickness result, frame readings or an open finding."""
    if any(each["state"] == "open" for each in findings_of(result)):
        return True
    readings = survey.campaign.readings if survey.campaign else ()
    return bool(result.get("thickness")) or any(isinstance(each, FrameReading) for each in readings)


def _document(request: Request, pk: int) -> SpecificationDownload:
    campaign = _campaign(request, pk)
    assessment, context = live_context(request.user, campaign)
    survey, preliminary = assessment.survey, assessment.preliminary
    if assessment.state == "failed":
        raise WrongState("The assessment failed. The surveyor or the firm can run it again from the result.")
    result = result_at_once(assessment)
    if not _has_subject(survey, result):
        raise WrongState(
            "The survey has no forms and no readings of side frames, so there is no work to specify."
        )
    completed = (
        f"completed {day_text(campaign.completed)}" if campaign.completed else "no completion date yet"
    )
    return SpecificationDownload(
        survey=survey,
        specification=specify(survey, result),
        preliminary=preliminary,
        heading=[
            f"{survey.ship.name}, IMO {survey.ship.imo}",
            f"{campaign}, {completed}",
            f"Prepared {day_text(clock.today())}",
        ],
        notices=[PRELIMINARY] * preliminary + [caveat.text for caveat in context["caveats"]],
        stem=f"{survey.ship.imo}-{campaign.pk}-specification{'-preliminary' * preliminary}",
    )

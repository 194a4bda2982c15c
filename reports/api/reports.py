"""These routes issue, read and revoke reports."""

from datetime import datetime

from django.db.models import QuerySet
from django.http import FileResponse, HttpResponse
from django.urls import reverse
from django_filters import CharFilter, ChoiceFilter, FilterSet
from typing_extensions import TypedDict

from reports import issuing
from reports.issuing import revoking
from reports.issuing.validity import ValidityStatus, report_validity
from reports.models import Report
from reports.models.report import STATES, ReportState
from reports.pages.reports import pdf_download, report_for
from surveys.api.base import Call, operation, page_of, paged, reply
from surveys.records import Reasoned
from surveys.selectors import campaign_for


class ReportRow(TypedDict):
    """This is a report. `number`, `issued_at`, `sha256` and the URLs are null until it is signed."""

    id: int
    state: ReportState
    campaign: int
    imo: str
    society: str
    number: str | None
    requested_at: datetime
    issued_at: datetime | None
    sha256: str | None
    verify_url: str | None
    certificate_url: str | None
    superseded_by: int | None
    reason: str | None
    error: str | None


class Verification(TypedDict):
    """The public verification page shows this status today. A later survey or an expiry can change it."""

    status: ValidityStatus
    reasons: list[str]


class ReportReply(ReportRow):
    verification: Verification | None


class ReportFilters(FilterSet):  # type: ignore[misc]
    state = ChoiceFilter(choices=[(state, state) for state in STATES], method="in_state", label="Its state")
    ship = CharFilter("campaign__ship__imo", label="The ship's IMO number")
    number = CharFilter(label="The report's number")

    def in_state(self, rows: QuerySet[Report], name: str, value: ReportState) -> QuerySet[Report]:
        return rows.filter(STATES[value])


@operation("List reports", response=page_of(ReportRow), filters=ReportFilters)
def list_reports(call: Call) -> HttpResponse:
    return paged(call, _visible(call), _row)


@operation("List a campaign's reports", response=page_of(ReportRow), filters=ReportFilters)
def list_campaign_reports(call: Call, pk: int) -> HttpResponse:
    return paged(call, _visible(call).filter(campaign=campaign_for(call.user, pk)), _row)


@operation("Issue a report", response=ReportReply, status=202)
def issue_report(call: Call, pk: int) -> HttpResponse:
    """The ship's surveyor requests a campaign's report. Poll the report until it is no longer `pending`.

    If the campaign already has a pending or issued report, that report is returned.
    """
    report = issuing.request_report(call.user, campaign_for(call.user, pk))
    return reply(_whole(report), 202, location=reverse("api-report", args=[report.pk]))


@operation("Read a report", response=ReportReply)
def get_report(call: Call, pk: int) -> HttpResponse:
    return reply(_whole(report_for(call.user, pk)))


@operation("Download a report", media=("application/pdf",), conflicts=True)
def get_pdf(call: Call, pk: int) -> FileResponse:
    """Gives the signed PDF, even if the report is superseded or revoked."""
    return pdf_download(report_for(call.user, pk))


@operation("Revoke a report", options=Reasoned, response=ReportReply)
def revoke_report(call: Call, pk: int) -> HttpResponse:
    """Only a surveyor of the issuing society may revoke a report. It cannot be undone."""
    report = report_for(call.user, pk)
    revoking.revoke(call.user, report, call.body.get("reason"))
    return reply(_whole(report))


def _visible(call: Call) -> QuerySet[Report]:
    return Report.objects.visible_to(call.user).select_related("campaign__ship", "society")


def _whole(report: Report) -> dict[str, object]:
    verification = report_validity(report)._asdict() if report.is_signed else None
    return {**_row(report), "verification": verification}


def _row(report: Report) -> ReportRow:
    return {
        "id": report.pk,
        "state": report.state,
        "campaign": report.campaign_id,
        "imo": report.campaign.ship.imo,
        "society": report.society.slug,
        "number": report.number,
        "requested_at": report.requested_at,
        "issued_at": report.issued_at,
        "sha256": report.sha256 or None,
        "verify_url": report.verify_url if report.is_signed else None,
        "certificate_url": report.certificate_url if report.is_signed else None,
        "superseded_by": report.superseded_by_id,
        "reason": report.reason or None,
        "error": report.error if report.state == "failed" else None,
    }

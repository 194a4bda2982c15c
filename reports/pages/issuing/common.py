from django.http import FileResponse
from django.shortcuts import get_object_or_404

from reports.issuing import stored_pdf
from reports.models import Report
from surveys.models import User
from surveys.pages.common import download


def report_for(user: User, pk: int) -> Report:
    return get_object_or_404(
        Report.objects.visible_to(user).select_related("campaign__ship", "society"), pk=pk
    )


def pdf_download(report: Report) -> FileResponse:
    name = f"{report.number}-IMO{report.campaign.ship.imo}.pdf"
    return download(stored_pdf(report), name, "application/pdf")

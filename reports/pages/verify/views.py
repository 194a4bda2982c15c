from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from reports.currency import currency_of
from reports.models import Report
from surveys.pages.common import download


@login_not_required
@require_safe
def verify(request: HttpRequest, token: str) -> HttpResponse:
    report = get_object_or_404(Report.objects.signed(), token=token)
    return render(request, "reports/verify/report.html", {"report": report, "currency": currency_of(report)})


@login_not_required
@require_safe
def certificate(request: HttpRequest, token: str) -> FileResponse:
    report = get_object_or_404(Report.objects.signed(), token=token)
    assert report.key
    return download(report.key.certificate_pem.encode(), f"{report.number}.pem", "application/x-pem-file")

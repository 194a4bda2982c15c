from django.urls import path

from . import former_ships, reports, signing

urlpatterns = [
    path("campaigns/<key:pk>/reports/", reports.reports, name="reports"),
    path("campaigns/<key:pk>/reports/preview/", reports.preview, name="report-preview"),
    path("campaigns/<key:pk>/reports/preview/pdf/", reports.preview_pdf, name="report-preview-pdf"),
    path("reports/former-ships/", former_ships.former_ships, name="former-ships"),
    path("reports/<key:pk>/pdf/", reports.report_pdf, name="report-pdf"),
    path("reports/<key:pk>/revoke/", reports.revoke, name="report-revoke"),
    path("organisation/signing/", signing.signing, name="signing"),
]

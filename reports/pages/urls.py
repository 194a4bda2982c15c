from django.urls import path, re_path

from . import (
    fleet,
    forecast,
    former_ships,
    loading,
    reports,
    review,
    ship,
    signing,
    specification,
    todo,
    verify,
)

_PUBLIC_REPORT = r"^verify/(?P<token>[0-9A-Za-z_-]{1,64})/"

urlpatterns = [
    path("todo/", todo.todo, name="todo"),
    path("fleet/", fleet.fleet, name="fleet"),
    path("fleet/status.xlsx", fleet.fleet_xlsx, name="fleet-xlsx"),
    path("ships/<imo:imo>/", ship.overview, name="ship"),
    path("ships/<imo:imo>/loading-check/", loading.loading_check, name="loading-check"),
    path("ships/<imo:imo>/forecast/", forecast.forecast_page, name="forecast"),
    path("campaigns/<key:pk>/accept/", review.review, name="accept"),
    path("campaigns/<key:pk>/accept/completed/", review.save_details, name="accept-completed"),
    path("campaigns/<key:pk>/specification/", specification.specification, name="specification"),
    path("campaigns/<key:pk>/specification.pdf", specification.download_pdf, name="specification-pdf"),
    path("campaigns/<key:pk>/specification.xlsx", specification.download_xlsx, name="specification-xlsx"),
    path("campaigns/<key:pk>/reports/", reports.reports, name="reports"),
    path("campaigns/<key:pk>/reports/preview/", reports.preview, name="report-preview"),
    path("campaigns/<key:pk>/reports/preview/pdf/", reports.preview_pdf, name="report-preview-pdf"),
    path("reports/former-ships/", former_ships.former_ships, name="former-ships"),
    path("reports/<key:pk>/pdf/", reports.report_pdf, name="report-pdf"),
    path("reports/<key:pk>/revoke/", reports.revoke, name="report-revoke"),
    path("organisation/signing/", signing.signing, name="signing"),
    path("verify/", verify.find_report, name="verify-search"),
    re_path(_PUBLIC_REPORT + "$", verify.verify, name="verify"),
    re_path(_PUBLIC_REPORT + r"certificate\.pem$", verify.certificate, name="verify-certificate"),
]

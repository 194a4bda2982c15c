from django.urls import path

from surveys.api.base import route

from . import fleet, reports

urlpatterns = [
    path("fleet/", route(get=fleet.get_fleet), name="api-fleet"),
    path("ships/<imo:imo>/loading-check/", route(post=fleet.check_loading), name="api-loading-check"),
    path("reports/", route(get=reports.list_reports), name="api-reports"),
    path("reports/<key:pk>/", route(get=reports.get_report), name="api-report"),
    path("reports/<key:pk>/pdf/", route(get=reports.get_pdf), name="api-report-pdf"),
    path("reports/<key:pk>/revoke/", route(post=reports.revoke_report), name="api-revoke"),
    path(
        "campaigns/<key:pk>/reports/",
        route(get=reports.list_campaign_reports, post=reports.issue_report),
        name="api-campaign-reports",
    ),
]

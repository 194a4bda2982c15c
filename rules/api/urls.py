from django.urls import path

from surveys.api.base import route

from . import assessments, files, findings, workflow

urlpatterns = [
    path("campaigns/<key:pk>/assessment/", route(get=assessments.get_assessment), name="api-assessment"),
    path("campaigns/<key:pk>/assessment/retry/", route(post=assessments.retry_assessment), name="api-retry"),
    path("campaigns/<key:pk>/survey-file/", route(get=files.get_survey_file), name="api-survey-file"),
    path("campaigns/<key:pk>/workbook/", route(get=files.get_workbook), name="api-workbook"),
    path("campaigns/<key:pk>/accept/", route(post=workflow.accept), name="api-accept"),
    path("campaigns/<key:pk>/void/", route(post=workflow.void), name="api-void"),
    path("campaigns/<key:pk>/follow-up/", route(post=workflow.follow_up), name="api-follow-up"),
    path("campaigns/<key:pk>/replace/", route(post=workflow.open_replacement), name="api-replace"),
    path("ships/<imo:imo>/findings/", route(get=findings.list_findings), name="api-findings"),
    path(
        "ships/<imo:imo>/findings/withdraw/",
        route(post=findings.withdraw_findings),
        name="api-withdraw-findings",
    ),
    path("ships/<imo:imo>/findings/place/", route(post=findings.place_finding), name="api-place-finding"),
    path("ships/<imo:imo>/repair-visit/", route(post=findings.open_repair_visit), name="api-repair-visit"),
]

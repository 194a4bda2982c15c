from django.urls import path

from . import annex_1, findings

urlpatterns = [
    path("ships/<imo:imo>/findings/", findings.findings, name="findings"),
    path("ships/<imo:imo>/annex-1/", annex_1.annex_1, name="annex-1"),
]

from django.urls import path

from . import annex_1, overview

urlpatterns = [
    path("ships/<imo:imo>/", overview.overview, name="ship"),
    path("ships/<imo:imo>/annex-1/", annex_1.annex_1, name="annex-1"),
]

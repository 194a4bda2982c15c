from django.urls import path

from . import overview

urlpatterns = [
    path("ships/<imo:imo>/", overview.overview, name="ship"),
]

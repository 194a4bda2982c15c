from django.urls import path

from . import views

urlpatterns = [path("ships/<imo:imo>/", views.overview, name="ship")]

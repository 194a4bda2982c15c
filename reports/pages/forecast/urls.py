from django.urls import path

from . import views

urlpatterns = [path("ships/<imo:imo>/forecast/", views.forecast_page, name="forecast")]

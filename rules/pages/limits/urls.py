from django.urls import path

from . import views

urlpatterns = [
    path("ships/<imo:imo>/limits/", views.limits, name="limits"),
    path("ships/<imo:imo>/limits/workbook/", views.blank_workbook, name="limits-workbook"),
]

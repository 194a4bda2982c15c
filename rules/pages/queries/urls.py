from django.urls import path

from . import fields, views

urlpatterns = [
    path("campaigns/<key:pk>/queries/", views.page, name="queries"),
    path("campaigns/<key:pk>/queries/withdraw/", views.withdraw, name="queries-withdraw"),
    path("campaigns/<key:pk>/queries/repairs/", fields.repair_fields, name="queries-repairs"),
    path("ships/<imo:imo>/queries/frame-type/", fields.frame_type_fields, name="queries-frame-type"),
    path("ships/<imo:imo>/queries/particulars/", fields.particulars_fields, name="queries-particulars"),
]

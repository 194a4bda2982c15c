from django.urls import path

from . import exports, upload, views

urlpatterns = [
    path("campaigns/<key:pk>/readings/", views.readings, name="readings"),
    path("campaigns/<key:pk>/readings/check/", views.check, name="readings-check"),
    path("campaigns/<key:pk>/readings/save/", views.save, name="readings-save"),
    path("campaigns/<key:pk>/readings/upload/", upload.upload, name="readings-upload"),
    path("campaigns/<key:pk>/readings/upload/correct/", upload.correct, name="readings-correct"),
    path("campaigns/<key:pk>/readings/upload/confirm/", upload.confirm, name="readings-confirm"),
    path("campaigns/<key:pk>/readings/upload/cancel/", upload.cancel, name="readings-cancel"),
    path("campaigns/<key:pk>/readings/export/", exports.export, name="readings-export"),
]

from django.urls import path

from . import steps

urlpatterns = [
    path("campaigns/<key:pk>/submit/", steps.submit, name="submit"),
    path("campaigns/<key:pk>/void/", steps.void, name="void"),
    path("campaigns/<key:pk>/follow-up/", steps.follow_up, name="follow-up"),
    path("campaigns/<key:pk>/replace/", steps.replace, name="replace"),
    path("campaigns/<key:pk>/survey.json", steps.export, name="campaign-export"),
]

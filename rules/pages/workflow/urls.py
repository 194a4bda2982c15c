from django.urls import path

from . import views

urlpatterns = [
    path("campaigns/<key:pk>/submit/", views.submit, name="submit"),
    path("campaigns/<key:pk>/void/", views.void, name="void"),
    path("campaigns/<key:pk>/follow-up/", views.follow_up, name="follow-up"),
    path("campaigns/<key:pk>/replace/", views.replace, name="replace"),
    path("campaigns/<key:pk>/survey.json", views.export, name="campaign-export"),
]

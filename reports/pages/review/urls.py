from django.urls import path

from . import views

urlpatterns = [
    path("campaigns/<key:pk>/accept/", views.review, name="accept"),
    path("campaigns/<key:pk>/accept/completed/", views.save_details, name="accept-completed"),
]

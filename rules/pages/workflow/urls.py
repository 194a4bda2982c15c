from django.urls import path

from . import acceptance, steps, todo

urlpatterns = [
    path("todo/", todo.todo, name="todo"),
    path("campaigns/<key:pk>/submit/", steps.submit, name="submit"),
    path("campaigns/<key:pk>/accept/", acceptance.accept, name="accept"),
    path("campaigns/<key:pk>/accept/completed/", acceptance.complete, name="accept-completed"),
    path("campaigns/<key:pk>/void/", steps.void, name="void"),
    path("campaigns/<key:pk>/follow-up/", steps.follow_up, name="follow-up"),
    path("campaigns/<key:pk>/survey.json", steps.export, name="campaign-export"),
]

from django.urls import include, path

urlpatterns = [
    path("", include("surveys.pages.ship.urls")),
    path("", include("surveys.pages.ship_changes.urls")),
    path("", include("surveys.pages.workflow.urls")),
    path("", include("surveys.pages.people.urls")),
    path("", include("surveys.pages.help.urls")),
]

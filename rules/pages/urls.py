from django.urls import include, path

urlpatterns = [
    path("", include("rules.pages.workflow.urls")),
    path("", include("rules.pages.ship.urls")),
    path("", include("rules.pages.result.urls")),
    path("", include("rules.pages.queries.urls")),
    path("", include("rules.pages.repairs.urls")),
    path("", include("rules.pages.readings.urls")),
    path("", include("rules.pages.thickness.urls")),
    path("", include("rules.pages.limits.urls")),
]

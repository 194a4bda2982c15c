from django.urls import URLPattern, URLResolver, include, path

urlpatterns: list[URLPattern | URLResolver] = [
    path("", include("reports.pages.todo.urls")),
    path("", include("reports.pages.ship.urls")),
    path("", include("reports.pages.review.urls")),
    path("", include("reports.pages.issuing.urls")),
    path("", include("reports.pages.verify.urls")),
    path("", include("reports.pages.fleet.urls")),
    path("", include("reports.pages.specification.urls")),
    path("", include("reports.pages.forecast.urls")),
]

from django.urls import include, path

from surveys import admin

urlpatterns = [
    path("", include("surveys.pages.urls")),
    path("", include("rules.pages.urls")),
    path("", include("reports.pages.urls")),
    path("api/v1/", include("surveys.api.urls")),
    path("api/v1/", include("rules.api.urls")),
    path("api/v1/", include("reports.api.urls")),
    path("accounts/", include("surveys.pages.people.accounts")),
    path("admin/", admin.site.urls),
]

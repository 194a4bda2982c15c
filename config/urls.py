from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("surveys.pages.urls")),
    path("", include("rules.pages.urls")),
    path("", include("reports.pages.urls")),
    path("api/v1/", include("surveys.api.urls")),
    path("api/v1/", include("rules.api.urls")),
    path("api/v1/", include("reports.api.urls")),
    path("accounts/", include("allauth.urls")),
    path("admin/", admin.site.urls),
]

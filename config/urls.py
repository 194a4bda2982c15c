from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("surveys.pages.urls")),
    path("", include("rules.pages.urls")),
    path("", include("reports.pages.urls")),
    path("accounts/", include("allauth.urls")),
    path("admin/", admin.site.urls),
]

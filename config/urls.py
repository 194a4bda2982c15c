from django.urls import include, path

from config.production import health
from surveys import admin
from surveys.api.schema.views import docs

handler500 = "config.production.errors.server_error"

urlpatterns = [
    path("", include("surveys.pages.urls")),
    path("", include("rules.pages.urls")),
    path("", include("reports.pages.urls")),
    path("api/docs/", docs, name="api-docs"),
    path("api/v1/", include("surveys.api.urls")),
    path("api/v1/", include("rules.api.urls")),
    path("api/v1/", include("reports.api.urls")),
    path("accounts/", include("surveys.pages.people.accounts")),
    path("admin/", admin.site.urls),
    path("health/", health.health, name="health"),
    path("ready/", health.ready, name="ready"),
]

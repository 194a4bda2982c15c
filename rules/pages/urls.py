from django.urls import include, path

urlpatterns = [
    path("", include("rules.pages.workflow.urls")),
]

from django.urls import path

from . import views

urlpatterns = [
    path("help/", views.index, name="help"),
    path("help/files/<path:name>", views.file, name="help-file"),
    path("help/<path:name>/", views.page, name="help-page"),
]

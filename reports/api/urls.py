from django.urls import path

from surveys.api.base import route

from . import fleet

urlpatterns = [
    path("fleet/", route(get=fleet.get_fleet), name="api-fleet"),
    path("ships/<imo:imo>/loading-check/", route(post=fleet.check_loading), name="api-loading-check"),
]

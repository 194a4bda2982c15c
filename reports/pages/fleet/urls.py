from django.urls import path

from . import listing, loading

urlpatterns = [
    path("fleet/", listing.fleet, name="fleet"),
    path("fleet/status.xlsx", listing.fleet_xlsx, name="fleet-xlsx"),
    path("ships/<imo:imo>/loading-check/", loading.loading_check, name="loading-check"),
]

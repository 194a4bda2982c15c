from django.urls import path

from . import details, handover, home

urlpatterns = [
    path("", home.home, name="home"),
    path("ships/<imo:imo>/campaigns/new/", details.new, name="campaign-new"),
    path("campaigns/<key:pk>/details/", details.details, name="details"),
    path("campaigns/<key:pk>/return/", handover.send_back, name="return"),
    path("campaigns/<key:pk>/discard/", handover.discard, name="discard"),
]

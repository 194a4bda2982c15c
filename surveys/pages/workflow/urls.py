from django.urls import path

from . import attachments, details, handover, history, home

urlpatterns = [
    path("", home.home, name="home"),
    path("ships/<imo:imo>/campaigns/new/", details.new, name="campaign-new"),
    path("campaigns/<key:pk>/details/", details.details, name="details"),
    path("campaigns/<key:pk>/return/", handover.send_back, name="return"),
    path("campaigns/<key:pk>/discard/", handover.discard, name="discard"),
    path("campaigns/<key:pk>/files/", attachments.attachments, name="attachments"),
    path("campaigns/<key:pk>/files/remove/", attachments.remove, name="attachment-remove"),
    path("files/<key:pk>/", attachments.serve, name="attachment"),
    path("files/<key:pk>/thumbnail/", attachments.thumbnail, name="attachment-thumbnail"),
    path("ships/<imo:imo>/history/", history.of_ship, name="ship-history"),
    path("campaigns/<key:pk>/history/", history.of_campaign, name="campaign-history"),
    path("history/<key:pk>/", history.entry, name="history-entry"),
]

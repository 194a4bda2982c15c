from django.urls import path

from . import editor, others, overview, straps

urlpatterns = [
    path("campaigns/<key:pk>/repairs/", overview.page, name="repairs"),
    path("campaigns/<key:pk>/repairs/remove/", overview.remove, name="repairs-remove"),
    path("campaigns/<key:pk>/repairs/record/", editor.record, name="repairs-record"),
    path("campaigns/<key:pk>/repairs/ticked/", editor.ticked, name="repairs-ticked"),
    path("campaigns/<key:pk>/repairs/other/", others.page, name="repairs-other"),
    path("campaigns/<key:pk>/repairs/strap/", straps.add, name="strap-add"),
    path("campaigns/<key:pk>/repairs/strap/remove/", straps.remove, name="strap-remove"),
]

from django.urls import path

from . import campaign, frame, live, section

urlpatterns = [
    path("campaigns/<key:pk>/", campaign.page, name="campaign"),
    path("campaigns/<key:pk>/frame/", frame.page, name="frame"),
    path("campaigns/<key:pk>/section/", section.page, name="section"),
    path("campaigns/<key:pk>/pulse/", live.pulse, name="campaign-pulse"),
    path("campaigns/<key:pk>/retry/", live.retry, name="assessment-retry"),
]

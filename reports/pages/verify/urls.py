from django.urls import path, re_path

from . import views

_REPORT = r"^verify/(?P<token>[0-9A-Za-z_-]{1,64})/"

urlpatterns = [
    path("verify/", views.find_report, name="verify-search"),
    re_path(_REPORT + "$", views.verify, name="verify"),
    re_path(_REPORT + r"certificate\.pem$", views.certificate, name="verify-certificate"),
]

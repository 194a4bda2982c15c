"""List the django-allauth URLs that Hullbook uses. There is no sign-up, because users are invited."""

from allauth.account.urls import urlpatterns as account_patterns
from django.urls import include, path
from django.views.generic import RedirectView

_USED = {
    "account_login",
    "account_logout",
    "account_inactive",
    "account_reauthenticate",
    "account_change_password",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}

urlpatterns = [
    *(pattern for pattern in account_patterns if pattern.name in _USED),
    # allauth redirects to its own two-factor page. The profile shows the same, so it is used instead.
    path("2fa/", RedirectView.as_view(pattern_name="profile")),
    path("2fa/", include("allauth.mfa.urls")),
]

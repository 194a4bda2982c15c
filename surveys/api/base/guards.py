"""Who is calling, and how often."""

import re

from django.conf import settings
from knox.auth import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from surveys import rates

from .problems import Problem


class BearerToken(TokenAuthentication):  # type: ignore[misc]
    def authenticate_credentials(self, token: bytes) -> object:
        # knox hands the bytes to a decoder and to the database as they come.
        if not re.fullmatch(rb"[!-~]+", token):
            raise AuthenticationFailed
        return super().authenticate_credentials(token)


def limit_rate(request: Request) -> None:
    """One counter a minute for a user's reads, and one for the writes.

    DRF's throttles keep the time of every request, which at these rates costs more than the request.
    """
    kind = "reads" if request.method in SAFE_METHODS else "writes"
    limit = settings.API_RATE_LIMITS[kind]
    if not limit:
        return
    caller = request.user.pk or request.META.get("REMOTE_ADDR")
    if wait := rates.seconds_to_wait(f"api:{kind}:{caller}", limit):
        message = f"You may make {limit:,} {kind} a minute. Try again in {wait} s."
        raise Problem(429, message, {"Retry-After": str(wait)})

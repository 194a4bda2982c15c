"""Who is calling, and how often."""

import logging
import re
import time

from django.conf import settings
from django.core.cache import cache
from knox.auth import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from .problems import Problem

logger = logging.getLogger(__name__)
WINDOW_SECONDS = 60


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
    window, elapsed = divmod(int(time.time()), WINDOW_SECONDS)
    if _count(f"api-rate:{kind}:{request.user.pk or request.META.get('REMOTE_ADDR')}:{window}") > limit:
        wait = WINDOW_SECONDS - elapsed
        message = f"You may make {limit:,} {kind} a minute. Try again in {wait} s."
        raise Problem(429, message, {"Retry-After": str(wait)})


def _count(key: str) -> int:
    try:
        cache.add(key, 0, 2 * WINDOW_SECONDS)
        return cache.incr(key)
    except Exception as error:  # Each backend has its own. Uncounted is better than refused.
        logger.warning("The rate limit is not applied, because the cache failed: %s", error)
        return 0

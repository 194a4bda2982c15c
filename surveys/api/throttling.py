from django.conf import settings
from rest_framework.exceptions import Throttled
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from surveys import rates


class TooManyRequests(Throttled):
    extra_detail_singular = extra_detail_plural = "Try again in {wait} s."


class RequestsPerMinute(BaseThrottle):
    """This throttle counts each user's reads and writes separately.

    DRF's own throttles keep the time of every request, which at these rates costs more than the request.
    """

    def allow_request(self, request: Request, view: object) -> bool:
        kind = "reads" if request.method in SAFE_METHODS else "writes"
        limit = settings.API_RATE_LIMITS[kind]
        caller = request.user.pk or request.META.get("REMOTE_ADDR")
        if limit and (wait := rates.seconds_to_wait(f"api:{kind}:{caller}", limit)):
            raise TooManyRequests(wait, f"You may make {limit:,} {kind} a minute.")
        return True

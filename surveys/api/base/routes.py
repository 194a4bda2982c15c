"""Build the DRF view of an API address from its operations."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial
from typing import Any

from django.db import transaction
from django.http import HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response, patch_vary_headers
from rest_framework.exceptions import NotAcceptable
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.views import APIView

from surveys.records import InvalidInput

from . import idempotency
from .calls import Call, read_call
from .operations import Handler, Operation


def route(**operations: Operation) -> Handler:
    """Return the view for one URL. Each keyword is an HTTP method, and its value is the operation to run."""
    methods = [*operations, *(["head"] if "get" in operations else [])]
    is_public = all(operation.public for operation in operations.values())
    access: dict[str, Any] = {"authentication_classes": [], "permission_classes": []} if is_public else {}
    return Route.as_view(operations=operations, http_method_names=methods, **access)


class Route(APIView):
    operations: dict[str, Operation] = {}

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        """Raise an error if the caller lacks permission or is over the rate limit.

        DRF's content negotiation is skipped, because it would answer 406 before 401.
        """
        self.check_permissions(request)
        self.check_throttles(request)

    def serve(self, request: Request, **arguments: Any) -> HttpResponseBase:
        operation = self.operations.get(str(request.method).lower()) or self.operations["get"]
        if operation.response and not request._request.accepts("application/json"):
            raise NotAcceptable("This route replies with application/json. Allow it in your Accept header.")
        call = read_call(request, operation)
        key, prepare = idempotency.key_of(call), partial(_prepare, call, arguments)
        if call.faults:
            _check_access_and_state(call, prepare)
            raise InvalidInput(call.faults)
        response: HttpResponse = idempotency.run_once(call, key, prepare) if key else prepare()()
        response.setdefault("Cache-Control", "private, no-cache")
        patch_vary_headers(response, ["Authorization"])
        if request.method in SAFE_METHODS and "ETag" in response and "If-None-Match" in request.headers:
            return get_conditional_response(request._request, response["ETag"], response=response) or response
        return response

    get = post = put = patch = delete = serve


def _prepare(call: Call, arguments: dict[str, Any]) -> Callable[[], Any]:
    """Run the operation's `prepare` function, if any, and return its handler with all arguments bound."""
    operation = call.operation
    ready = {"prepared": operation.prepare(call, **arguments)} if operation.prepare else {}
    return partial(operation.handler, call, **arguments, **ready)


def _check_access_and_state(call: Call, prepare: Callable[[], Callable[[], Any]]) -> None:
    """Raise any 404, 403 or 409 that an invalid request also deserves, because these take priority over 400.

    Only the service makes those checks, so it is called with an empty body and then rolled back.
    """
    call.file = None  # A rollback would not take a file out of the storage.
    if call.operation.body:
        call.body = {}  # The service refuses this at once, after its other checks.
    writes = call.request.method not in SAFE_METHODS
    with transaction.atomic() if writes else nullcontext():
        with suppress(InvalidInput):
            prepare()()
        if writes:
            transaction.set_rollback(True)

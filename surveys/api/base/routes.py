"""From a request to its operation, and from a refusal to a problem."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.db import transaction
from django.http import Http404, HttpResponseBase
from django.utils.cache import get_conditional_response, patch_vary_headers
from rest_framework import exceptions
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.views import APIView

from surveys.errors import ChangedMeanwhile, WrongState
from surveys.records import InvalidInput

from . import idempotency
from .calls import Call, read_call
from .guards import BearerToken, limit_rate
from .operations import Handler, Operation
from .problems import Problem, problem


def route(**operations: Operation) -> Handler:
    """The view of one address. The keywords are HTTP methods."""
    attributes = {method: _method(operation) for method, operation in operations.items()}
    methods = [*operations, *(["head"] if "get" in operations else [])]
    view: Any = type("Route", (Route,), attributes | {"operations": operations, "http_method_names": methods})
    handler: Handler = view.as_view()
    return handler


def _method(operation: Operation) -> Any:
    return lambda view, request, **arguments: _serve(request, operation, arguments)


class Route(APIView):
    operations: dict[str, Operation]
    authentication_classes = [BearerToken]
    parser_classes = [MultiPartParser]

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if all(operation.public for operation in self.operations.values()):
            request.authenticators = ()
        elif not request.user.is_authenticated:
            raise exceptions.NotAuthenticated
        limit_rate(request)

    def handle_exception(self, exc: Exception) -> Any:
        match exc:
            case InvalidInput():
                return problem(400, exc.faults)
            case exceptions.NotAuthenticated() | exceptions.AuthenticationFailed():
                message = "Send a valid token as “Authorization: Bearer TOKEN”. An administrator issues it."
                return problem(401, message, {"WWW-Authenticate": "Bearer"})
            case PermissionDenied():
                return problem(403, str(exc) or "You may not do this.")
            case Http404():
                return problem(404, "There is nothing at this address that you may see.")
            case ChangedMeanwhile() if "If-Match" in self.request.headers:
                return problem(412, str(exc))
            case WrongState():
                return problem(409, str(exc))
            case Problem():
                return problem(exc.status, str(exc), exc.headers)
            case exceptions.APIException():
                return problem(exc.status_code, str(exc.detail))
            case SuspiciousOperation():
                return problem(400, "The request has too many parameters or parts, or one that is too long.")
        raise exc


def _serve(request: Request, operation: Operation, arguments: dict[str, Any]) -> HttpResponseBase:
    if operation.gives and not request._request.accepts("application/json"):
        raise Problem(406, "This route replies with application/json, which your Accept header rules out.")
    call = read_call(request, operation)
    key, prepare = idempotency.key_of(call), partial(_prepared, call, arguments)
    if call.faults:
        _rehearse(call, prepare)
        raise InvalidInput(call.faults)
    response: HttpResponseBase = idempotency.once(call, key, prepare) if key else prepare()()
    response.setdefault("Cache-Control", "private, no-cache")
    patch_vary_headers(response, ["Authorization"])
    if request.method in SAFE_METHODS and "ETag" in response:
        return _unless_known(request, response)
    return response


def _prepared(call: Call, arguments: dict[str, Any]) -> Callable[[], Any]:
    operation = call.operation
    ready = {"prepared": operation.prepare(call, **arguments)} if operation.prepare else {}
    return partial(operation.handler, call, **arguments, **ready)


def _rehearse(call: Call, prepare: Callable[[], Callable[[], Any]]) -> None:
    """Run a malformed request without its faulty parts, and keep nothing.

    Only the step knows whether the caller may act at all, and 404, 403 and 409 come before 400.
    """
    call.file = None  # A rollback would not take a file out of the storage.
    if call.operation.takes:
        call.body = {}  # The step refuses this at once, after its other checks.
    writes = call.request.method not in SAFE_METHODS
    with transaction.atomic() if writes else nullcontext():
        with suppress(InvalidInput):
            prepare()()
        if writes:
            transaction.set_rollback(True)


def _unless_known(request: Request, response: Any) -> HttpResponseBase:
    if "If-None-Match" not in request.headers:
        return response  # type: ignore[no-any-return]
    return get_conditional_response(request._request, response["ETag"], response=response) or response

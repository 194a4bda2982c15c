"""Answer every API error as application/problem+json (RFC 9457)."""

from collections.abc import Callable, Sequence
from http import HTTPStatus
from typing import Any, NotRequired

from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponseBase, JsonResponse
from rest_framework.exceptions import APIException, AuthenticationFailed, NotAuthenticated, Throttled
from typing_extensions import TypedDict

from surveys.errors import ChangedMeanwhile, WrongState
from surveys.records import Fault, InvalidInput

PROBLEM_TYPE = "application/problem+json"


class ProblemEntry(TypedDict):
    """An entry gives one error and its place: a JSON pointer, a parameter, or a cell of a sheet."""

    message: str
    pointer: NotRequired[str]
    parameter: NotRequired[str]
    sheet: NotRequired[str]
    row: NotRequired[int | None]
    column: NotRequired[str | None]


class ProblemReply(TypedDict):
    type: str
    title: str
    status: int
    detail: str
    errors: list[ProblemEntry]


class ParameterFault(Fault):
    """This is an error in a query parameter, form field or header, whose name is the only item of `path`."""

    @property
    def place(self) -> str:
        return str(self.path[0])

    def as_json(self) -> dict[str, str | int | None]:
        return {"parameter": self.place, "pointer": "", "message": self.message}


class Problem(APIException):
    """Raise this for an HTTP error status for which DRF has no exception of its own."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status_code = status


def problem(
    status: int, causes: str | Sequence[Fault], headers: dict[str, str] | None = None
) -> JsonResponse:
    faults = [Fault(causes)] if isinstance(causes, str) else causes
    more = f" ({len(faults) - 1:,} more under “errors”)" if len(faults) > 1 else ""
    body = {
        "type": "about:blank",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "detail": f"{faults[0]}{more}",
        "errors": [fault.as_json() for fault in faults],
    }
    return JsonResponse(body, status=status, content_type=PROBLEM_TYPE, headers=headers)


def exception_handler(error: Exception, context: dict[str, Any]) -> JsonResponse | None:
    """Return the reply to an exception that a route raised, or None if the exception is a crash."""
    match error:
        case InvalidInput():
            return problem(400, error.faults)
        case NotAuthenticated() | AuthenticationFailed():
            message = "Send a valid token as “Authorization: Bearer TOKEN”. An administrator issues it."
            return problem(401, message, {"WWW-Authenticate": "Bearer"})
        case PermissionDenied():
            return problem(403, str(error) or "You may not do this.")
        case Http404():
            return problem(404, "There is nothing at this address that you may see.")
        case ChangedMeanwhile() if "If-Match" in context["request"].headers:
            return problem(412, str(error))
        case WrongState():
            return problem(409, str(error))
        case Throttled():
            return problem(429, str(error), {"Retry-After": str(error.wait)})  # type: ignore[attr-defined]
        case APIException():
            return problem(error.status_code, str(error))
        case SuspiciousOperation():
            return problem(400, "The request has too many parameters or parts, or one that is too long.")
    return None


View = Callable[[HttpRequest], HttpResponseBase]

_NO_ROUTE = "There is no such route. Each starts with /api/v1/ and ends with a slash."
_CAUSES = {
    404: _NO_ROUTE,
    500: "Hullbook met a fault of its own, and has logged it. "
    "Try again, and tell the installation's operator if it stays.",
}


def problem_middleware(get_response: View) -> View:
    """Convert Django's own error pages under /api/, such as its 404 page, to application/problem+json."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        status = response.status_code
        if not request.path_info.startswith("/api/") or response.get("Content-Type") == PROBLEM_TYPE:
            return response
        if status == 301 and request.method not in ("GET", "HEAD"):
            # A client that followed the redirect would turn its write into a GET, and report success.
            return problem(404, _NO_ROUTE)
        if status >= 400:
            allowed = {"Allow": response["Allow"]} if "Allow" in response else None
            return problem(status, _CAUSES.get(status, f"{HTTPStatus(status).description}."), allowed)
        return response

    return middleware

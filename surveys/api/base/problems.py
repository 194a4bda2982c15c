"""Every error as application/problem+json (RFC 9457)."""

from collections.abc import Callable, Sequence
from http import HTTPStatus
from typing import NotRequired, TypedDict

from django.http import HttpRequest, HttpResponseBase, JsonResponse

from surveys.records import Fault

PROBLEM_TYPE = "application/problem+json"


class ProblemEntry(TypedDict):
    """A cause and its place: a JSON pointer into the body, a parameter or header, or a cell of a sheet."""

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
    """A fault of the query parameter, form field or header that the path names."""

    @property
    def place(self) -> str:
        return str(self.path[0])

    def as_json(self) -> dict[str, str | int | None]:
        return {"parameter": self.place, "pointer": "", "message": self.message}


class Problem(Exception):
    """A refusal that belongs to HTTP, not to a business step."""

    def __init__(self, status: int, message: str, headers: dict[str, str] | None = None) -> None:
        super().__init__(message)
        self.status, self.headers = status, headers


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


View = Callable[[HttpRequest], HttpResponseBase]

_NO_ROUTE = "There is no such route. Each starts with /api/v1/ and ends with a slash."
_CAUSES = {
    404: _NO_ROUTE,
    500: "Hullbook met a fault of its own, and has logged it. "
    "Try again, and tell the installation's operator if it stays.",
}


def problem_middleware(get_response: View) -> View:
    """The same form for the errors that Django answers itself: no route, a crash, a wrong host."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        status = response.status_code
        if not request.path_info.startswith("/api/") or response.get("Content-Type") == PROBLEM_TYPE:
            return response
        if status == 301 and request.method not in ("GET", "HEAD"):
            # Sent on to the address with its slash, a client would turn the write into a GET that succeeds.
            return problem(404, _NO_ROUTE)
        if status >= 400:
            allowed = {"Allow": response["Allow"]} if "Allow" in response else None
            return problem(status, _CAUSES.get(status, f"{HTTPStatus(status).description}."), allowed)
        return response

    return middleware

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from surveys.errors import WrongState


class PageMiddleware(LoginRequiredMiddleware):
    """Every page needs a login unless it says otherwise, and a step's refusal is a page, not a crash."""

    def handle_no_permission(self, request: HttpRequest, view_func: object) -> HttpResponseRedirect:
        response = super().handle_no_permission(request, view_func)  # type: ignore[arg-type]
        if "HX-Request" in request.headers:
            # htmx would swap the login page into a corner of this one. Reloading leads there properly.
            response.status_code = 401
            response["HX-Refresh"] = "true"
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, WrongState):
            return render(request, "409.html", {"exception": exception}, status=409)
        return None

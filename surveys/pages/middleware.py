from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render, resolve_url

from surveys.errors import WrongState

from .ship.effects import ConfirmationNeeded


class PageMiddleware(LoginRequiredMiddleware):
    """This requires a login for pages, and turns `WrongState` and `ConfirmationNeeded` into pages."""

    def handle_no_permission(self, request: HttpRequest, view_func: object) -> HttpResponseRedirect:
        response = super().handle_no_permission(request, view_func)  # type: ignore[arg-type]
        if "HX-Request" in request.headers:
            # htmx would insert the login page into this page, so a GET reloads the whole page instead.
            # A POST must not reload it, because js/login.js keeps what the user has typed.
            response.status_code = 401
            if request.method == "GET":
                response["HX-Refresh"] = "true"
        elif request.method == "POST":
            # After the login, return to the form's page, because its POST address may not allow a GET.
            # The login page redirects only to an address of this site.
            page = request.headers.get("Referer", "/")
            return redirect_to_login(page, f"{resolve_url(settings.LOGIN_URL)}?unsaved=yes")
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, WrongState):
            return render(request, "409.html", {"exception": exception}, status=409)
        if isinstance(exception, ConfirmationNeeded):
            return exception.page(request)
        return None

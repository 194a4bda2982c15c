from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET


@login_not_required
@require_GET
@never_cache
def state(request: HttpRequest) -> HttpResponse:
    """A page asks this before it sends a form: who is logged in now, and with which CSRF token."""
    return JsonResponse({"user": request.user.pk, "token": get_token(request)})


@require_GET
def resumed(request: HttpRequest) -> HttpResponse:
    """Where a login in a second tab ends."""
    return render(request, "account/resumed.html")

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
    """Return the logged-in user and the CSRF token, which a page checks before it sends a form."""
    return JsonResponse({"user": request.user.pk, "token": get_token(request)})


@require_GET
def resumed(request: HttpRequest) -> HttpResponse:
    """Tell a user who has logged in again in a second tab to go back to the first tab."""
    return render(request, "account/resumed.html")

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from surveys.models import User


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    """Send each party to where it works."""
    user = request.user
    if not isinstance(user, User):
        return redirect("account_login")
    if user.party is None and user.is_staff:
        return redirect("admin:index")
    return render(request, "base.html")

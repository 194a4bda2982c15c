"""Define the pages by which a visitor enters: the start page, the first setup and an invitation."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from surveys.models import Organisation, User
from surveys.pages.forms import faults_into, posted
from surveys.services.people import invitations, operator

from .forms import JoinForm, SetupForm

_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP", "Via")


def may_set_up(request: HttpRequest) -> bool:
    """Return whether to offer the first setup: only on the server's own machine, while there is no user.

    Behind a proxy every visitor seems to come from loopback, so any sign of a proxy closes the page.
    """
    hosts = (request.META.get("REMOTE_ADDR"), urlsplit(f"//{request.get_host()}").hostname)
    is_local = all(map(_is_loopback, hosts)) and not any(name in request.headers for name in _PROXY_HEADERS)
    return is_local and has_setup_page() and not User.objects.exists()


def has_setup_page() -> bool:
    return settings.EMBEDDED and _is_loopback(urlsplit(settings.SITE_URL).hostname)


def _is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ip_address(host or "").is_loopback
    except ValueError:
        return False


@login_not_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def setup(request: HttpRequest) -> HttpResponse:
    if not may_set_up(request):
        return render(request, "surveys/people/setup_closed.html", status=404)
    form = SetupForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            user = operator.set_up(form.cleaned_data["name"], form.person(), form.cleaned_data["email"])
            return _welcome(request, user)
    return render(request, "surveys/people/setup.html", {"form": form})


@login_not_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def join(request: HttpRequest, secret: str) -> HttpResponse:
    invitation, form = invitations.usable_invitation(secret), JoinForm(posted(request))
    if invitation and form.is_valid():
        with faults_into(form):
            return _welcome(request, invitations.join(secret, form.person()))
    context = {"invitation": invitation, "form": form, "spent": invitations.EXPIRED_MESSAGE}
    return render(request, "surveys/people/join.html", context, status=200 if invitation else 404)


def _welcome(request: HttpRequest, user: User) -> HttpResponse:
    auth.login(request, user)
    messages.success(request, f"Welcome to Hullbook. Your username is {user.username}.")
    return redirect("home")


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    """Redirect an owner to the fleet, a surveyor or a firm to the to-do list, and a visitor to the login."""
    user = request.user
    if not isinstance(user, User):
        return redirect("setup" if may_set_up(request) else "account_login")
    if user.party is None and user.is_staff:
        return redirect("admin:index")
    return redirect("fleet" if user.party == Organisation.Kind.OWNER else "todo")

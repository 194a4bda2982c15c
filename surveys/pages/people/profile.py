"""Define the pages on which users change their own name, reminders and e-mail address."""

from allauth.account.decorators import reauthentication_required
from allauth.mfa.utils import is_mfa_enabled
from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from surveys import notices, rates
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.services.people import addresses, members

from .forms import NewAddressForm, ProfileForm


@require_http_methods(["GET", "POST"])
def profile(request: Request) -> HttpResponse:
    user = request.user
    form = ProfileForm(
        posted(request), initial={name: getattr(user, name) for name in ProfileForm.base_fields}
    )
    if form.is_valid():
        with faults_into(form):
            members.edit_profile(user, **form.cleaned_data)
            messages.success(request, "Your profile is saved.")
            return redirect("profile")
    return render(
        request, "surveys/people/profile.html", {"form": form, "has_two_factor": is_mfa_enabled(user)}
    )


TRIES_PER_MINUTE = 5


@require_http_methods(["GET", "POST"])
@reauthentication_required  # type: ignore[untyped-decorator]
def change_address(request: Request) -> HttpResponse:
    form = NewAddressForm(posted(request))
    if form.is_valid():
        if rates.seconds_to_wait(f"address:{request.user.pk}", TRIES_PER_MINUTE):
            return render(request, "429.html", status=429)
        email = form.cleaned_data["email"]
        with faults_into(form):
            if not addresses.ask_to_change(request.user, email):
                return _changed(request)
            messages.info(request, f"A link is on its way to {email}. Open it to make that your address.")
            return redirect("profile")
    return render(
        request, "surveys/people/address.html", {"form": form, "by_link": notices.has_mail_server()}
    )


@require_http_methods(["GET", "POST"])
def confirm_address(request: Request) -> HttpResponse:
    key = request.GET.get("key", "")
    email = addresses.requested_address(request.user, key)
    form = forms.Form(posted(request))
    if form.is_valid():
        with faults_into(form):
            addresses.confirm(request.user, key)
            return _changed(request)
    return render(request, "surveys/people/address_confirm.html", {"form": form, "email": email})


def _changed(request: Request) -> HttpResponse:
    messages.success(request, f"Your e-mail address is now {request.user.email}.")
    return redirect("profile")

from allauth.mfa.utils import is_mfa_enabled
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.services.people import members

from .forms import ProfileForm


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

"""Provide the confirmation page for changing a survey's state. A form that is sent twice acts once."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from surveys import access
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.pages.forms import ConfirmationForm, faults_into, posted
from surveys.selectors import campaign_for

_STATE_MESSAGES = {
    "draft": "The survey is a draft, open for readings.",
    "submitted": "The survey has already been submitted, and is waiting for the surveyor.",
    "accepted": "The survey has already been accepted.",
    "void": "The survey has already been made void.",
}


class ReasonForm(ConfirmationForm):
    reason = forms.CharField(widget=forms.Textarea({"rows": 4, "autofocus": True}), max_length=2000)


def transition_page(
    request: Request,
    campaign: Campaign,
    form: forms.Form,
    confirm: Callable[..., HttpResponse],
    *,
    needs: str,
    template: str,
    context: Callable[[], dict[str, Any]] = dict,
) -> HttpResponse:
    """Show a form, and pass its valid values to `confirm` if the survey is still in the state `needs`."""
    if campaign.state == needs and form.is_valid():
        with faults_into(form):
            return confirm(**form.cleaned_data)
    if campaign.state != needs:  # A service reloads the campaign, so this also catches a lost race.
        messages.info(request, f"{_STATE_MESSAGES[campaign.state]} Nothing was changed.")
        return redirect(campaign)
    return render(request, template, {"campaign": campaign, "form": form, **context()})


def transition_page_with_reason(
    request: Request, pk: int, service: Callable[..., None], *, needs: str, template: str, done: str
) -> HttpResponse:
    """Ask the surveyor for a reason, call `service` with it, and go back to the survey."""
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)

    def confirm(reason: str, revision: int | None) -> HttpResponse:
        service(request.user, campaign, reason, revision=revision)
        messages.success(request, done)
        return redirect(campaign)

    form = ReasonForm(posted(request))
    return transition_page(request, campaign, form, confirm, needs=needs, template=template)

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
from surveys.pages.forms import faults_into, posted
from surveys.selectors import campaign_for

_STATE_MESSAGES = {
    "draft": "The survey is a draft, open for readings.",
    "submitted": "The survey has already been submitted, and is waiting for the surveyor.",
    "accepted": "The survey has already been accepted.",
    "void": "The survey has already been made void.",
}


class StepForm(forms.Form):
    """Confirms a change of a survey's state.

    It carries the survey's present revision, even after a refusal.
    """

    revision = forms.IntegerField(required=False, widget=forms.HiddenInput)


class ReasonForm(StepForm):
    reason = forms.CharField(widget=forms.Textarea({"rows": 4, "autofocus": True}), max_length=2000)


def step_page(
    request: Request,
    campaign: Campaign,
    form: forms.Form,
    take: Callable[..., HttpResponse],
    *,
    needs: str,
    template: str,
    context: Callable[[], dict[str, Any]] = dict,
) -> HttpResponse:
    """Show a form, or call `take` with its values if it is valid and the survey is in the state `needs`."""
    if campaign.state == needs and form.is_valid():
        with faults_into(form):
            return take(**form.cleaned_data)
    if campaign.state != needs:  # A step reads the campaign anew, so this also catches one that lost a race.
        messages.info(request, f"{_STATE_MESSAGES[campaign.state]} Nothing was changed.")
        return redirect(campaign)
    return render(request, template, {"campaign": campaign, "form": form, **context()})


def reasoned_step_page(
    request: Request, pk: int, step: Callable[..., None], *, needs: str, template: str, done: str
) -> HttpResponse:
    """Ask the surveyor for a reason, call the service `step` with it, and go back to the survey."""
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)

    def take(reason: str, revision: int | None) -> HttpResponse:
        step(request.user, campaign, reason, revision=revision)
        messages.success(request, done)
        return redirect(campaign)

    return step_page(request, campaign, ReasonForm(posted(request)), take, needs=needs, template=template)

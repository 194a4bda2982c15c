"""The page on which a surveyor sees what is about to be frozen, and accepts it."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from rules import engine
from rules.services import acceptance
from surveys import access, clock
from surveys.errors import ChangedMeanwhile
from surveys.models import Campaign
from surveys.pages.common import Request, campaign_for
from surveys.pages.forms import DateField, posted
from surveys.pages.workflow.steps import StepForm, step_page
from surveys.services import campaigns

from .outlook import outlook

TEMPLATE = "rules/workflow/accept.html"


class AcceptForm(forms.Form):
    #: These two say which result the surveyor saw.
    sha256 = forms.CharField(required=False, widget=forms.HiddenInput)
    as_of = forms.CharField(required=False, widget=forms.HiddenInput)
    workmanship_confirmed = forms.BooleanField(required=False)


class CompletionForm(StepForm):
    completed = DateField(label="Completion date")


@require_http_methods(["GET", "POST"])
def accept(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)

    def take(sha256: str, as_of: str, workmanship_confirmed: bool) -> HttpResponse:
        if as_of != clock.today().isoformat():
            raise ChangedMeanwhile("The result that you saw was of another day. Look at today's.")
        acceptance.accept(request.user, campaign, workmanship_confirmed=workmanship_confirmed, sha256=sha256)
        messages.success(request, "The campaign is accepted, and its result is frozen.")
        return redirect("reports", pk)

    return step_page(
        request,
        campaign,
        AcceptForm(posted(request)),
        take,
        needs=Campaign.State.SUBMITTED,
        template=TEMPLATE,
        context=lambda: _context(campaign, CompletionForm(initial={"completed": clock.today()})),
    )


@require_http_methods(["GET", "POST"])
def complete(request: Request, pk: int) -> HttpResponse:
    """The date bears on the result, so it is saved and assessed before the campaign can be accepted."""
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)
    if request.method == "GET" or campaign.completed:
        return redirect("accept", pk)

    def take(completed: date, revision: int | None) -> HttpResponse:
        campaigns.edit_campaign(request.user, campaign, {"completed": completed}, revision=revision)
        return redirect("accept", pk)

    form = CompletionForm(request.POST)
    return step_page(
        request,
        campaign,
        form,
        take,
        needs=Campaign.State.SUBMITTED,
        template=TEMPLATE,
        context=lambda: _context(campaign, form),
    )


def _context(campaign: Campaign, completion: CompletionForm) -> dict[str, Any]:
    repairs = list(campaign.repairs.values_list("kind", "frame"))
    return outlook(campaign) | {
        "completion": completion,
        "approval": campaign.firm_approval(),
        "repairs": len(repairs),
        "workmanship": engine.workmanship(kind for kind, frame in repairs if frame is not None),
    }

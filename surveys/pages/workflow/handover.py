"""Returning a campaign, and discarding a draft."""

from contextlib import suppress

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from surveys import access
from surveys.models import Campaign
from surveys.pages.common import Request, campaign_for
from surveys.pages.forms import posted
from surveys.steps import campaigns, handover

from .steps import ReasonForm, StepForm, step_page


@require_http_methods(["GET", "POST"])
def send_back(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)

    def take(reason: str, revision: int | None) -> HttpResponse:
        handover.send_back(request.user, campaign, reason, revision=revision)
        messages.success(request, "The campaign is a draft again, so its readings can be changed.")
        return redirect(campaign)

    form, template = ReasonForm(posted(request)), "surveys/workflow/return.html"
    return step_page(request, campaign, form, take, needs=Campaign.State.SUBMITTED, template=template)


@require_http_methods(["GET", "POST"])
def discard(request: Request, pk: int) -> HttpResponse:
    if imo := request.session.get("discarded", {}).get(str(pk)):
        messages.info(request, "The draft has already been discarded.")
        return redirect("ship", imo)
    campaign = campaign_for(request.user, pk)
    ship = campaign.ship
    access.require_manager(request.user, ship)

    def take(revision: int | None) -> HttpResponse:
        with suppress(Http404):  # Gone already, if the other click of two was quicker.
            campaigns.discard_campaign(request.user, campaign, revision=revision)
        request.session["discarded"] = {str(pk): ship.imo}
        messages.success(request, "The draft is discarded. The ship's history keeps what it held.")
        return redirect(ship)

    form, template = StepForm(posted(request)), "surveys/workflow/discard.html"
    return step_page(request, campaign, form, take, needs=Campaign.State.DRAFT, template=template)

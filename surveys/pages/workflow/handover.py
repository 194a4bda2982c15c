"""Define the pages that return a submitted campaign to its firm, and that discard a draft."""

from contextlib import suppress

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from surveys import access
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.pages.forms import ConfirmationForm, posted
from surveys.selectors import campaign_for
from surveys.services import campaigns, handover

from .transitions import transition_page, transition_page_with_reason


@require_http_methods(["GET", "POST"])
def send_back(request: Request, pk: int) -> HttpResponse:
    return transition_page_with_reason(
        request,
        pk,
        handover.send_back,
        needs=Campaign.State.SUBMITTED,
        template="surveys/workflow/return.html",
        done="The survey is a draft again, so its readings can be changed.",
    )


@require_http_methods(["GET", "POST"])
def discard(request: Request, pk: int) -> HttpResponse:
    if imo := request.session.get("discarded", {}).get(str(pk)):
        messages.info(request, "The draft has already been discarded.")
        return redirect("ship", imo)
    campaign = campaign_for(request.user, pk)
    ship = campaign.ship
    access.require_manager(request.user, ship)

    def confirm(revision: int | None) -> HttpResponse:
        with suppress(Http404):  # After a double click, the first request may have discarded it already.
            campaigns.discard_campaign(request.user, campaign, revision=revision)
        request.session["discarded"] = {str(pk): ship.imo}
        messages.success(request, "The draft is discarded. The ship's history keeps a record of it.")
        return redirect(ship)

    form, template = ConfirmationForm(posted(request)), "surveys/workflow/discard.html"
    return transition_page(request, campaign, form, confirm, needs=Campaign.State.DRAFT, template=template)

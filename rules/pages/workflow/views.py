from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from rules.services import acceptance, assessments, corrections
from surveys import access
from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.pages.common import Request, download
from surveys.pages.forms import ConfirmationForm, posted
from surveys.pages.workflow.transitions import transition_page, transition_page_with_reason
from surveys.selectors import campaign_for
from surveys.services import handover

from .summary import summary_context


@require_http_methods(["GET", "POST"])
def submit(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_submitter(request.user, campaign)

    def confirm(revision: int | None) -> HttpResponse:
        handover.submit(request.user, campaign, revision=revision)
        messages.success(request, "The survey is submitted. The surveyor will review it.")
        return redirect(campaign)

    return transition_page(
        request,
        campaign,
        ConfirmationForm(posted(request)),
        confirm,
        needs=Campaign.State.DRAFT,
        template="rules/workflow/submit.html",
        context=lambda: summary_context(campaign),
    )


@require_http_methods(["GET", "POST"])
def void(request: Request, pk: int) -> HttpResponse:
    return transition_page_with_reason(
        request,
        pk,
        acceptance.void,
        needs=Campaign.State.ACCEPTED,
        template="rules/workflow/void.html",
        done="The survey is void. It no longer counts for the ship's status.",
    )


@require_http_methods(["GET", "POST"])
def follow_up(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)

    def existing() -> HttpResponse | None:
        if found := campaign.correction:
            messages.info(request, "The survey already has this follow-up.")
            return redirect(found)
        return None

    def confirm(revision: int | None) -> HttpResponse:
        try:
            opened = corrections.open_follow_up(request.user, campaign)
        except WrongState:
            if response := existing():
                return response
            raise
        messages.success(
            request, "This follow-up is a draft copy. Change what is needed, then review and sign it."
        )
        return redirect(opened)

    form, template = ConfirmationForm(posted(request)), "rules/workflow/follow_up.html"
    return existing() or transition_page(
        request, campaign, form, confirm, needs=Campaign.State.ACCEPTED, template=template
    )


@require_http_methods(["GET", "POST"])
def replace(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)

    def confirm(revision: int | None) -> HttpResponse:
        opened = corrections.open_replacement(request.user, campaign, {})
        messages.success(
            request, "This is a draft copy. Correct its date or kind here, then review and sign it."
        )
        return redirect("details", opened.pk)

    form, template = ConfirmationForm(posted(request)), "rules/workflow/replace.html"
    return transition_page(request, campaign, form, confirm, needs=Campaign.State.ACCEPTED, template=template)


@require_safe
def export(request: Request, pk: int) -> FileResponse:
    """Download the exact survey file that was assessed, so that its SHA-256 matches the report."""
    campaign = campaign_for(request.user, pk)
    text = assessments.assessment_of(campaign).survey_text
    return download(text.encode(), f"{campaign.ship.imo}-campaign-{pk}.json", "application/json")

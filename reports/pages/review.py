"""On this page a surveyor reviews a survey, accepts it and signs its report."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from reports import issuing
from reports.issuing.warnings import issuing_warnings
from reports.pages.reports import IssueForm
from rules import engine
from rules.pages.workflow.summary import summary_context
from rules.services import acceptance, assessments
from surveys import access, clock
from surveys.errors import ChangedMeanwhile, WrongState
from surveys.models import Campaign, User
from surveys.pages.common import Request
from surveys.pages.forms import ConfirmationForm, DateField, posted
from surveys.pages.ship.effects import confirming_effects
from surveys.pages.ship.fields import YesNoUnknown
from surveys.pages.ship.particulars import hold_flooding_field
from surveys.pages.workflow.transitions import transition_page
from surveys.selectors import campaign_for
from surveys.services import campaigns, handover, ships
from surveys.services.common import locked

TEMPLATE = "reports/review/review.html"


class AcceptForm(IssueForm):
    #: `sha256` and `as_of` identify the result that the surveyor saw.
    sha256 = forms.CharField(required=False, widget=forms.HiddenInput)
    as_of = forms.CharField(required=False, widget=forms.HiddenInput)
    workmanship_confirmed = forms.BooleanField(required=False)
    #: This is set if the surveyor used the button that also signs the report.
    sign = forms.BooleanField(required=False)


class MissingDetailsForm(ConfirmationForm):
    """This form asks for the details that can change the result and that are not yet on record."""

    def __init__(self, campaign: Campaign, data: Any = None) -> None:
        super().__init__(data)
        if campaign.completed is None:
            self.fields["completed"] = DateField(label="Completion date", initial=clock.today())
        if campaign.bottom_inspection is None:
            choices = [("", "Not recorded"), ("dry_dock", "In dry dock"), ("afloat", "Afloat")]
            self.fields["bottom_inspection"] = forms.ChoiceField(choices=choices, required=False)
        if campaign.ship.lacks_hold_flooding_answer:
            field = self.fields["withstands_hold_flooding"] = hold_flooding_field()
            field.initial = YesNoUnknown.UNKNOWN


@require_http_methods(["GET", "POST"])
def review(request: Request, pk: int) -> HttpResponse:
    """Show a survey for review, and on POST accept it and, if asked, request its report.

    A draft is submitted first, if the user may submit it.
    """
    user, campaign = request.user, campaign_for(request.user, pk)
    access.require_manager(user, campaign.ship)

    def confirm(sha256: str, as_of: str, workmanship_confirmed: bool, sign: bool, place: str) -> HttpResponse:
        if as_of != clock.today().isoformat():
            raise ChangedMeanwhile("The result that you saw was of another day. Check today's result.")
        _submit_and_accept(user, campaign, sha256, workmanship_confirmed)
        messages.success(request, "The survey is accepted, and its result is frozen.")
        if sign:
            try:
                issuing.request_report(user, campaign, place)
            except WrongState as error:
                messages.error(request, f"The report was not issued. {error}")
        return redirect("reports", pk)

    return transition_page(
        request,
        campaign,
        AcceptForm(posted(request), initial={"place": campaign.place}),
        confirm,
        needs=_reviewable_state(user, campaign),
        template=TEMPLATE,
        context=lambda: _context(campaign, MissingDetailsForm(campaign)),
    )


@require_http_methods(["GET", "POST"])
def save_details(request: Request, pk: int) -> HttpResponse:
    """Save the details that were missing, so that the survey is assessed with them before it is accepted."""
    user, campaign = request.user, campaign_for(request.user, pk)
    access.require_manager(user, campaign.ship)
    if request.method == "GET":
        return redirect("accept", pk)

    def confirm(
        revision: int | None, withstands_hold_flooding: bool | None = None, **details: Any
    ) -> HttpResponse:
        with confirming_effects(request, campaign.ship):
            if given := {key: value for key, value in details.items() if value}:
                campaigns.edit_campaign(user, campaign, given, revision=revision)
            if withstands_hold_flooding is not None:
                with locked(ship := campaign.ship):
                    answer = {"withstands_hold_flooding": withstands_hold_flooding}
                    ships.edit_ship(user, ship, ship.record().as_json() | answer)
        return redirect("accept", pk)

    form = MissingDetailsForm(campaign, request.POST)
    return transition_page(
        request,
        campaign,
        form,
        confirm,
        needs=_reviewable_state(user, campaign),
        template=TEMPLATE,
        context=lambda: _context(campaign, form),
    )


def _reviewable_state(user: User, campaign: Campaign) -> str:
    may_submit = campaign.state == Campaign.State.DRAFT and access.can_submit(user, campaign)
    return Campaign.State.DRAFT if may_submit else Campaign.State.SUBMITTED


def _submit_and_accept(user: User, campaign: Campaign, sha256: str, workmanship_confirmed: bool) -> None:
    """Submit the survey if it is a draft, and accept it. If acceptance is refused, it stays a draft."""
    assessments.assessment_of(campaign)  # Outside the transaction, so that a refusal leaves it queued.
    try:
        with transaction.atomic():
            if campaign.state == Campaign.State.DRAFT:
                handover.submit(user, campaign, notify=False)
            acceptance.accept(user, campaign, workmanship_confirmed=workmanship_confirmed, sha256=sha256)
    finally:
        campaign.refresh_from_db()


def _context(campaign: Campaign, details: MissingDetailsForm) -> dict[str, Any]:
    repairs = list(campaign.repairs.values_list("kind", "frame"))
    context = summary_context(campaign)
    assessment = context["assessment"]
    return context | {
        "details": details,
        "approval": campaign.firm_approval(),
        "repairs": len(repairs),
        "workmanship": engine.workmanship(kind for kind, frame in repairs if frame is not None),
        "issuing_warnings": issuing_warnings(assessment.result if assessment.state == "done" else None),
    }

"""These views list, preview, issue, download and revoke a campaign's reports."""

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from reports import issuing
from reports.issuing import keys, previews, revoking
from reports.issuing.services import live_report, why_not_issuable
from reports.issuing.validity import report_validity, reportable
from reports.issuing.warnings import issuing_warnings
from reports.models import Report
from surveys import access
from surveys.errors import WrongState
from surveys.models import Campaign, Organisation, User
from surveys.pages.common import Request, download
from surveys.pages.forms import faults_into, posted
from surveys.selectors import campaign_for


def report_for(user: User, pk: int) -> Report:
    return get_object_or_404(
        Report.objects.visible_to(user).select_related("campaign__ship", "society"), pk=pk
    )


def pdf_download(report: Report) -> FileResponse:
    name = f"{report.number}-IMO{report.campaign.ship.imo}.pdf"
    return download(issuing.stored_pdf(report), name, "application/pdf")


class IssueForm(forms.Form):
    place = forms.CharField(label="Place of issue", required=False, max_length=100)


class RevocationForm(forms.Form):
    reason = forms.CharField(
        widget=forms.Textarea({"rows": 3}), help_text="The owner sees it. The verification page omits it."
    )


@require_http_methods(["GET", "HEAD", "POST"])
def reports(request: Request, pk: int) -> HttpResponse:
    user, campaign = request.user, campaign_for(request.user, pk)
    access.require(user.party != Organisation.Kind.FIRM, "Reports are for the class society and the owner.")
    form = IssueForm(posted(request), initial={"place": campaign.place})
    if form.is_valid():
        try:
            issuing.request_report(user, campaign, form.cleaned_data["place"])
        except WrongState as error:
            messages.error(request, str(error))
        return redirect("reports", pk)

    rows = list(Report.objects.visible_to(user).filter(campaign=campaign).select_related("key", "society"))
    manages, key = access.can_manage(user, campaign.ship), keys.key_in_use(campaign.ship.society)
    context = {
        "campaign": campaign,
        "form": form,
        "manages": manages,
        "request_under_way": rows[0] if rows and not rows[0].is_signed else None,
        "signed": [
            (each, report_validity(each), revoking.may_revoke(user, each)) for each in rows if each.is_signed
        ],
        "live": live_report(campaign),
        "later": _replaced_by(campaign),
        "refusal": why_not_issuable(campaign, campaign.ship.society),
        "issuing_warnings": _warnings(campaign) if manages else [],
        "self_issued": key is None or key.signer.authority is None,
        "preview": previews.present_preview(campaign) if manages and campaign.is_open else None,
    }
    return render(request, "reports/issuing/reports.html", context)


def _warnings(campaign: Campaign) -> list[str]:
    is_issuable = campaign.state == Campaign.State.ACCEPTED and not live_report(campaign)
    return issuing_warnings(campaign.snapshot.result) if is_issuable else []


def _replaced_by(campaign: Campaign) -> Campaign | None:
    if campaign.state != Campaign.State.ACCEPTED or campaign in reportable(campaign.ship):
        return None
    return campaign.ship.campaigns.in_force().first()


@require_POST
def preview(request: Request, pk: int) -> HttpResponse:
    try:
        previews.request_preview(request.user, campaign_for(request.user, pk))
    except WrongState as error:
        messages.error(request, str(error))
    return redirect("reports", pk)


@require_safe
def preview_pdf(request: Request, pk: int) -> HttpResponseBase:
    campaign = campaign_for(request.user, pk)
    access.require_manager(request.user, campaign.ship)
    printed = previews.present_preview(campaign)
    if printed is None or printed.pdf is None:
        raise WrongState("There is no preview of the survey's present data. Ask for one on its Reports tab.")
    return download(bytes(printed.pdf), f"DRAFT-IMO{campaign.ship.imo}.pdf", "application/pdf")


@require_safe
def report_pdf(request: Request, pk: int) -> HttpResponseBase:
    return pdf_download(report_for(request.user, pk))


@require_http_methods(["GET", "HEAD", "POST"])
def revoke(request: Request, pk: int) -> HttpResponse:
    report = report_for(request.user, pk)
    revoking.require_revoker(request.user, report)
    form = RevocationForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            revoking.revoke(request.user, report, form.cleaned_data["reason"])
            messages.success(request, f"{report} is revoked.")
            in_class = access.can_manage(request.user, report.campaign.ship)
            return redirect("reports", report.campaign_id) if in_class else redirect("former-ships")
    return render(request, "reports/issuing/revoke.html", {"report": report, "form": form})

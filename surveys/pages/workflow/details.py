"""Define the pages that open a campaign and change its details."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from surveys import access
from surveys.errors import ChangedMeanwhile
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.selectors import campaign_for, managed_ship_for
from surveys.services import campaigns
from surveys.services.common import locked, require_state

from .forms import DetailsForm


@require_http_methods(["GET", "POST"])
def new(request: Request, imo: str) -> HttpResponse:
    ship = managed_ship_for(request.user, imo)
    form = DetailsForm(posted(request), request.user, ship)
    if form.is_valid():
        with faults_into(form), locked(ship):
            # The form names the latest open campaign, so that a form that is sent twice opens only one.
            latest = ship.campaigns.open().first()
            if latest and request.POST.get("latest", str(latest.pk)) != str(latest.pk):
                raise ChangedMeanwhile(
                    f"“{latest}” has been opened since you loaded this page. "
                    "Use that one, or send this form again to open another."
                )
            data = form.changes()
            firm = data.pop("firm", None)
            campaign = campaigns.open_campaign(request.user, ship, data, firm)
            messages.success(request, "The survey is open for readings.")
            return redirect(campaign)
    context = {"ship": ship, "form": form, "under_way": list(ship.campaigns.open())}
    return render(request, "surveys/workflow/new.html", context)


@require_http_methods(["GET", "POST"])
def details(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    form = DetailsForm(posted(request), request.user, campaign.ship, campaign)
    if form.is_bound:
        access.require_readings_writer(request.user, campaign)
        require_state(campaign, *campaign.OPEN_STATES, to="change its details")
        if not form.is_editable:
            require_state(campaign, campaign.State.DRAFT, to="change the firm's details")
    if form.is_valid():
        with faults_into(form):
            if request.POST.get("seen") != form.fingerprint and form.has_changed():
                raise ChangedMeanwhile(_conflict(form))
            campaigns.edit_campaign(request.user, campaign, form.changes(), revision=campaign.revision)
            messages.success(request, "The details are saved.")
            return redirect("details", pk)
    context = {
        "campaign": campaign,
        "form": form,
        "stored": {
            title: [(field.label, form.stored_words(field.name)) for field in fields]
            for title, fields in form.groups().items()
        },
    }
    return render(request, "surveys/workflow/details.html", context)


def _conflict(form: DetailsForm) -> str:
    stored = "; ".join(f"{form[name].label}: {form.stored_words(name)}" for name in form.changed_data)
    return (
        f"Someone changed the details after you loaded them. They now differ from yours in: {stored}. "
        "Save again to put yours in their place."
    )

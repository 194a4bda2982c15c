"""Define the pages on which a class society manages the owners and firms that it works with."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from surveys import access
from surveys.models import Organisation, Partnership, User
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.services.people import invitations, partners

from .forms import AddressForm, CodeForm, FirmForm, OwnerForm
from .organisation import after_inviting, show_once

_FORMS: dict[str, type[OwnerForm]] = {Organisation.Kind.OWNER: OwnerForm, Organisation.Kind.FIRM: FirmForm}


def _partnership_for(user: User, pk: int) -> Partnership:
    partnership = get_object_or_404(
        Partnership.objects.visible_to(user).select_related("partner"), partner=pk
    )
    access.require_surveyor(user)
    return partnership


@require_http_methods(["GET", "POST"])
def new(request: Request, kind: Organisation.Kind) -> HttpResponse:
    access.require_surveyor(request.user)
    form = _FORMS[kind](posted(request))
    if form.is_valid():
        with faults_into(form):
            return _added(request, partners.add_partner(request.user, kind, **form.cleaned_data))
    return render(request, "surveys/people/partner_new.html", {"form": form, "noun": kind.label.lower()})


@require_http_methods(["GET", "POST"])
def by_code(request: Request) -> HttpResponse:
    access.require_surveyor(request.user)
    form = CodeForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            return _added(request, partners.add_by_code(request.user, form.cleaned_data["code"]))
    return render(request, "surveys/people/partner_code.html", {"form": form})


def _added(request: Request, partnership: Partnership) -> HttpResponse:
    messages.success(request, f"Your society now works with {partnership.partner}.")
    return redirect("organisation")


@require_POST
def make_code(request: Request) -> HttpResponse:
    note = f"Give this code to the class society. It works once, for {partners.CODE_LIFETIME.days} days."
    return show_once(request, note, partners.make_code(request.user))


@require_http_methods(["GET", "POST"])
def partner(request: Request, pk: int) -> HttpResponse:
    partnership = _partnership_for(request.user, pk)
    found = partnership.partner
    if "remove" in request.POST:
        partners.remove_partner(request.user, partnership)
        messages.success(request, f"Your society no longer works with {found}.")
        return redirect("organisation")
    is_managed = invitations.is_managed_by(found, partnership.society_id)
    form = _FORMS[found.kind](posted(request), initial=partners.values_of(partnership))
    form.fields["name"].disabled = not is_managed
    if form.is_valid():
        with faults_into(form):
            partners.edit_partner(request.user, partnership, **form.cleaned_data)
            messages.success(request, f"{form.cleaned_data['name']} is saved.")
            return redirect("organisation")
    context = {
        "form": form,
        "partner": found,
        "is_managed": is_managed,
        "is_editable": is_managed or found.kind == Organisation.Kind.FIRM,
        "has_users": found.users.exists(),
        "is_removable": partners.why_not_removable(partnership) is None,
    }
    return render(request, "surveys/people/partner.html", context)


@require_http_methods(["GET", "POST"])
def invite(request: Request, pk: int) -> HttpResponse:
    found = _partnership_for(request.user, pk).partner
    refusal = "Your society's administrator may invite only the first user of a partner that is yours alone."
    access.require(invitations.may_invite(request.user, found), refusal)
    form = AddressForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            email, role = form.cleaned_data["email"], User.Role.ADMINISTRATOR
            return after_inviting(request, invitations.invite(request.user, found, email, role))
    return render(request, "surveys/people/partner_invite.html", {"form": form, "partner": found})

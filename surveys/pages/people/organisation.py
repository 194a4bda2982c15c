from allauth.mfa.models import Authenticator
from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from surveys import access
from surveys.models import Organisation, Partnership, User
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.services.people import invitations, members, tokens
from surveys.services.people.common import organisation_of

from .forms import InviteForm, RoleForm, TokenForm


def show_once(request: Request, note: str, secret: str) -> HttpResponse:
    """Redirect to the organisation's page, which then shows a secret, such as a new token, only once."""
    request.session["shown_once"] = {"note": note, "secret": secret}
    return redirect("organisation")


def after_inviting(request: Request, invited: invitations.InvitationLink) -> HttpResponse:
    if invited.link:
        note = f"No mail server took the invitation, so pass this link to {invited.email} yourself."
        return show_once(request, note, invited.link)
    messages.success(request, f"The invitation is on its way to {invited.email}.")
    return redirect("organisation")


@never_cache
@require_safe
def organisation(request: Request) -> HttpResponse:
    user = request.user
    if (own := user.organisation) is None:
        raise Http404
    two_factor = Exists(Authenticator.objects.filter(user=OuterRef("pk"), type=Authenticator.Type.TOTP))
    partnerships = (
        Partnership.objects.visible_to(user)
        .select_related("partner")
        .annotate(has_users=Exists(User.objects.filter(organisation=OuterRef("partner"))))
        .order_by("partner__name")
    )
    context = {
        "organisation": own,
        "shown_once": request.session.pop("shown_once", None),
        "members": own.users.filter(is_active=True)
        .annotate(has_two_factor=two_factor)
        .order_by("last_name", "pk"),
        "invitations": own.invitations.all() if user.is_administrator else (),
        "tokens": tokens.tokens_of(user) if user.is_administrator else (),
        "owners": partnerships.filter(partner__kind=Organisation.Kind.OWNER),
        "firms": partnerships.filter(partner__kind=Organisation.Kind.FIRM),
        "societies": Partnership.objects.filter(partner=own)
        .select_related("society")
        .order_by("society__name"),
    }
    return render(request, "surveys/people/organisation.html", context)


@require_http_methods(["GET", "POST"])
def invite(request: Request) -> HttpResponse:
    access.require_administrator(request.user)
    form = InviteForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            invited = invitations.invite(request.user, organisation_of(request.user), **form.cleaned_data)
            return after_inviting(request, invited)
    return render(request, "surveys/people/invite.html", {"form": form})


@require_POST
def withdraw(request: Request, pk: int) -> HttpResponse:
    access.require_administrator(request.user)
    if invitation := organisation_of(request.user).invitations.filter(pk=pk).first():
        invitations.withdraw(request.user, invitation)
    messages.success(request, "That invitation's link no longer works.")
    return redirect("organisation")


@require_http_methods(["GET", "POST"])
def member(request: Request, pk: int) -> HttpResponse:
    user = request.user
    found = get_object_or_404(User.objects.filter(organisation__users=user), pk=pk)
    access.require_administrator(user)
    if not found.is_active:
        messages.info(request, f"{found} has already been removed.")
        return redirect("organisation")
    removing = "remove" in request.POST
    form = RoleForm({"role": found.role} if removing else posted(request), initial={"role": found.role})
    if form.is_valid():
        with faults_into(form):
            if removing:
                members.remove_user(user, found)
                messages.success(request, f"{found} is removed.")
                return redirect("home" if found == user else "organisation")
            members.change_role(user, found, form.cleaned_data["role"])
            messages.success(request, f"The role of {found} is now {found.role}.")
            return redirect("organisation")
    return render(request, "surveys/people/member.html", {"form": form, "member": found})


@require_http_methods(["GET", "POST"])
def issue_token(request: Request) -> HttpResponse:
    access.require_administrator(request.user)
    form = TokenForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            name = form.cleaned_data["name"]
            return show_once(
                request, f"This is the API token “{name}”.", tokens.issue_token(request.user, name)
            )
    return render(request, "surveys/people/token_new.html", {"form": form})


@require_POST
def revoke_token(request: Request, digest: str) -> HttpResponse:
    tokens.revoke_token(request.user, digest)
    messages.success(request, "That token no longer works.")
    return redirect("organisation")

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from surveys import access
from surveys.errors import WrongState
from surveys.models import Ship
from surveys.models.ship_copies import apply_ship_copies
from surveys.pages.common import Request, paginate
from surveys.pages.forms import ConfirmationForm, faults_into, posted
from surveys.pages.ship.search import matching_ships, search_text
from surveys.selectors import managed_ship_for, ship_for
from surveys.services import ship_removal, transfers

from .forms import ArchiveForm, ChangeOwnerForm, ImoForm, TakeOverForm

PAGE_SIZE = 50


def _page(request: Request, name: str, ship: Ship, **context: Any) -> HttpResponse:
    return render(request, f"surveys/ship_changes/{name}.html", {"ship": ship, **context})


@require_safe
def class_and_owner(request: Request, imo: str) -> HttpResponse:
    ship = managed_ship_for(request.user, imo)
    return _page(
        request,
        "class_and_owner",
        ship,
        not_deletable=ship_removal.why_not_deletable(ship),
        number_is_fixed=ship_removal.why_number_is_fixed(ship),
    )


@require_http_methods(["GET", "POST"])
def sale(request: Request, imo: str) -> HttpResponse:
    ship, form = managed_ship_for(request.user, imo), ChangeOwnerForm(posted(request), request.user)
    if form.is_valid():
        with faults_into(form):
            transfers.sell_ship(
                request.user, ship, form.owner_choice(), revision=form.cleaned_data["revision"]
            )
            messages.success(request, f"{ship.owner} now owns the ship.")
            return redirect("ship-class", imo)
    return _page(request, "sale", ship, form=form)


@never_cache
@require_http_methods(["GET", "POST"])
def transfer(request: Request, imo: str) -> HttpResponse:
    """Make a transfer code and show it. Only its hash is stored, so it cannot be shown again."""
    ship, form = managed_ship_for(request.user, imo), ConfirmationForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            return _page(
                request, "transfer_code", ship, made=transfers.make_transfer_code(request.user, ship)
            )
    lifetime = transfers.CODE_LIFETIME.days
    return _page(
        request, "transfer", ship, form=form, days=lifetime, open_surveys=list(ship.campaigns.open())
    )


@require_POST
def withdraw_code(request: Request, imo: str) -> HttpResponse:
    try:
        transfers.withdraw_transfer_code(request.user, ship_for(request.user, imo))
        messages.success(request, "The code is withdrawn. The ship stays in your class.")
    except WrongState as error:
        messages.info(request, str(error))
    return redirect("ship-class", imo)


@require_http_methods(["GET", "POST"])
def take_over(request: Request) -> HttpResponse:
    access.require_surveyor(request.user)
    form = TakeOverForm(posted(request), request.user)
    if form.is_valid():
        with faults_into(form):
            ship = transfers.take_over_ship(
                request.user, {"code": form.cleaned_data["code"], **form.owner_choice()}
            )
            messages.success(request, f"{ship} is now in your class, with its surveys and open findings.")
            return redirect(ship)
    return render(request, "surveys/ship_changes/take_over.html", {"form": form})


@require_http_methods(["GET", "POST"])
def archive(request: Request, imo: str) -> HttpResponse:
    ship, form = managed_ship_for(request.user, imo), ArchiveForm(posted(request))
    if ship.archived_on:
        return redirect(ship)
    if form.is_valid():
        with faults_into(form):
            ship_removal.archive_ship(request.user, ship, **form.cleaned_data)
            return redirect(ship)
    return _page(request, "archive", ship, form=form, open_surveys=ship.campaigns.open().count())


@require_http_methods(["GET", "POST"])
def restore(request: Request, imo: str) -> HttpResponse:
    ship, form = managed_ship_for(request.user, imo), ArchiveForm(posted(request))
    if not ship.archived_on:
        return redirect(ship)
    if form.is_valid():
        with faults_into(form):
            ship_removal.restore_ship(request.user, ship, **form.cleaned_data)
            messages.success(request, "The ship is back in the fleet.")
            return redirect(ship)
    return _page(request, "restore", ship, form=form)


@require_http_methods(["GET", "POST"])
def correct_imo_number(request: Request, imo: str) -> HttpResponse:
    ship, form = managed_ship_for(request.user, imo), ImoForm(posted(request))
    if form.is_valid():
        number, revision = form.cleaned_data["imo"], form.cleaned_data["revision"]
        with faults_into(form):
            ship_removal.correct_imo_number(request.user, ship, {"imo": number}, revision=revision)
            messages.success(request, f"The IMO number is now {number}. The number {imo} is free again.")
            return redirect(ship)
    return _page(request, "imo", ship, form=form, refusal=ship_removal.why_number_is_fixed(ship))


@require_http_methods(["GET", "POST"])
def delete(request: Request, imo: str) -> HttpResponse:
    ship, form = managed_ship_for(request.user, imo), ConfirmationForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            ship_removal.delete_ship(request.user, ship, **form.cleaned_data)
            messages.success(request, f"{ship} is deleted. The IMO number {imo} is free again.")
            return redirect("fleet")
    refusal = ship_removal.why_not_deletable(ship)
    return _page(request, "delete", ship, form=form, refusal=refusal, drafts=list(ship.campaigns.all()))


@require_safe
def archived_ships(request: Request) -> HttpResponse:
    text = search_text(request)
    ships = (
        matching_ships(request.user, text).archived().select_related("owner").order_by("-archived_on", "pk")
    )
    page = paginate(request, ships, PAGE_SIZE)
    apply_ship_copies(request.user, *page)
    return render(request, "surveys/ship_changes/archived.html", {"page": page, "search": text})

"""This page lists a survey's queries, and lets the surveyor confirm them singly or in groups."""

from dataclasses import dataclass, field
from typing import NamedTuple

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from rules.display.results import queries_of
from rules.engine import QUERY_NAMES, Query, Result, counted, open_queries
from rules.pages.decorators import campaign_view
from rules.services.assessments import assessment_of, result_at_once
from rules.services.queries import confirm_queries, withdraw_confirmations
from surveys import access
from surveys.models import Campaign, User
from surveys.pages.common import Request
from surveys.pages.forms import faults_into

from .places import address_to_correct

#: A group shows at most this many queries at one time. Only the queries that are shown can be confirmed.
MOST_SHOWN = 500


class ConfirmQueryForm(forms.Form):
    reason = forms.CharField(
        label="Why the figures are correct", max_length=2000, help_text="The report prints this."
    )


class QueryLine(NamedTuple):
    query: Query
    #: This is the URL at which the figure is corrected, or None if the user cannot correct it.
    address: str | None
    #: This is true if an earlier survey raised the query. Only a follow-up of that survey can correct it.
    is_earlier: bool


@dataclass
class QueryGroup:
    """A group holds the open queries of one kind in one hold or section."""

    title: str
    form: ConfirmQueryForm
    lines: list[QueryLine] = field(default_factory=list)
    total: int = 0


@campaign_view("GET", "POST")
def page(request: Request, campaign: Campaign) -> HttpResponse:
    sent, ticked = None, request.POST.getlist("query")
    if request.method == "POST":
        access.require_manager(request.user, campaign.ship)
        sent = ConfirmQueryForm(request.POST)
        if _confirmed(request, campaign, sent, request.POST.get("all", "").split() or ticked):
            return redirect("queries", campaign.pk)
    result = result_at_once(assessment_of(campaign))
    queries = queries_of(result)
    groups = _groups(request.user, campaign, open_queries(queries), _of_earlier_surveys(result, campaign))
    if sent and (group := groups.get(request.POST.get("group", ""))):
        group.form = sent
    own = {each["query"] for each in campaign.confirmations or ()}
    context = {
        "campaign": campaign,
        "groups": groups.values(),
        "confirmed": [(query, query["id"] in own) for query in queries if query["confirmed"]],
        "editable": access.can_record_repairs(request.user, campaign),
        "sent": sent,
        "ticked": ticked,
    }
    return render(request, "rules/queries/queries.html", context)


def _confirmed(request: Request, campaign: Campaign, form: ConfirmQueryForm, ids: list[str]) -> bool:
    if not ids:
        form.add_error(None, "Select at least one query.")
    if form.is_valid():
        with faults_into(form):
            confirm_queries(request.user, campaign, ids, form.cleaned_data["reason"])
            messages.success(request, f"Confirmed {counted(len(ids), 'figure')}.")
            return True
    return False


def _groups(user: User, campaign: Campaign, queries: list[Query], earlier: set[str]) -> dict[str, QueryGroup]:
    groups: dict[str, QueryGroup] = {}
    for query in queries:
        title = f"{_area(query)}: {QUERY_NAMES[query['kind']].lower()}"
        if title not in groups:
            groups[title] = QueryGroup(title, ConfirmQueryForm(auto_id=f"%s-{len(groups)}"))
        group = groups[title]
        group.total += 1
        if group.total <= MOST_SHOWN:
            is_earlier = query["id"] in earlier
            is_editable = _may_correct(user, campaign, query) and not is_earlier
            address = address_to_correct(query, campaign) if is_editable else None
            group.lines.append(QueryLine(query, address, is_earlier))
    return groups


def _of_earlier_surveys(result: Result, campaign: Campaign) -> set[str]:
    """Return the ids of the queries that only another survey raised."""
    own: set[str] = set()
    others: set[str] = set()
    for finding in result.get("findings", []):
        if query := finding["query"]:
            (own if finding["found"]["campaign"] in (None, campaign.pk) else others).add(query["id"])
    return others - own


def _area(query: Query) -> str:
    at = query["place"]
    if "hold" in at:
        return f"Hold {at['hold']}"
    if "section" in at:
        return f"Section {at['section']}"
    return "Side frames" if "frame" in at else "Thickness report"


def _may_correct(user: User, campaign: Campaign, query: Query) -> bool:
    if query["kind"] in ("thick_reading", "wide_limit"):
        return access.can_change_readings(user, campaign)
    return access.can_record_repairs(user, campaign)


@campaign_view("POST")
def withdraw(request: Request, campaign: Campaign) -> HttpResponse:
    withdraw_confirmations(request.user, campaign, request.POST.getlist("query"))
    messages.success(request, "The confirmation is withdrawn, so its query is open again.")
    return redirect("queries", campaign.pk)

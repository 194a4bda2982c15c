"""The to-do page lists the surveys, reports and ships that need a user's attention."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Case, F, OuterRef, Q, Subquery, When
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.fleet.selection import fleet_of
from reports.fleet.summaries import ship_summaries
from reports.issuing.services import awaiting_report
from reports.models import sees_status
from rules.models import Assessment
from surveys import clock
from surveys.models import Campaign, Organisation, Ship, User
from surveys.pages.common import Request

PAGE_SIZE = 25
DUE_PAGE_SIZE = 15
DUE_WITHIN_DAYS = 90
#: A survey that was accepted longer ago than this probably needs no report, so it is listed apart.
RECENT = timedelta(days=90)
#: The lists show these columns of a survey. Its ship has forty more, which would slow a full page down.
_COLUMNS = (
    *("state", "reason", "kind", "place", "started", "completed", "opened_at", "follows", "replaces"),
    *("ship__name", "ship__imo", "ship__society__name", "firm__name"),
)


@dataclass(frozen=True)
class OpenSurvey:
    campaign: Campaign
    #: The assessment is loaded without its survey file and its result.
    assessment: Assessment | None

    @property
    def next_party(self) -> Organisation:
        campaign = self.campaign
        with_firm = campaign.state == Campaign.State.DRAFT and not campaign.is_correction
        return campaign.firm if with_firm and campaign.firm else campaign.ship.society


@require_safe
def todo(request: Request) -> HttpResponse:
    """Show the to-do page. Only the rows on the visible page of each list are loaded."""
    user, today = request.user, clock.today()
    awaiting, others = _open_surveys(user)
    recent, older = _unreported_surveys(user)
    due = Paginator(_due_ships(user, today), DUE_PAGE_SIZE).get_page(request.GET.get("due"))
    pages = _pages(request, awaiting=awaiting, page=others, unreported=recent, older=older)
    _add_assessments(pages["awaiting"], pages["page"])
    context = {
        "due": due,
        "due_summaries": ship_summaries(user, today, list(due)),
        **pages,
        "today": today,
        "has_ships": bool(awaiting or others) or Ship.objects.visible_to(user).exists(),
    }
    return render(request, "reports/todo/todo.html", context)


def _due_ships(user: User, day: date) -> list[int]:
    """Return the keys of the ships that need a follow-up or are due for a survey, the most urgent first."""
    due = Q(assessment_due__lte=day + timedelta(days=DUE_WITHIN_DAYS)) | Q(follow_up_needed=True)
    order = ("-follow_up_needed", F("assessment_due").asc(nulls_last=True), "name", "imo")
    return list(fleet_of(user, day).filter(due).order_by(*order).values_list("ship", flat=True))


def _open_surveys(user: User) -> tuple[list[int], list[int]]:
    """Return two lists of open surveys' ids: those that wait for this user, and all the rest."""
    if sees_status(user):  # An owner or a society sees every survey of its ships.
        campaigns, ships = Campaign.objects.all(), Ship.objects.visible_to(user)
    else:
        campaigns, ships = Campaign.objects.visible_to(user), Ship.objects.all()
    # This looks up the ship of each open survey. A join would read the whole fleet.
    own_ship = ships.in_service().filter(pk=OuterRef("ship")).order_by().values("pk")
    campaigns = campaigns.open().filter(ship=Subquery(own_ship))
    with_firm = Q(state=Campaign.State.DRAFT, follows=None, replaces=None, firm__isnull=False)
    is_own = Case(When(with_firm, then=user.is_editor and user.party == "firm"), default=user.is_surveyor)
    rows = campaigns.order_by("-state", "pk").values_list("pk", is_own)
    return [key for key, own in rows if own], [key for key, own in rows if not own]


def _unreported_surveys(user: User) -> tuple[list[int], list[int]]:
    """Return two lists of the ids of surveys that have no report: the recent ones and the older ones."""
    rows, since = awaiting_report(user).values_list("pk", "snapshot__accepted_at"), clock.now() - RECENT
    return [key for key, at in rows if at >= since], [key for key, at in rows if at < since]


def _pages(request: Request, **lists: list[int]) -> dict[str, "Page[Any]"]:
    """Return the requested page of each list of surveys' ids, with the surveys loaded in one query."""
    pages: dict[str, Page[Any]] = {
        name: Paginator(keys, PAGE_SIZE).get_page(request.GET.get(name)) for name, keys in lists.items()
    }
    shown = Campaign.objects.filter(pk__in=[key for page in pages.values() for key in page])
    found = {each.pk: each for each in shown.select_related("ship__society", "firm").only(*_COLUMNS)}
    for page in pages.values():
        page.object_list = [found[key] for key in page if key in found]
    return pages


def _add_assessments(*pages: "Page[Any]") -> None:
    """Replace each campaign on these pages with an `OpenSurvey`."""
    rows = Assessment.objects.filter(campaign__in=[each.pk for page in pages for each in page])
    assessments = {each.campaign_id: each for each in rows.only("campaign", "job_state", "headline", "as_of")}
    for page in pages:
        page.object_list = [OpenSurvey(each, assessments.get(each.pk)) for each in page]

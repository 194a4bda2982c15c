from dataclasses import dataclass
from datetime import timedelta

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.fleet.status import statuses
from reports.issuing.steps import awaiting_report
from rules.models import Assessment
from surveys import access, clock
from surveys.models import Campaign, Organisation, Ship, User
from surveys.pages.common import Request

from .due import due_ships

PAGE_SIZE = 50
DUE_PAGE_SIZE = 15
#: A survey that was accepted longer ago than this is unlikely to need a report still.
RECENT = timedelta(days=90)


@dataclass(frozen=True)
class OpenSurvey:
    campaign: Campaign
    #: It is loaded without its survey file and its result.
    assessment: Assessment | None

    @property
    def next_party(self) -> Organisation:
        campaign = self.campaign
        with_firm = campaign.state == Campaign.State.DRAFT and not campaign.is_correction
        return campaign.firm if with_firm and campaign.firm else campaign.ship.society


@require_safe
def todo(request: Request) -> HttpResponse:
    user = request.user
    campaigns = Campaign.objects.visible_to(user).open().filter(ship__archived_on=None)
    light = Assessment.objects.filter(campaign__in=campaigns).only(
        "campaign", "job_state", "headline", "as_of"
    )
    assessments = {assessment.campaign_id: assessment for assessment in light}
    listed = campaigns.select_related("ship__society", "firm").order_by("-state", "pk")
    rows = [OpenSurvey(campaign, assessments.get(campaign.pk)) for campaign in listed]
    others = [row for row in rows if not _awaits(user, row)]
    today = clock.today()
    due = Paginator(due_ships(user, today), DUE_PAGE_SIZE).get_page(request.GET.get("due"))
    unreported = awaiting_report(user).select_related("ship")
    recent = Q(snapshot__accepted_at__gte=clock.now() - RECENT)
    context = {
        "due": due,
        "due_statuses": statuses(user, today, list(due)),
        "unreported": Paginator(unreported.filter(recent), PAGE_SIZE).get_page(request.GET.get("unreported")),
        "older": Paginator(unreported.exclude(recent), PAGE_SIZE).get_page(request.GET.get("older")),
        "awaiting": [row for row in rows if _awaits(user, row)],
        "page": Paginator(others, PAGE_SIZE).get_page(request.GET.get("page")),
        "today": today,
        "has_ships": bool(rows) or Ship.objects.visible_to(user).exists(),
    }
    return render(request, "reports/todo/todo.html", context)


def _awaits(user: User, row: OpenSurvey) -> bool:
    return row.next_party.pk == user.organisation_id and access.gauges(user, row.campaign)

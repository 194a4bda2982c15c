"""The campaigns that are under way, and who acts next on each."""

from dataclasses import dataclass

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rules.models import Assessment
from surveys import access, clock
from surveys.models import Campaign, Organisation, Ship, User
from surveys.pages.common import Request

PAGE_SIZE = 50


@dataclass(frozen=True)
class Row:
    campaign: Campaign
    #: Without its survey file and result.
    assessment: Assessment | None

    @property
    def next_party(self) -> Organisation:
        campaign = self.campaign
        with_firm = campaign.state == Campaign.State.DRAFT and campaign.follows_id is None
        return campaign.firm if with_firm and campaign.firm else campaign.ship.society


@require_safe
def todo(request: Request) -> HttpResponse:
    user = request.user
    campaigns = Campaign.objects.visible_to(user).open()
    light = Assessment.objects.filter(campaign__in=campaigns).only(
        "campaign", "job_state", "headline", "as_of"
    )
    assessments = {assessment.campaign_id: assessment for assessment in light}
    listed = campaigns.select_related("ship__society", "firm").defer("carried").order_by("-state", "pk")
    rows = [Row(campaign, assessments.get(campaign.pk)) for campaign in listed]
    others = [row for row in rows if not _awaits(user, row)]
    context = {
        "awaiting": [row for row in rows if _awaits(user, row)],
        "page": Paginator(others, PAGE_SIZE).get_page(request.GET.get("page")),
        "today": clock.today(),
        "has_ships": bool(rows) or Ship.objects.visible_to(user).exists(),
        "has_owners": Organisation.objects.visible_to(user).filter(kind=Organisation.Kind.OWNER).exists(),
    }
    return render(request, "rules/workflow/todo.html", context)


def _awaits(user: User, row: Row) -> bool:
    return row.next_party.pk == user.organisation_id and access.gauges(user, row.campaign)

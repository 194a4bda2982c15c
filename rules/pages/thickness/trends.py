"""This page lists the wastage rates of rows that earlier surveys also gauged, with the most urgent first."""

from datetime import date

from django.http import HttpResponse
from django.shortcuts import render

from rules.engine.thickness import LONGEST_FORECAST_YEARS, MarkedSurvey, trends
from rules.pages.decorators import campaign_view
from surveys import access, clock, records
from surveys.models import Campaign, Organisation
from surveys.pages.common import Request, paginate

TRENDS_ON_A_PAGE = 100


@campaign_view("GET")
def listing(request: Request, campaign: Campaign) -> HttpResponse:
    access.require(
        request.user.party != Organisation.Kind.FIRM, "A firm may not see other surveys' readings."
    )
    ship = campaign.ship_record()
    day = (campaign.follows or campaign).survey_date or campaign.completed or clock.today()
    dated = ((each.survey_date, each) for each in campaign.ship.campaigns.in_force())
    earlier = [
        (then, _forms_of(each, ship)) for then, each in dated if then and then < day and each.forms.exists()
    ]
    words = request.GET.get("q", "").casefold().split()
    found = [
        trend
        for trend in trends(_forms_of(campaign, ship), day, sorted(earlier, key=lambda each: each[0]))
        if not words or all(word in trend.reading.label.casefold() for word in words)
    ]
    found.sort(key=lambda trend: (trend.reaches_limit or date.max, -trend.mm_a_year))
    page = paginate(request, found, TRENDS_ON_A_PAGE)
    context = {"campaign": campaign, "page": page, "day": day, "longest": LONGEST_FORECAST_YEARS}
    return render(request, "rules/thickness/trends.html", context)


def _forms_of(campaign: Campaign, ship: records.Ship) -> MarkedSurvey:
    """Return a campaign's forms with each reading's mark, without the readings of frames and sections."""
    return MarkedSurvey(ship, campaign.record().model_copy(update={"readings": ()}))

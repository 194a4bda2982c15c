"""This page lists the reports that a society signed for ships that have since left its class."""

from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.issuing.revoking import may_revoke
from reports.models import Report
from surveys import access
from surveys.models import Organisation, Ship, User
from surveys.pages.common import Request

#: A page is short, because each row loads its snapshot to show the name that the ship had then.
PAGE_SIZE = 20


def reports_of_former_ships(user: User) -> QuerySet[Report]:
    own = user.organisation_id
    elsewhere = Ship.objects.filter(Q(society__lt=own) | Q(society__gt=own))  # "Not equal" uses no index.
    return Report.objects.signed().filter(society=own, campaign__ship__in=elsewhere)


@require_safe
def former_ships(request: Request) -> HttpResponse:
    user = request.user
    access.require(user.party == Organisation.Kind.SOCIETY, "Only a class society has signed reports.")
    own = reports_of_former_ships(user)
    page = Paginator(own.select_related("campaign__snapshot"), PAGE_SIZE).get_page(request.GET.get("page"))
    rows = [(report, report.campaign.snapshot.survey.ship, may_revoke(user, report)) for report in page]
    return render(request, "reports/issuing/former_ships.html", {"page": page, "rows": rows})

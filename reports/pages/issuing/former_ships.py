"""The reports that a society signed for ships that have since left its class."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.models import Report
from reports.revoking import may_revoke
from surveys import access
from surveys.models import Organisation
from surveys.pages.common import Request

#: Each row reads its snapshot, for the name that the ship had then.
PAGE_SIZE = 20


@require_safe
def former_ships(request: Request) -> HttpResponse:
    user = request.user
    access.require(user.party == Organisation.Kind.SOCIETY, "Only a class society has signed reports.")
    own = Report.objects.visible_to(user).signed().exclude(campaign__ship__society=user.organisation_id)
    page = Paginator(own.select_related("campaign__snapshot"), PAGE_SIZE).get_page(request.GET.get("page"))
    rows = [(report, report.campaign.snapshot.survey.ship, may_revoke(user, report)) for report in page]
    return render(request, "reports/issuing/former_ships.html", {"page": page, "rows": rows})

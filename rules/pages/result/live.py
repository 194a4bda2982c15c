"""This module keeps an open page up to date. The page polls a stamp that changes when its result does."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect

from rules.engine import ASSESSMENTS
from rules.models import Assessment, Snapshot
from rules.pages.decorators import campaign_view
from rules.services import assessments
from rules.services.validity import caveats
from surveys import clock
from surveys.models import Campaign, User
from surveys.pages.common import Request


def live_context(user: User, campaign: Campaign) -> tuple[Assessment | Snapshot, dict[str, Any]]:
    """Return the present assessment, and the context that rules/result/live.html needs."""
    others = _other_campaigns(campaign)
    assessment = assessments.assessment_of(campaign)
    job = assessment if isinstance(assessment, Assessment) else None
    notices = [] if job else caveats(user, campaign)
    lapsed = {
        part: each.status_label for each in reversed(notices) if each.status_label for part in each.parts
    }
    return assessment, {
        "campaign": campaign,
        "assessment": assessment,
        "stamp": _stamp(campaign, job, others),
        "caveats": notices,
        "lapsed": lapsed,
        "is_lapsed": all(each.key in lapsed for each in ASSESSMENTS if each.subject),
    }


def _other_campaigns(campaign: Campaign) -> str:
    """Return counts of the ship's surveys in force and this survey's open follow-ups, or "" if it is open."""
    if campaign.is_open:
        return ""
    return f"{campaign.ship.campaigns.in_force().count()}+{campaign.follow_ups.open().count()}"


def _stamp(campaign: Campaign, job: Assessment | None, others: str) -> str:
    progress = (job.pk, job.job_state, job.attempts) if job else ()
    parts = (clock.today(), campaign.state, campaign.revision, campaign.ship.revision, others, *progress)
    return " ".join(map(str, parts))


@campaign_view("GET")
def pulse(request: Request, campaign: Campaign) -> HttpResponse:
    """Return a stamp that changes when the result does. Pages poll this view, so it loads no result."""
    job = Assessment.objects.filter(campaign=campaign).only("job_state", "attempts").first()
    return JsonResponse({"stamp": _stamp(campaign, job, _other_campaigns(campaign))})


@campaign_view("POST")
def retry(request: Request, campaign: Campaign) -> HttpResponse:
    assessments.retry(request.user, campaign)
    return redirect(campaign)

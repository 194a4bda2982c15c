"""The overview page shows a ship's status, its surveys, and what its record still lacks."""

from typing import Any

from django.db.models import Exists, F, JSONField, OuterRef, QuerySet
from django.db.models.functions import Coalesce
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_GET

from reports.fleet import timeline
from reports.fleet.summaries import ship_summaries
from reports.issuing.validity import report_validity
from rules.models import ShipStatus
from rules.pages.ship.findings import overview_context
from rules.pages.ship.gaps import record_steps
from rules.services import history
from rules.services.queries import confirmations_on_record
from surveys import clock
from surveys.drawings import Svg, ship_profile
from surveys.models import Campaign, Ship, User
from surveys.pages.common import Request
from surveys.selectors import ship_for


@require_GET
def overview(request: Request, imo: str) -> HttpResponse:
    ship = ship_for(request.user, imo)
    steps = list(record_steps(ship.record(), confirmations_on_record(ship)))
    context = {
        "ship": ship,
        "campaigns": _campaigns(request.user, ship),
        "shown": status_context(request.user, ship),
        "findings": overview_context(request.user, ship),
        "steps": steps,
        "next_step": next((step for step in steps if step.gaps and not step.optional), None),
    }
    return render(request, "reports/ship/overview.html", context)


def _campaigns(user: User, ship: Ship) -> QuerySet[Any]:
    """Return the ship's campaigns with the summary of each result, without loading the results."""
    accepted_follow_ups = Campaign.objects.filter(follows=OuterRef("pk"), state=Campaign.State.ACCEPTED)
    return (
        Campaign.objects.visible_to(user)
        .filter(ship=ship)
        .select_related("firm")
        .annotate(
            headline=Coalesce("snapshot__headline", "assessment__headline", output_field=JSONField()),
            as_of=Coalesce("snapshot__as_of", "assessment__as_of"),
            job_state=F("assessment__job_state"),
            followed_up=Exists(accepted_follow_ups),
        )
    )


def status_context(user: User, ship: Ship) -> dict[str, Any]:
    [summary] = ship_summaries(user, clock.today(), [ship.pk])
    if summary.status is None:
        return {"summary": summary, "profile": ship_profile(ship.record())}
    stored, assessed = history.status_of(ship), summary.status.assessed
    bases = ship.campaigns.in_bulk(filter(None, (part["basis"] for _, part in assessed)))
    dues = {each.name: part["due"] for each, part in assessed if part["due"]}
    return {
        "summary": summary,
        "dues": dues.items() if len(set(dues.values())) > 1 else (),
        "parts": [(each, part, bases.get(part["basis"])) for each, part in assessed],
        "first_to_apply": next((each for each, part in assessed if part["applies_from"]), None),
        "drawn": next(each for each, _ in assessed),
        "follow_ups": stored.follow_ups,
        "profile": _profile(ship, stored),
        "validity": summary.report and report_validity(summary.report),
        "axis": timeline.year_axis(summary.day),
        "band": timeline.band(summary),
        "key": timeline.band_key(),
    }


def _profile(ship: Ship, stored: ShipStatus) -> Svg:
    """Draw today's ship, with the outcome that all its surveys give each hold and section."""
    holds, sections = (_places(stored, key) for key in ("side_structure", "hull_girder"))
    findings = reverse("findings", args=[ship.imo])
    places = [each["place"] for each in stored.open_findings if each["outcome"]]
    return ship_profile(
        ship.record(),
        {int(number): outcome for number, outcome in holds.items()},
        {place["hold"]: findings for place in places if "hold" in place},
        section_states=sections,
        section_links={place["section"]: findings for place in places if "section" in place},
    )


def _places(stored: ShipStatus, key: str) -> dict[str, str]:
    """Return each hold's or section's outcome. While a follow-up is needed, omit the compliant ones."""
    assessment = stored.assessments.get(key, {})
    places = assessment.get("places", {}).items()
    return {
        name: outcome for name, outcome in places if outcome != "compliant" or not assessment["follow_ups"]
    }

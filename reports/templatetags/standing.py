"""A ship's standing, for pages of apps that may not import this one."""

from typing import Any

from django import template

from reports.currency import currency_of
from reports.fleet import timeline
from reports.fleet.status import status_of
from reports.models import Standing
from rules.display import pictures
from rules.models import Snapshot
from surveys import clock
from surveys.drawings import Svg, ship_profile
from surveys.models import Ship, User

register = template.Library()


@register.simple_tag
def ship_standing(user: User, ship: Ship) -> dict[str, Any]:
    status = status_of(user, clock.today(), ship)
    if status.standing is None:
        return {"status": status, "profile": ship_profile(ship.record())}
    return {
        "status": status,
        "profile": _profile(ship, status.standing),
        "currency": status.report and currency_of(status.report),
        "axis": timeline.year_axis(status.day),
        "band": timeline.band(status),
        "key": timeline.band_key(),
    }


def _profile(ship: Ship, standing: Standing) -> Svg:
    """Today's ship, coloured only by results that still speak for it."""
    if standing.campaign_id is None or standing.follow_up_needed:
        return ship_profile(ship.record())
    snapshots = Snapshot.objects.filter(campaign__in=[standing.campaign_id, standing.girder_campaign_id])
    results = {snapshot.campaign_id: snapshot.result for snapshot in snapshots.defer("survey_text")}
    girder = results.get(standing.girder_campaign_id or 0)
    return ship_profile(
        ship.record(),
        pictures.hold_states(results[standing.campaign_id]),
        section_states=pictures.section_states(girder) if girder else {},
    )

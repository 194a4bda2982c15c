"""This page shows a ship's wastage forecast, calculated from its accepted campaigns. It stores nothing."""

from collections import Counter
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe

from reports.forecast import Forecast, FrameForecast, forecast
from reports.forecast.plot import frame_plot
from reports.models import sees_status
from rules.services.history import history_of, status_of
from surveys import access, clock, records
from surveys.pages.common import Request
from surveys.selectors import ship_for

PAGE_SIZE = 15


@require_safe
def forecast_page(request: Request, imo: str) -> HttpResponse:
    ship = ship_for(request.user, imo)
    refusal = "Only the ship's owner and its class society may see its forecast."
    access.require(sees_status(request.user), refusal)
    record = ship.record()
    if not isinstance(record, records.BulkCarrier):
        raise Http404("The forecast is for bulk carriers.")
    history = history_of(ship)
    campaigns = [each.campaign for each in history.surveys]
    rows = ship.campaigns.in_bulk([each.id for each in history.surveys if _gauges_webs(each.campaign)])
    sources = [rows[each.id] for each in history.surveys if each.id in rows]
    context: dict[str, Any] = {"ship": ship, "sources": sources}
    if sources and (found := forecast(record, campaigns, clock.today())).frames:
        side = status_of(ship).side_structure
        context |= _shown(found, request.GET) | {"advice": side and side["basis"] == "annex_1"}
    return render(request, "reports/forecast/page.html", context)


def _gauges_webs(campaign: records.Campaign | None) -> bool:
    readings = campaign.readings if campaign else ()
    return any(isinstance(r, records.FrameReading) and r.part == "web" and r.points_mm for r in readings)


def _shown(found: Forecast, query: QueryDict) -> dict[str, Any]:
    asked = _chosen(found.frames, query)
    chosen = asked or found.frames[0]
    days = [survey.day for survey in found.surveys]
    bases = Counter(zone.trend.basis if zone.trend else "none" for f in found.frames for zone in f.zones)
    return {
        "forecast": found,
        "has_trends": bases.keys() != {"none"},
        "bases": dict(bases),
        "chosen": chosen,
        "not_found": asked is None,
        "zones": [(zone, [zone.trend and zone.at(day) for day in days]) for zone in chosen.zones],
        "plot": frame_plot(chosen, days),
        "numbers": list(dict.fromkeys(frame.frame for frame in found.frames)),
        "holds": [(hold, [each.holds[hold] for each in found.surveys]) for hold in found.surveys[0].holds],
        "at_risk": Paginator([f for f in found.frames if f.at_risk], PAGE_SIZE).get_page(query.get("frames")),
        "today": clock.today(),
    }


def _chosen(frames: list[FrameForecast], query: QueryDict) -> FrameForecast | None:
    """Return the most urgent frame that matches the URL's `frame` and `side`, or None."""
    number, side = query.get("frame", ""), query.get("side", "")
    fitting = (f for f in frames if number in ("", f.frame) or number.strip() == f.frame)
    return next((frame for frame in fitting if side in ("", frame.side)), None)

"""This page shows one side of one frame, with its actions, readings, calculation and earlier surveys."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render

from rules import engine
from rules.display.results import queries_of
from rules.display.rounding import limit_text, mean_text
from rules.display.side_frames import follows_neighbour, frames_of, is_advice, zone_states
from rules.engine import (
    FrameResult,
    Query,
    Result,
    ZoneResult,
    above,
    below,
    diminution_percent,
    places_apart,
)
from rules.models import Assessed, Snapshot
from rules.pages.decorators import campaign_view
from surveys.drawings import frame_drawing
from surveys.models import Campaign, User
from surveys.pages.common import Request
from surveys.records import SIDES, ZONES, BulkCarrier, FrameReading, Scantling, Zone
from surveys.wording import NOTHING

from .lists import frame_actions
from .live import live_context

#: The page shows at most this many earlier surveys, because it must load the whole result of each.
MOST_EARLIER = 12


@dataclass(frozen=True)
class ZoneRow:
    """This is the table row of one zone of a frame. Its figures are rounded as in the readings grid."""

    frame: FrameResult
    zone: Zone

    @property
    def limits(self) -> ZoneResult:
        return self.frame["zones"][self.zone]

    @property
    def t_m(self) -> str:
        mean = self.limits["t_m"]
        return NOTHING if mean is None else mean_text(mean, self._exceeded_limits)

    @property
    def t_coat(self) -> str:
        return self._limit_text(self.limits["t_coat"])

    @property
    def t_ren(self) -> str:
        return self._limit_text(self.limits["t_ren"])

    @property
    def action(self) -> str:
        """Return the state of the action that the zone needs, as the drawing beside the table shows it."""
        state = zone_states(self.frame)[self.zone]
        return "done" if state == "repaired" else state

    @property
    def follows_neighbour(self) -> bool:
        return follows_neighbour(self.frame, self.zone)

    def _exceeded_limits(self, mean: float) -> list[bool]:
        return [above(mean, self.limits["t_ren"]), above(mean, self.limits["t_coat"])]

    def _limit_text(self, limit: float) -> str:
        return limit_text(limit, None if self.limits["t_m"] is None else float(self.t_m))

    @property
    def criterion(self) -> str:
        return engine.CRITERIA[self.limits["governs"]]

    @property
    def diminution_percent(self) -> float | None:
        t_m = self.limits["t_m"]
        return None if t_m is None else diminution_percent(self.limits["t_ab"], t_m)


@campaign_view("GET")
def page(request: Request, campaign: Campaign) -> HttpResponse:
    assessment, context = live_context(request.user, campaign)
    number, side, ship = request.GET.get("frame", ""), request.GET.get("side"), assessment.survey.ship
    if number not in ship.holds_by_frame() or side not in SIDES:
        raise Http404("The ship has no such frame.")
    context |= {"number": number, "side": side}
    if assessment.state == "done" and (frame := _find(assessment.result, number, side)):
        context |= _findings(assessment, frame) | _neighbours(assessment.result, frame)
        context["earlier"] = _earlier(request.user, campaign, frame)
        context["recalculated"] = assessment.engine_version != engine.VERSION and engine.VERSION
        with suppress(KeyError):  # Another version of the engine may not assess this frame.
            working = engine.frame_working(
                assessment.survey_as_judged, assessment.as_of, number, frame["side"]
            )
            context["working"] = working.parts
    return render(request, "rules/result/frame.html", context)


def _find(result: Result, number: str, side: str) -> FrameResult | None:
    return next((each for each in frames_of(result) if (each["frame"], each["side"]) == (number, side)), None)


def _findings(assessment: Assessed, frame: FrameResult) -> dict[str, Any]:
    survey, advice = assessment.survey, is_advice(assessment.result)
    assert isinstance(survey.ship, BulkCarrier)
    scantling = survey.ship.scantlings[frame["scantling"]]
    readings = survey.campaign.readings if survey.campaign else ()
    own = [
        each
        for each in readings
        if isinstance(each, FrameReading) and (each.frame, each.side) == (frame["frame"], frame["side"])
    ]
    return {
        "frame": frame,
        "advice": advice,
        "queries": [query for query in queries_of(assessment.result) if _concerns(query, frame)],
        "drawing": frame_drawing(scantling, zone_states(frame)),
        "findings": [ZoneRow(frame, zone) for zone in reversed(ZONES)],
        "bending": _bending(frame),
        "actions": frame_actions(survey, assessment.result, [frame]),
        "workmanship": engine.workmanship(action["kind"] for action in frame["actions"]),
        "readings": _with_as_built(own, scantling),
    }


def _concerns(query: Query, frame: FrameResult) -> bool:
    """Return whether a query is on one of the frame's readings or repairs, or on its frame type."""
    at = query["place"]
    is_on_frame = (at.get("frame"), at.get("side")) == (frame["frame"], frame["side"])
    return is_on_frame or (at.get("hold"), at.get("scantling")) == (frame["hold"], frame["scantling"])


def _with_as_built(
    readings: list[FrameReading], scantling: Scantling
) -> list[tuple[FrameReading, float | None]]:
    """Pair each reading with its as-built thickness, from zone D down to zone A as in the drawing."""
    ordered = sorted(readings, key=lambda each: (-ZONES.index(each.zone), each.part != "web", each.part))
    return [(each, scantling.as_built_mm(each.zone, each.part)) for each in ordered]


def _bending(frame: FrameResult) -> list[dict[str, object]]:
    if not (bending := frame["bending"]):
        return []
    sections = (
        ("a", bending["z_a"], bending["z_a_required"]),
        ("b", bending["z_b"], bending["z_b_required"]),
    )
    return [
        {
            "name": name,
            "actual": actual,
            "required": required,
            "places": places_apart(actual, required, least=0),
            "verdict": "unknown" if actual is None else "fail" if below(actual, required) else "pass",
        }
        for name, actual, required in sections
    ]


def _neighbours(result: Result, frame: FrameResult) -> dict[str, Any]:
    """Return the next frames aft and forward, even in another hold, and the other side."""
    row = sorted(
        (each for each in frames_of(result) if each["side"] == frame["side"]), key=lambda f: f["x_m"]
    )
    index = row.index(frame)
    return {
        "aft": row[index - 1] if index else None,
        "forward": row[index + 1] if index + 1 < len(row) else None,
        "other_side": "S" if frame["side"] == "P" else "P",
    }


def _earlier(user: User, campaign: Campaign, frame: FrameResult) -> list[dict[str, Any]]:
    """Return this frame's results in earlier surveys, found by its position or else by its number."""
    before = (
        campaign.earlier_in_force()
        if campaign.is_open
        else campaign.ship.campaigns.in_force()
        .exclude(pk__in=campaign.later_campaigns())
        .exclude(acceptance_order=campaign.acceptance_order)
    )
    rows = []
    for each in before.visible_to(user)[:MOST_EARLIER]:
        result = Snapshot.objects.only("result_text").get(campaign=each).result
        same = (
            one for one in frames_of(result) if (one["x_m"], one["side"]) == (frame["x_m"], frame["side"])
        )
        if then := next(same, None) or _find(result, frame["frame"], frame["side"]):
            findings = [ZoneRow(then, zone) for zone in ZONES]
            done = (action for action in then["actions"] if action["kind"] == "renewal" and action["done"])
            renewed = [action["zone"] for action in done if action["part"] == "web"]
            rows.append({"campaign": each, "frame": then, "findings": findings, "renewed": renewed})
    return rows

"""These routes list the fleet's status, and check a loading condition."""

from datetime import date, datetime
from typing import Literal

from django.http import HttpResponse
from pydantic import Field
from typing_extensions import TypedDict

from reports.fleet import loading
from reports.fleet.selection import Outcome, Selection, ShipType, in_order, outcomes_of
from reports.fleet.summaries import PreliminaryResult, ShipSummary, ship_summaries
from reports.models import StatusPeriod
from reports.models.report import ReportState
from rules import engine
from rules.engine import ASSESSMENTS
from rules.engine import Outcome as SideOutcome
from rules.models.history import StoredOutcome
from surveys import clock
from surveys.api.base import Call, QueryParameters, offset_page, operation, reply
from surveys.api.base.operations import MAX_PAGE_SIZE, PAGE_SIZE
from surveys.records import JsonObject, LoadingCondition
from surveys.selectors import ship_for


class FleetQuery(QueryParameters, Selection):
    limit: int = Field(PAGE_SIZE, ge=1, le=MAX_PAGE_SIZE, description="Ships on a page")
    cursor: int = Field(0, ge=0, le=10**9, description="As `next` gives it")


class PartStanding(TypedDict):
    """This is one assessment's outcome today.

    It rests on the survey `campaign`, and the next assessment is due on the day `due`.
    """

    outcome: Outcome
    reasons: list[str]
    campaign: int | None
    due: date | None


class OutcomeChange(TypedDict):
    """The ship gets this outcome on this day, unless a new survey is accepted before then."""

    on: date
    outcome: Outcome


class LatestReport(TypedDict):
    id: int
    campaign: int
    number: str
    state: ReportState
    issued_at: datetime


class PreliminaryFinding(TypedDict):
    campaign: int
    state: Literal["draft", "submitted"]
    assessment: Literal["pending", "done", "failed"]
    side_structure: SideOutcome | None
    hull_girder: Outcome | None
    open_actions: int | None


class FleetRow(TypedDict):
    """This is one ship's status. `outcome` repeats that of `solas_xii_14`, or of a tanker's `hull_girder`.

    A firm gets null for every outcome.
    """

    imo: str
    name: str
    type: ShipType
    owner: str
    age_years: int
    renewal_survey_due: date
    outcome: Outcome | None
    reason: str | None
    solas_xii_14: PartStanding | None
    hull_girder: PartStanding | None
    thickness: PartStanding | None
    follow_up_needed: bool | None
    applies_from: date | None
    next_assessment_due: date | None
    changes: list[OutcomeChange]
    open_actions: int | None
    open_findings: int | None
    latest_report: LatestReport | None
    preliminary: list[PreliminaryFinding]


class FleetPage(TypedDict):
    """`counts` gives the number of ships with each outcome, in the whole fleet."""

    as_of: date
    counts: dict[str, int]
    results: list[FleetRow]
    next: str | None


class LoadingReply(engine.LoadingResult):
    """This says whether a loading condition is permitted.

    `outcome` is the ship's outcome under XII/14 on the day `as_of`. `scope` says what is not checked.
    """

    as_of: date
    outcome: Outcome
    scope: str


@operation("Read the fleet's status", response=FleetPage, query=FleetQuery)
def get_fleet(call: Call) -> HttpResponse:
    """Lists each ship that you may see with its status today. The most urgent come first."""
    user, day, query = call.user, clock.today(), call.query(FleetQuery)
    keys, following = offset_page(call, in_order(user, day, query), query.cursor, query.limit)
    rows = [_row(summary) for summary in ship_summaries(user, day, keys)]
    return reply({"as_of": day, "counts": outcomes_of(user, day), "results": rows, "next": following})


@operation("Check a loading condition", body=LoadingCondition, response=LoadingReply)
def check_loading(call: Call, imo: str) -> HttpResponse:
    """Checks the condition against SOLAS XII/14 only. The ship's owner and its class society may ask."""
    checked = loading.check_loading(call.user, ship_for(call.user, imo), call.body)
    status = {"as_of": clock.today(), "outcome": checked.status.outcome_of(engine.SIDE_FRAMES)}
    return reply({**checked.result, **status, "warnings": checked.warnings, "scope": loading.SCOPE})


def _row(summary: ShipSummary) -> JsonObject:
    ship, report = summary.ship, summary.report
    return {
        **dict.fromkeys(FleetRow.__annotations__),
        "imo": ship.imo,
        "name": ship.name,
        "type": ship.type,
        "owner": ship.owner.slug,
        "age_years": summary.age.years,
        "renewal_survey_due": ship.renewal_survey_due,
        **(_status(summary.status) if summary.status else {}),
        "changes": [{"on": day, "outcome": outcome} for day, outcome in summary.changes],
        "latest_report": report
        and {
            "id": report.pk,
            "campaign": report.campaign_id,
            "number": report.number,
            "state": report.state,
            "issued_at": report.issued_at,
        },
        "preliminary": [_preliminary(result) for result in summary.preliminary],
    }


def _status(row: StatusPeriod) -> JsonObject:
    return {
        "outcome": row.outcome,
        "reason": row.reason,
        **{key: _part(part) for key, part in row.parts.items()},
        "follow_up_needed": row.follow_up_needed,
        "applies_from": row.applies_from,
        "next_assessment_due": row.assessment_due,
        "open_actions": row.open_actions,
        "open_findings": row.open_findings,
    }


def _part(part: StoredOutcome) -> JsonObject:
    return {
        "outcome": part["outcome"],
        "reasons": part["reasons"],
        "campaign": part["basis"],
        "due": part["due"],
    }


def _preliminary(result: PreliminaryResult) -> JsonObject:
    return {
        "campaign": result.campaign.pk,
        "state": result.campaign.state,
        "assessment": result.assessment,
        **{each.key: result.outcomes.get(each.key) for each in ASSESSMENTS},
        "open_actions": result.open_actions,
    }

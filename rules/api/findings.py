"""These routes list, withdraw and relocate a ship's findings, and open a repair visit."""

from typing import Literal

from django.http import HttpResponse
from pydantic import Field
from typing_extensions import TypedDict

from rules.engine import FindingResult
from rules.services import findings
from surveys.api.base import Call, QueryParameters, offset_page, operation, reply
from surveys.api.campaigns import opened
from surveys.api.shapes import CampaignReply, Slug
from surveys.models import Ship
from surveys.records import MAX_ENTRIES, Reasoned, Record
from surveys.records.base import Day, FilledLine, Line, Name
from surveys.selectors import ship_for

PAGE_SIZE = 1000


class FindingQuery(QueryParameters):
    state: Literal["open", "closed"] | None = None
    limit: int = Field(PAGE_SIZE, ge=1, le=10 * PAGE_SIZE, description="Findings on a page")
    cursor: int = Field(0, ge=0, le=10**9, description="As `next` gives it")


class FindingPage(TypedDict):
    results: list[FindingResult]
    next: str | None


class WithdrawalRequest(Reasoned):
    findings: tuple[FilledLine, ...] = Field(min_length=1, max_length=MAX_ENTRIES, description="Their ids")


class Placement(Record):
    finding: FilledLine = Field(description="The id of a finding whose `on_record` is false")
    name: Name = Field(description="Today's number of its frame, or today's name of its section")


class RepairVisit(Record):
    findings: tuple[FilledLine, ...] = Field(
        (), max_length=MAX_ENTRIES, description="Those that were repaired"
    )
    completed: Day | None = None
    place: Line | None = None
    firm: Slug | None = None


@operation("List a ship's findings", response=FindingPage, query=FindingQuery)
def list_findings(call: Call, imo: str) -> HttpResponse:
    """Lists the ship's findings, the open ones first.

    A firm gets only the open ones, and only while it has an open campaign.
    """
    return _page(call, ship_for(call.user, imo), call.query(FindingQuery))


@operation("Withdraw findings", options=WithdrawalRequest, response=FindingPage)
def withdraw_findings(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor withdraws findings. The readings that showed them then count as not gauged."""
    ship = ship_for(call.user, imo)
    findings.withdraw_findings(call.user, ship, call.body.get("findings", ()), call.body.get("reason"))
    return _page(call, ship)


@operation("Say where a finding belongs", options=Placement, response=FindingPage)
def place_finding(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor assigns a finding to a frame or section, after an edit removed its own."""
    ship = ship_for(call.user, imo)
    findings.place_finding(call.user, ship, call.body.get("finding", ""), call.body.get("name", ""))
    return _page(call, ship)


@operation("Open a repair visit", options=RepairVisit, response=CampaignReply, status=201)
def open_repair_visit(call: Call, imo: str) -> HttpResponse:
    """The ship's surveyor opens an `occasional` draft with the smallest repairs that close these findings.

    Correct its repairs to what was really fitted before you accept it.
    """
    ship, details = ship_for(call.user, imo), dict(call.body)
    ids, firm = details.pop("findings", None) or (), details.pop("firm", None)
    return opened(findings.open_repair_visit(call.user, ship, ids, details, firm))


def _page(call: Call, ship: Ship, query: FindingQuery | None = None) -> HttpResponse:
    listed = sorted(findings.findings_seen_by(call.user, ship), key=lambda each: each["state"] != "open")
    if query is None:
        return reply({"results": listed, "next": None})
    listed = [each for each in listed if query.state in (None, each["state"])]
    found, following = offset_page(call, listed, query.cursor, query.limit)
    return reply({"results": found, "next": following})

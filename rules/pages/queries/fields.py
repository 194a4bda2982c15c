"""These views find the queries that a form's values would raise, while the user types. Nothing is saved.

Each reply is a JSON object that gives a message for the name of each queried field.
"""

from collections.abc import Iterable
from typing import TypeGuard

from django.core.exceptions import ValidationError
from django.http import HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from rules.engine import Query, open_queries, with_confirmations
from rules.engine.side_frames import is_built_to_annex_1, scantling_queries, unused_scantling_queries
from rules.pages.decorators import campaign_view
from rules.pages.repairs.effects import AssessedRepairs
from rules.pages.repairs.rows import posted_rows
from rules.services.queries import confirmations_on_record
from surveys import records
from surveys.models import Campaign, Ship
from surveys.pages.common import Request
from surveys.pages.forms import NumberField
from surveys.pages.ship.editing import RecordForm
from surveys.pages.ship.scantlings.fields import GROUPS
from surveys.pages.ship.scantlings.sketch import sketch_of
from surveys.selectors import managed_ship_for
from surveys.services.entries import require_repairs_open

from .places import FRAME_TYPE_FIELDS


@campaign_view("POST")
def repair_fields(request: Request, campaign: Campaign) -> HttpResponse:
    require_repairs_open(request.user, campaign)
    assessed = AssessedRepairs.of(campaign)
    rows = posted_rows(request.POST)
    repairs = _valid_repairs([row.entry() for row in rows if row.take], assessed.survey.ship)
    messages = assessed.with_repairs(repairs).queries
    queried = ((index, row) for index, row in enumerate(rows) if row.take and row.place in messages)
    return JsonResponse({f"thickness_mm-{index}": messages[row.place] for index, row in queried})


def _valid_repairs(entries: list[records.JsonObject], ship: records.Ship) -> tuple[records.Repair, ...]:
    """Return the repairs that have no error. A row that is half typed must not hide another's query."""
    while True:
        try:
            return records.parse_repairs({"repairs": entries}, ship)
        except records.InvalidInput as error:
            faulty = {index for fault in error.faults for index in fault.path[1:2]}
            entries = [entry for index, entry in enumerate(entries) if faulty and index not in faulty]


@require_POST
def frame_type_fields(request: Request, imo: str) -> HttpResponse:
    ship = managed_ship_for(request.user, imo)
    record, name = ship.record(), request.GET.get("name", "")
    if not _is_under_annex_2(record):
        return JsonResponse({})
    sketch = sketch_of(RecordForm({}, GROUPS, request.POST))
    queries: Iterable[Query]
    if any(name in (frame.scantling, *frame.modified.values()) for _, frame in record.frames()):
        edited = record.model_copy(update={"scantlings": record.scantlings | {name: sketch.scantling}})
        queries = (each for each in _open_queries(ship, edited) if each["place"]["scantling"] == name)
    else:
        queries = unused_scantling_queries(sketch.scantling, record.depth_m)
    messages: dict[str, str] = {}
    for query in queries:
        fields = FRAME_TYPE_FIELDS[query["kind"]]
        if sketch.example_fields.isdisjoint(fields):
            messages.setdefault(fields[0], query["message"])
    return JsonResponse(messages)


@require_POST
def particulars_fields(request: Request, imo: str) -> HttpResponse:
    ship = managed_ship_for(request.user, imo)
    record = ship.record()
    try:
        depth_m = NumberField(unit="m").clean(request.POST.get("depth_m"))
    except ValidationError:
        return JsonResponse({})
    if not _is_under_annex_2(record):
        return JsonResponse({})
    queries = _open_queries(ship, record.model_copy(update={"depth_m": depth_m}))
    above_deck = [query["message"] for query in queries if query["kind"] == "frame_above_deck"]
    return JsonResponse({"depth_m": above_deck[0]} if above_deck else {})


def _is_under_annex_2(record: records.Ship) -> TypeGuard[records.BulkCarrier]:
    return isinstance(record, records.BulkCarrier) and not is_built_to_annex_1(record)


def _open_queries(ship: Ship, record: records.BulkCarrier) -> list[Query]:
    return open_queries(with_confirmations(scantling_queries(record), confirmations_on_record(ship)))

"""Schemathesis against a live server: no crash, and no reply that the schema does not describe."""

import os
from copy import deepcopy

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from surveys.models import ApiToken
from surveys.services import ships, transfers
from tests import cases
from tests.support.live import Api
from tests.support.reports import blank_pages, issued_report
from tests.support.world import new_imo, run_jobs

#: For each operation, of requests that fit the schema and again of those that do not.
EXAMPLES = int(os.environ.get("HULLBOOK_TEST_EXAMPLES", 3))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
SURVEY = cases.raw("bulk-01")
#: The steps, which each need a campaign of their own, in this state.
STATES = (
    dict.fromkeys(["discard_campaign", "submit"], "draft")
    | dict.fromkeys(["send_back", "accept"], "submitted")
    | dict.fromkeys(["void", "follow_up", "open_replacement", "issue_report"], "accepted")
)
#: These may take a ship away, so each needs a ship of its own.
REMOVALS = {"delete_ship", "archive_ship", "correct_imo_number"}
SHIP = SURVEY["ship"] | {"owner": "owner"}
ROW = {"member": "Web", "as_built_mm": 12, "allowance_percent": 25, "gauged_mm": {"P": [11.9]}}


@pytest.fixture
def api(live_server, world):
    """A surveyor's session with a server on a port, whose database is this test's own."""
    return Api(live_server.url, ApiToken.objects.create(world.surveyor)[1])


@pytest.fixture(scope="module")
def operations(live_server):
    schema = schemathesis.openapi.from_url(f"{live_server.url}/api/v1/schema/", timeout=120)
    found = (result.ok() for result in schema.get_all_operations())
    return {operation.definition.raw["operationId"]: operation for operation in found}


def send(api, case):
    token = {"Authorization": api.headers["Authorization"]}
    return case.call_and_validate(headers=token, checks=CHECKS, timeout=120)


def good_requests(world):
    """Each operation with a request that succeeds, in an order in which it can. It is sent each reply."""
    ship, reason = {"imo": SHIP["imo"]}, {"reason": "A test"}
    yield "add_ship", {}, SHIP
    yield "replace_ship", ship, SHIP
    campaign = {"id": (yield "open_campaign", ship, SURVEY["campaign"])["id"]}
    yield "change_campaign", campaign, {"operator": "A. Gauger"}
    yield "replace_readings", campaign, {"readings": []}
    yield "add_readings", campaign, {"readings": SURVEY["campaign"]["readings"]}
    yield "replace_repairs", campaign, {"repairs": []}
    yield "add_repairs", campaign, {"repairs": [{"frame": "43", "side": "P", "kind": "coating", "zone": "A"}]}
    yield "replace_forms", campaign, {"forms": []}
    yield "add_forms", campaign, {"forms": [{"form": "TM4", "rows": [ROW]}]}
    yield "retry_assessment", campaign, None
    yield "submit", campaign, None
    yield "send_back", campaign, reason
    yield "submit", campaign, None
    run_jobs()
    yield "accept", campaign, {"workmanship_confirmed": True}
    report = {"id": (yield "issue_report", campaign, None)["id"]}
    with blank_pages():
        run_jobs()
    yield (
        "check_loading",
        ship,
        {"holds": [{"number": 1, "cargo_t": 500, "density_kg_m3": 3000}], "other_weights_t": 0},
    )
    for name in ("get_ship", "list_ship_campaigns"):
        yield name, ship, None
    for part in ("campaign", "readings", "forms", "repairs", "assessment", "survey_file", "workbook"):
        yield f"get_{part}", campaign, None
    yield "list_campaign_reports", campaign, None
    for name in ("get_report", "get_pdf"):
        yield name, report, None
    for name in ("ships", "campaigns", "organisations", "reports"):
        yield f"list_{name}", {}, None
    for name in ("get_caller", "get_fleet"):
        yield name, {}, None
    yield "revoke_report", report, reason
    yield "discard_campaign", {"id": (yield "follow_up", campaign, None)["id"]}, None
    yield "discard_campaign", {"id": (yield "open_replacement", campaign, {})["id"]}, None
    yield from requests_on_findings(ship)
    yield "void", campaign, reason
    yield from requests_on_ownership(world)


def requests_on_findings(ship):
    first = (yield "list_findings", ship, None)["results"][0]
    visit = yield "open_repair_visit", ship, {"findings": [first["id"]]}
    yield "discard_campaign", {"id": visit["id"]}, None
    # A frame that changes both its number and its position can no longer be recognised.
    moved = deepcopy(SHIP)
    frames = (frame for hold in moved["holds"] for frame in hold["frames"])
    frame = next(each for each in frames if each["number"] == first["place"]["frame"])
    frame.update(number="999", x_m=frame["x_m"] + 0.1)
    yield "replace_ship", ship, moved
    yield "place_finding", ship, {"finding": first["id"], "name": "999"}
    first = (yield "list_findings", ship, None)["results"][0]
    yield "withdraw_findings", ship, {"findings": [first["id"]], "reason": "A test"}


def requests_on_ownership(world):
    theirs = ships.add_ship(world.other_surveyor, SURVEY["ship"] | {"imo": new_imo()}, "other-owner")
    code = transfers.make_transfer_code(world.other_surveyor, theirs).code
    ship, corrected = {"imo": theirs.imo}, {"imo": new_imo()}
    yield "take_over_ship", {}, {"code": code, "owner": "owner"}
    yield "sell_ship", ship, {"new_owner": "Example Buyer"}
    yield "make_transfer_code", ship, None
    yield "withdraw_transfer_code", ship, None
    yield "archive_ship", ship, {"reason": "A test"}
    yield "restore_ship", ship, None
    yield "correct_imo_number", ship, corrected
    yield "delete_ship", corrected, None


def test_every_operation_can_succeed_as_the_schema_says(api, operations, world):
    requests, reply, tried = good_requests(world), None, set()
    while True:
        try:
            name, path, body = requests.send(reply)
        except StopIteration:
            break
        content = {} if body is None else {"body": body, "media_type": "application/json"}
        response = send(api, operations[name].Case(path_parameters=path, **content))
        assert response.status_code < 300, f"{name}: {response.text[:1000]}"
        reply = response.json() if response.content.startswith(b"{") else None
        tried.add(name)
    assert tried == operations.keys()


def test_generated_requests_get_replies_that_the_schema_describes(api, operations, world):
    ship = world.ship()
    report = issued_report(world, world.campaign(ship=ship, state="accepted"))
    shared = world.campaign(ship=ship)
    for name, operation in operations.items():
        # A made-up address gives only 404, so each operation gets something to act on.
        real = {"imo": ship.imo} if "{imo}" in operation.path else {}
        if name in REMOVALS:
            real = {"imo": world.ship(imo=new_imo()).imo}
        elif "reports/{id}" in operation.path:
            real = {"id": report.pk}
        elif "campaigns/{id}" in operation.path:
            real = {"id": (world.campaign(ship=ship, state=STATES[name]) if name in STATES else shared).pk}
        for mode in GenerationMode:
            fuzz(api, operation, mode, real)


def fuzz(api, operation, mode, real):
    @given(operation.as_strategy(generation_mode=mode))
    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    def run(case):
        case.path_parameters = {**(case.path_parameters or {}), **real}
        send(api, case)

    run()

"""Schemathesis against an app of its own: no crash, and no reply that the schema does not describe."""

import os
from contextlib import ExitStack

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests import cases
from tests.support import services
from tests.support.live import LiveApp
from tests.support.world import new_imo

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


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with ExitStack() as stack:
        env = (
            {"DATABASE_URL": stack.enter_context(services.scratch_database())}
            if services.ON_POSTGRESQL
            else {}
        )
        yield stack.enter_context(LiveApp("demo", tmp_path_factory.mktemp("conformance") / "data", env=env))


@pytest.fixture(scope="module")
def operations(app):
    schema = schemathesis.openapi.from_url(f"{app.url}/api/v1/schema/")
    found = (result.ok() for result in schema.get_all_operations())
    return {operation.definition.raw["operationId"]: operation for operation in found}


def send(app, case):
    token = {"Authorization": f"Bearer {app.access['surveyor']['token']}"}
    return case.call_and_validate(headers=token, checks=CHECKS, timeout=120)


def good_requests(app):
    """Each operation with a request that succeeds, in an order in which it can. It is sent each reply."""
    api, reason = app.api("surveyor"), {"reason": "A test"}
    body = SURVEY["ship"] | {"imo": new_imo(), "owner": app.access["owner"]["organisation"]}
    ship = {"imo": body["imo"]}
    yield "add_ship", {}, body
    yield "replace_ship", ship, body
    campaign = {"id": (yield "open_campaign", ship, SURVEY["campaign"])["id"]}
    yield "change_campaign", campaign, {"operator": "A. Gauger"}
    yield "replace_readings", campaign, {"readings": []}
    yield "add_readings", campaign, {"readings": SURVEY["campaign"]["readings"]}
    yield "replace_repairs", campaign, {"repairs": []}
    yield "add_repairs", campaign, {"repairs": [{"frame": "43", "side": "P", "kind": "coating", "zone": "A"}]}
    yield "retry_assessment", campaign, None
    yield "submit", campaign, None
    yield "send_back", campaign, reason
    yield "submit", campaign, None
    api.settled(f"campaigns/{campaign['id']}/assessment/")
    yield "accept", campaign, {"workmanship_confirmed": True}
    report = {"id": (yield "issue_report", campaign, None)["id"]}
    api.settled(f"reports/{report['id']}/")
    yield (
        "check_loading",
        ship,
        {"holds": [{"number": 1, "cargo_t": 500, "density_kg_m3": 3000}], "other_weights_t": 0},
    )
    for name in ("get_ship", "list_ship_campaigns"):
        yield name, ship, None
    for part in ("campaign", "readings", "repairs", "assessment", "survey_file", "workbook"):
        yield f"get_{part}", campaign, None
    yield "list_campaign_reports", campaign, None
    for name in ("get_report", "get_pdf"):
        yield name, report, None
    for name in ("ships", "campaigns", "organisations", "reports"):
        yield f"list_{name}", {}, None
    for name in ("get_caller", "get_schema", "get_fleet"):
        yield name, {}, None
    yield "revoke_report", report, reason
    yield "discard_campaign", {"id": (yield "follow_up", campaign, None)["id"]}, None
    yield "void", campaign, reason


def test_every_operation_can_succeed_as_the_schema_says(app, operations):
    requests, reply, tried = good_requests(app), None, set()
    while True:
        try:
            name, path, body = requests.send(reply)
        except StopIteration:
            break
        content = {} if body is None else {"body": body, "media_type": "application/json"}
        response = send(app, operations[name].Case(path_parameters=path, **content))
        assert response.status_code < 300, f"{name}: {response.text[:1000]}"
        reply = response.json() if response.status_code in (201, 202) else None
        tried.add(name)
    assert tried == operations.keys()


@pytest.mark.parametrize("mode", [GenerationMode.POSITIVE, GenerationMode.NEGATIVE], ids=str)
def test_generated_requests_get_replies_that_the_schema_describes(app, operations, mode):
    api, imo = app.api("surveyor"), app.add_ship(SURVEY["ship"])
    for operation in operations.values():
        # A made-up address gives only 404, so each operation gets something to act on.
        real = {"imo": imo} if "{imo}" in operation.path else {}
        if "campaigns/{id}" in operation.path:
            real = {"id": api.ok("POST", f"ships/{imo}/campaigns/", json=SURVEY["campaign"])["id"]}
        fuzz(app, operation, mode, real)


def fuzz(app, operation, mode, real):
    @given(operation.as_strategy(generation_mode=mode))
    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    def run(case):
        case.path_parameters = {**(case.path_parameters or {}), **real}
        send(app, case)

    run()

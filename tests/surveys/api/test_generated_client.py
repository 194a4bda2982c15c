"""A client that openapi-python-client generates from the schema, used as a firm's programmer would use it."""

import importlib
import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path

import pytest

from surveys.api.schema.views import openapi
from tests import cases
from tests.support.live import ROOT
from tests.support.services import wait_for
from tests.support.world import new_imo


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """Generate the client with the manual's configuration. Any warning of the generator fails."""
    folder = tmp_path_factory.mktemp("client")
    config = re.search(r"```yaml\n(content_type_overrides.*?)```", (ROOT / "docs/api.md").read_text(), re.S)[
        1
    ]
    (folder / "config.yaml").write_text(config + "post_hooks: []\n")
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning", "--meta=none"]
    command += [f"--path={ROOT}/docs/openapi.yaml", "--config=config.yaml", "--output-path=generated"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield importlib.import_module("generated")


def operations_of(package):
    files = Path(package.__file__).parent.glob("api/*/[!_]*.py")
    return {path.stem: f"generated.api.{path.parent.name}.{path.stem}" for path in files}


def test_the_client_has_every_operation_and_does_a_firms_whole_job(package, demo):
    operations = operations_of(package)
    described = {each["operationId"] for path in openapi()["paths"].values() for each in path.values()}
    assert operations.keys() == described
    models, types = (importlib.import_module(f"generated.{name}") for name in ("models", "types"))

    def call(who, operation, *arguments, **options):
        token = demo.access[who]["token"]
        with package.AuthenticatedClient(demo.url, token=token, httpx_args={"trust_env": False}) as client:
            module = importlib.import_module(operations[operation])
            reply = module.sync_detailed(*arguments, client=client, **options)
        assert reply.status_code < 300, reply.content
        return reply.parsed

    case, imo = cases.raw("bulk-01"), new_imo()
    ship = case["ship"] | {"imo": imo, "owner": demo.access["owner"]["organisation"]}
    assert call("surveyor", "add_ship", body=models.OwnedBulkCarrier.from_dict(ship)).imo == imo
    details = {key: value for key, value in case["campaign"].items() if key not in ("readings", "repairs")}
    details["firm"] = demo.access["firm"]["organisation"]
    call("surveyor", "open_campaign", imo, body=models.NewCampaign.from_dict(details))

    [draft] = call("firm", "list_campaigns", ship=imo, awaiting=models.ListCampaignsAwaiting.ME).results
    assert call("firm", "get_ship", imo).name == ship["name"]
    assert call("firm", "get_workbook", draft.id, blank=True).payload.read(2) == b"PK"
    sheet = types.File(BytesIO(b"frame,side,zone,t1\n43,P,A,9.6\n"), "readings.csv")
    assert call("firm", "add_readings", draft.id, body=models.AddReadingsFilesBody(sheet)).added == 1
    readings = {"readings": case["campaign"]["readings"]}
    call("firm", "replace_readings", draft.id, body=models.ReadingList.from_dict(readings))
    assert len(call("firm", "get_readings", draft.id).readings) == len(readings["readings"])
    changed = call("firm", "change_campaign", draft.id, body=models.CampaignChanges(operator="A. Gauger"))
    assert changed.operator == "A. Gauger"
    done = wait_for(lambda: (now := call("firm", "get_assessment", draft.id)).state != "pending" and now)
    assert done.result.solas_xii_14.outcome == cases.expected("bulk-01")["solas_xii_14"]["outcome"]
    assert call("firm", "submit", draft.id).state == "submitted"

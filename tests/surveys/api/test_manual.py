"""The flows of docs/api.md, run as they stand against the demo; and the main job at full size."""

import os
import re
import subprocess
import sys

import pytest

from tests import cases
from tests.support.live import ROOT

MANUAL = (ROOT / "docs/api.md").read_text()


def example(language):
    [code] = re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)
    return code


@pytest.mark.parametrize(
    ("language", "program"),
    [pytest.param("sh", "sh", marks=pytest.mark.needs("curl", "jq"), id="curl"), ("python", sys.executable)],
    ids=["curl", "python"],
)
def test_a_firms_flow_runs_as_written(demo, tmp_path, language, program):
    surveyor, firm = demo.api("surveyor"), demo.access["firm"]
    imo = demo.add_ship(cases.raw("sheets")["ship"])
    draft = surveyor.ok(
        "POST", f"ships/{imo}/campaigns/", json={"kind": "renewal", "firm": firm["organisation"]}
    )
    (tmp_path / "readings.csv").write_text(example("csv"))

    env = {"PATH": os.environ["PATH"], "HULLBOOK": demo.url, "TOKEN": firm["token"], "IMO": imo}
    run = subprocess.run(
        [program, "-c", example(language)], cwd=tmp_path, env=env, capture_output=True, text=True, timeout=300
    )

    assert run.returncode == 0, run.stdout + run.stderr
    assert "applies_from" in run.stdout
    assert (tmp_path / "blank.xlsx").read_bytes().startswith(b"PK")
    campaign = surveyor.ok("GET", f"campaigns/{draft['id']}/")
    assert (campaign["state"], campaign["operator"]) == ("submitted", "A. Gauger")
    assert [reading["points_mm"] for reading in campaign["readings"]] == [
        [11.6, 11.4, 11.7],
        [13.1, 13.0, 13.3],
    ]


@pytest.mark.needs("pdfsig")
def test_a_capesize_goes_through_the_api_to_a_signed_report(demo, tmp_path):
    surveyor, firm, survey = demo.api("surveyor"), demo.api("firm"), cases.raw("capesize")
    readings = {"readings": survey["campaign"].pop("readings")}
    details = survey["campaign"] | {"firm": demo.access["firm"]["organisation"]}
    opened = surveyor.ok("POST", f"ships/{demo.add_ship(survey['ship'])}/campaigns/", json=details)
    at = f"campaigns/{opened['id']}/"

    assert firm.ok("PUT", at + "readings/", json=readings)["added"] == 2480
    assert firm.ok("GET", at + "readings/") == readings
    firm.ok("POST", at + "submit/")
    assessment = surveyor.settled(at + "assessment/")
    assert len(assessment["result"]["annex_2"]["frames"]) == 540
    surveyor.ok("POST", at + "accept/", json={"workmanship_confirmed": True, "sha256": assessment["sha256"]})
    report = f"reports/{surveyor.ok('POST', at + 'reports/')['id']}/"
    assert surveyor.settled(report)["state"] == "issued"

    pdf = tmp_path / "report.pdf"
    pdf.write_bytes(demo.api("owner").get(report + "pdf/").content)
    verdict = subprocess.run(["pdfsig", pdf], capture_output=True, text=True).stdout
    assert "Signature is Valid" in verdict
    assert "Total document signed" in verdict

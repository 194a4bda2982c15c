"""The manual's examples run, and its links lead somewhere."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from rules import engine
from surveys.records import parse_survey_file
from tests import cases
from tests.support.live import ROOT
from tests.support.services import without_hullbook_settings

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def example(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)[1]


def test_the_survey_file_is_valid_and_its_thin_web_restricts_the_ship():
    survey = parse_survey_file(json.loads(example("formats.md", "json")), cases.AS_OF)
    # Its mean of 9.0 mm is below 0.75 t_AB = 9.375 mm.
    assert engine.assess(survey, cases.AS_OF)["solas_xii_14"]["outcome"] == "restricted"


def test_the_python_entry_points_work_without_django(tmp_path):
    shutil.copy(cases.FOLDER / "sheets.json", tmp_path / "survey.json")
    shutil.copy(cases.FOLDER / "sheets-list.csv", tmp_path / "readings.csv")
    command = [sys.executable, "-c", example("compatibility.md", "python")]
    env = without_hullbook_settings() | {"PYTHONPATH": str(ROOT)}
    run = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert run.stdout.strip() == cases.expected("sheets")["solas_xii_14"]["outcome"], run.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_to_a_file_and_heading(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]

"""The manual's examples run, and its links lead somewhere."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from rules import engine
from surveys.records import Campaign, parse_survey_file
from tests import cases
from tests.support.live import ROOT
from tests.support.services import without_hullbook_settings

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def test_the_survey_file_is_valid_and_its_thin_web_restricts_the_ship():
    survey = parse_survey_file(json.loads(examples("formats.md", "json")[0]), cases.AS_OF)
    # Its mean of 9.0 mm is below 0.75 t_AB = 9.375 mm.
    assert engine.assess(survey, cases.AS_OF)["solas_xii_14"]["outcome"] == "restricted"


def test_the_form_and_the_repairs_are_valid_and_the_renewal_mends_the_row():
    data, form, repairs = map(json.loads, examples("formats.md", "json"))
    assert len(Campaign.model_validate(data["campaign"] | {"repairs": repairs}).repairs) == 4
    # The other two repairs need an earlier survey and a section, which this ship does not have.
    data["campaign"] |= {"forms": [form], "repairs": repairs[:2]}
    counts = engine.assess(parse_survey_file(data, cases.AS_OF), cases.AS_OF)["thickness"]["counts"]
    # To starboard, 3.5 mm of 12 mm is gone, which is more than the allowance of 25 %.
    assert (counts["acceptable"], counts["renewed"], counts["renew"]) == (1, 1, 0)


def test_the_python_entry_points_work_without_django(tmp_path):
    shutil.copy(cases.FOLDER / "sheets.json", tmp_path / "survey.json")
    shutil.copy(cases.FOLDER / "sheets-list.csv", tmp_path / "readings.csv")
    command = [sys.executable, "-c", *examples("compatibility.md", "python")]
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

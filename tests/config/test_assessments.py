"""Code above the engine loops over the assessments. Only an assessment's own code may single it out."""

import re
from fnmatch import fnmatch
from pathlib import Path

import pytest

from reports.document.render import CHAPTERS
from rules.display.summary import DETAILS
from rules.engine import ASSESSMENTS
from rules.pages.result.campaign import SECTIONS

ROOT = Path(__file__).parents[2]
KEYS = "|".join({"annex_1", "annex_2", *(key for e in ASSESSMENTS for key in (e.key, e.status_key))})
SHIP_TYPE = r"""has_holds|isinstance\(\w+, (records\.)?(BulkCarrier|OilTanker)|\.type (==|!=|in |not in )"""
KEY_IN_PYTHON = rf'"({KEYS})" (not )?in |(\.get\(|\w\[)"({KEYS})"'
KEY_IN_TEMPLATE = rf"(result|headline|parts|lapsed)\.({KEYS})\b"

#: Each of these files serves one assessment, or specifies its repairs.
OWN = (
    *("*/side_frames*", "*/hull_girder*", "*/thickness*", "*/specification*", "*/forecast*"),
    *("*/limits/*", "reports/*/loading.py", "rules/pages/queries/fields.py", "*/readings/*_grid.py"),
    *(f"*/result/{name}.*" for name in ("frame", "holds", "actions", "girder", "section", "*_verdict")),
)
#: These are the lines that remain in shared files. A number may go down, but not up.
SHARED = {
    # A repair visit takes over the rule set, which only the side frames have.
    "rules/services/findings.py": 1,
}


def shared_files():
    for folder in ("rules", "reports", "templates/rules", "templates/reports"):
        for path in (*(ROOT / folder).rglob("*.py"), *(ROOT / folder).rglob("*.html")):
            name = path.relative_to(ROOT).as_posix()
            if not any(fnmatch(name, each) for each in (*OWN, "rules/engine/*", "*/migrations/*")):
                yield name, path.read_text().splitlines()


def test_shared_code_asks_neither_the_type_of_ship_nor_the_keys_of_a_result():
    pattern = re.compile(f"{SHIP_TYPE}|{KEY_IN_PYTHON}|{KEY_IN_TEMPLATE}")
    counts = {name: len(list(filter(pattern.search, lines))) for name, lines in shared_files()}
    assert {name: count for name, count in counts.items() if count} == SHARED


@pytest.mark.parametrize("listed", [DETAILS, SECTIONS, CHAPTERS], ids=["terminal", "page", "report"])
def test_each_layer_lists_every_assessment(listed):
    assert set(listed) == {each.key for each in ASSESSMENTS}

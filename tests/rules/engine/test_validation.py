"""The manual's table of paragraphs names functions and tests that exist."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@cache
def defined_in(path):
    statements = ast.parse(path.read_text()).body
    functions = {each.name for each in statements if isinstance(each, ast.FunctionDef)}
    return functions | {each.target.id for each in statements if isinstance(each, ast.AnnAssign)}


@pytest.mark.parametrize(("column", "folder"), [(4, "rules/engine"), (5, "tests/rules/engine")])
def test_every_name_in_the_table_exists(column, folder):
    rows = re.findall(r"^\|(?: [^|\n]*\|){5}$", (ROOT / "docs" / "validation.md").read_text(), re.MULTILINE)
    cells = [row.split("|") for row in rows if not row.startswith("| Paragraph")]
    assert len(cells) > 60
    for row in cells:
        names = re.findall(r"`([^`]+)`", row[column])
        assert names or row[3].strip().startswith("outside"), row[1]
        for name in names:
            module, _, attribute = name.rpartition(".")
            assert attribute in defined_in(ROOT / folder / f"{module.replace('.', '/')}.py"), name

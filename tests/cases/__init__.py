"""Invented survey files and their model-calculated results. No class society has checked them."""

import json
from datetime import date
from pathlib import Path

from surveys.records import parse_survey_file

FOLDER = Path(__file__).parent
#: The day for which every expected result holds.
AS_OF = date(2026, 12, 20)


def names(pattern):
    return sorted(path.stem for path in FOLDER.glob(f"{pattern}.json") if ".expected" not in path.name)


def raw(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


def survey(name):
    return parse_survey_file(raw(name), AS_OF)


def expected(name):
    return raw(f"{name}.expected")

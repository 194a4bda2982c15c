"""The sample workbooks give the readings and forms that their expected files list."""

import json

import pytest

from surveys.records import InvalidInput, parse_ship
from surveys.sheets import read_sheet
from tests import cases

WORKBOOKS, REPORTS = cases.FOLDER / "workbooks", cases.FOLDER / "reports"
#: What the refusal of a file must name, where the file may or must be refused.
CAUSES = {"list-mark-beside-value": "a mark beside the number", "log-unit-column-inches": "in inches"}


def ship_in(path):
    return parse_ship(json.loads(path.read_text())["ship"])


def read_workbook(name):
    expected = json.loads((WORKBOOKS / f"{name}.expected.json").read_text())
    (path,) = (each for each in WORKBOOKS.glob(f"{name}.*") if each.suffix != ".json")
    beside = WORKBOOKS / expected["ship"]
    ship = ship_in(beside if beside.exists() else cases.FOLDER / expected["ship"])
    return expected, lambda: read_sheet(path.read_bytes(), path.name, ship, lower_zone=expected["lower_zone"])


@pytest.mark.parametrize(
    "name", sorted(path.name.split(".")[0] for path in WORKBOOKS.glob("*.expected.json"))
)
def test_each_workbook_gives_what_is_expected(name):
    expected, read = read_workbook(name)
    if name in CAUSES:
        assert expected["want"] != "read"
        with pytest.raises(InvalidInput, match=CAUSES[name]):
            read()
        return
    limits = {"allowance_mm", "renewal_mm"}
    found = [each.model_dump(mode="json", exclude_none=True, exclude=limits) for each in read().readings]
    assert found == expected["readings"]


@pytest.mark.parametrize("name", ["tm7-count-and-helper-columns", "report-all-forms", "tm3-numbers-restart"])
def test_a_firms_own_columns_cause_no_warning(name):
    assert read_workbook(name)[1]().warnings == ()


def test_matched_readings_keep_their_limit_and_other_tables_become_forms():
    found = read_workbook("report-all-forms")[1]()
    assert [(each.zone, each.allowance_mm) for each in found.readings[:6:2]] == [
        ("D", 2.8),
        ("C", 2.8),
        ("A", 3.1),
    ]
    assert [form.headings.label for form in found.forms] == [
        "TM1, Upper deck, strake B",
        "TM2, frame 60",
        "TM4, Topside tank 1, Transverse web",
        "TM6, Hatch 2, Hatch coaming",
    ]
    assert {each.renewal_mm for each in read_workbook("tm2-csr-header")[1]().readings} == {9.5}


def test_a_bulkheads_form_is_not_matched_to_the_section_at_its_frame():
    (form,) = read_workbook("tm5-bulkhead-taken-for-deck")[1]().forms
    assert form.headings.label == "TM5, Cargo tank 2, Transverse bulkhead, frame 60"


@pytest.mark.parametrize("name", ["firm", "official", "csr"])
def test_each_whole_report_gives_its_forms(name):
    found = read_sheet((REPORTS / f"{name}.xlsx").read_bytes(), name, ship_in(REPORTS / "ship.json"))
    expected = json.loads((REPORTS / f"{name}.expected.json").read_text())
    assert [form.as_json() for form in found.forms] == expected["forms"]
    assert (found.readings, found.warnings) == ((), ())

import json
from io import StringIO

import pytest
from django.core.management import call_command

from tests import cases
from tests.support.live import hullbook

AS_OF = f"--as-of={cases.AS_OF}"
SHEETS = cases.FOLDER / "sheets.json"


def assess(*arguments):
    """The exit status, standard output and standard error."""
    out, err = StringIO(), StringIO()
    try:
        call_command("assess", AS_OF, *map(str, arguments), stdout=out, stderr=err)
    except SystemExit as ended:
        return ended.code, out.getvalue(), err.getvalue()
    return 0, out.getvalue(), err.getvalue()


def gauged(result):
    frames = result["annex_2"]["frames"]
    return {(f["frame"], f["side"], zone): each["t_m"] for f in frames for zone, each in f["zones"].items()}


def test_it_exits_0_on_a_restricted_ship_and_needs_no_data_folder(tmp_path):
    run = hullbook(
        "assess", cases.FOLDER / "bulk-01.json", AS_OF, env={"HULLBOOK_DATA_DIR": str(tmp_path / "no")}
    )
    assert (run.returncode, run.stderr) == (0, "")
    assert "restricted" in run.stdout.lower()
    assert not (tmp_path / "no").exists()


@pytest.mark.parametrize("sheet", ["sheets-list.csv", "sheets-tm7-s31.xlsx"])
def test_a_sheet_replaces_the_files_readings(tmp_path, sheet):
    data = cases.raw("sheets")
    data["campaign"]["readings"] = [
        {"frame": "72", "side": "P", "zone": "A", "points_mm": [1], "defect": "crack"}
    ]
    (tmp_path / "ship.json").write_text(json.dumps(data))
    status, out, _ = assess(tmp_path / "ship.json", "--readings", cases.FOLDER / sheet, "--json")
    assert status == 0
    assert gauged(json.loads(out)) == pytest.approx(gauged(cases.expected("sheets")))
    assert "crack" not in out


def test_bad_input_exits_2_with_every_fault(tmp_path):
    data = cases.raw("bulk-01")
    data["ship"]["imo"], data["campaign"]["kind"] = "1", "annual"
    (tmp_path / "ship.json").write_text(json.dumps(data))
    status, out, err = assess(tmp_path / "ship.json")
    assert (status, out) == (2, "")
    assert [line.split(": ")[1] for line in err.splitlines()] == ["/ship/imo", "/campaign/kind"]


def test_the_faults_of_every_sheet_are_listed(tmp_path):
    (tmp_path / "other.csv").write_text("frame,side,zone,thickness\n72,P,A,9.9\n")
    sheets = [cases.FOLDER / "sheets-list.csv", tmp_path / "other.csv", tmp_path / "absent.csv"]
    status, out, err = assess(SHEETS, *(f"--readings={path}" for path in sheets))
    assert (status, out) == (2, "")
    assert "has other values for frame 72 port, zone A web" in err
    assert "absent.csv: The file cannot be read" in err


def test_save_writes_the_survey_file_with_a_whole_reports_forms(tmp_path):
    reports, saved = cases.FOLDER / "reports", tmp_path / "saved.json"
    status, out, err = assess(
        reports / "ship.json", "--readings", reports / "firm.xlsx", "--save", saved, "--json"
    )
    assert (status, "224 readings" in err) == (0, True)
    forms = json.loads(saved.read_text())["campaign"]["forms"]
    assert all(row.pop("id") for form in forms for row in form["rows"])
    assert forms == cases.expected("reports/firm")["forms"]
    assert assess(saved, "--json")[1] == out


def test_save_writes_nothing_for_bad_input_and_names_a_path_that_cannot_be_written(tmp_path):
    saved = tmp_path / "saved.json"
    assert (
        assess(SHEETS, "--readings", cases.FOLDER / "workbooks/log-unit-column-inches.csv", "--save", saved)[
            0
        ]
        == 2
    )
    assert not saved.exists()
    status, _, err = assess(SHEETS, "--save", tmp_path / "missing" / "saved.json")
    assert (status, "cannot be written" in err) == (2, True)

"""The thickness chapter and the forms. Expected figures come from the sample workbooks' expected forms."""

import re
from collections import Counter

import pytest

from reports.document.render import document_source, render
from reports.document.tables import MarkedCell
from tests.support.thickness import expected, form, modern_survey, renewal, row

from .examples import contents_of, pages_of, plain, rows_of, tables_after, text_of


def survey_with(*forms, **campaign):
    data = modern_survey()
    data["campaign"] |= {"forms": list(forms), **campaign}
    return data


def form_tables(written):
    return tables_after(written, "Thickness measurement forms")


def gauged_cells(table):
    indices = [index for index, column in enumerate(table.columns) if column.groups[-1:] == ("Gauged",)]
    return [row[i] for group in table.groups for row in group.rows for i in indices if row[i]]


@pytest.mark.parametrize("name", ["official", "csr", "firm"])
def test_the_annex_has_every_reading_with_its_mark(name):
    case = expected(name)
    written = document_source(contents_of(survey_with(*case["forms"])))
    cells = [cell for table in form_tables(written) for cell in gauged_cells(table)]
    means = [sum(p) / len(p) for each in case["forms"] for r in each["rows"] for p in r["gauged_mm"].values()]
    printed = sorted(float(cell.text if isinstance(cell, MarkedCell) else cell) for cell in cells)
    assert printed == pytest.approx(sorted(means), abs=0.0051)
    letters = Counter(cell.letter if isinstance(cell, MarkedCell) else "" for cell in cells)
    marks = {"acceptable": "", "substantial": "S", "renew": "R", "renewed": "N", "not_assessed": "?"}
    assert {mark: letters[letter] for mark, letter in marks.items()} == case["counts"]
    counts, *_ = tables_after(written, "Thickness measurements")
    assert rows_of(counts)[-1][3:] == [str(case["counts"][mark]) for mark in marks]


def test_the_forms_are_in_their_iacs_layouts():
    tables = form_tables(document_source(contents_of(survey_with(*expected("official")["forms"]))))
    blocks = {
        table.caption[:3]: list(dict.fromkeys(c.groups[0] for c in table.columns if len(c.groups) == 2))
        for table in tables
    }
    assert blocks["TM1"] == ["Forward reading", "Aft reading"]
    assert blocks["TM7"] == ["Upper part", "Mid part", "Lower part"]
    assert [title.split()[-1] for title in blocks["TM2"]] == ["91", "116"]
    assert tables[0].caption == "TM1-BC · Strake position: Upper deck, strake A"
    # The first plate of the sample workbook, with the diminutions that the workbook itself gives.
    assert " ".join(rows_of(tables[0])[0]) == (
        "4th A9 14.0 13.9 10.5S 0.1 0.7 3.5 25.0 14.0 14.0 0.0 0.0 0.0 0.0 0.4 12.5 3.5"
    )


def test_a_mean_is_never_rounded_across_its_limit():
    """20 mm less 4 mm is 16 mm. The means are 15.9967, 16 and 16.9967."""
    rows = [row({"P": [16, 16, 15.99]}), row(16.0), row({"C": [17, 17, 16.99]})]
    (table,) = form_tables(document_source(contents_of(survey_with(form(*rows)))))
    assert [cell[:2] for cell in gauged_cells(table)] == [("15.997", "R"), ("16.0", "S"), ("16.997", "S")]


def test_the_chapter_has_the_repairs_the_extract_the_extent_and_the_coating():
    rows = [
        row(15, id="1", member="Web"),
        row(14, id="2", member="Strut"),
        row(16.5, id="3", remark="At the toe"),
    ]
    review = {
        "findings": [{"row": "3", "side": "P", "defect": "pitting"}],
        "coatings": [{"space": "Fore peak", "condition": "fair", "ballast": True}],
        "extent": [{"item": "deck_plates", "confirmed": False, "reason": "Under cargo"}],
    }
    repair = renewal("2") | {"grade": "AH32", "repaired_on": "2026-11-28"}
    text = text_of(
        document_source(contents_of(survey_with(form(*rows), repairs=[repair], thickness_review=review)))
    )
    for said in (
        "Web port 20.0 16.0 15.0R 25.0 20.0",
        "Strut port 20.0 14.0 20.0 AH32 28/11/2026",
        "Plating, port 20.0 16.50 17.5 P At the toe",
        "Not met Under cargo",
        "Fore peak Yes Fair Required",
    ):
        assert said in text


def test_a_hold_frame_that_has_lost_over_a_quarter_and_has_no_limit_is_listed():
    rows = [row(14.9, member="41", allowance_mm=None), row(15, member="42", allowance_mm=None)]
    written = document_source(contents_of(survey_with(form(*rows, kind="TM7", space="Hold 1"))))
    listed, *_ = tables_after(written, "that has no limit")
    assert [each[0] for each in rows_of(listed)] == ["TM7, Hold 1: 41, port"]


def test_a_ship_with_its_particulars_alone_has_no_empty_chapters():
    contents = contents_of(survey_with(*expected("official")["forms"]))
    headings = [plain(each) for each in re.findall("<h2.*?</h2>", document_source(contents).html)]
    assert [re.sub(r"^\d+ ", "", each) for each in headings] == [
        "Basis of the assessment",
        "Thickness measurements",
        "Side structure",
        "Missing data and warnings",
        "Annex A: Thickness measurement forms",
    ]
    first, second, *_ = pages_of(render(contents))
    assert f"OUTSTANDING REPAIRS {expected('official')['counts']['renew']}" in first
    assert second.startswith("Contents")

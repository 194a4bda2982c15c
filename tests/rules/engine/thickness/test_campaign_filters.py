"""A later survey's file leaves out most acceptable rows of earlier reports, and must agree with them."""

import pytest

from rules.engine.assessments import THICKNESS
from tests.support.thickness import renewal, row

from .years import AREA, CORRODED, last_result, open_ids, outcome, survey

FILLER = [row(member=f"Stiffener {number}") for number in range(3)]
VISIT = survey(row(member="Web"), kind="occasional")


@pytest.mark.parametrize(
    ("rows", "later"),
    [
        ([row(15)], VISIT),
        ([row(16.5)], VISIT),
        ([row({"P": [19], "S": [15]})], VISIT),
        ([row(23)], VISIT),
        ([row(allowance_mm=None)], VISIT),
        ([row(16.5, item="1"), row(item="2"), row(16.5, item="3")], VISIT),
        ([row(), *FILLER, row(15)], survey(row(15, id="a"), repairs=[renewal("a")])),
    ],
)
def test_the_file_has_the_findings_of_the_whole_report(rows, later):
    found = survey(*FILLER, *rows)
    result = last_result(found, later)
    assert [each["id"] for each in result["findings"] if each["state"] == "open"] == open_ids(found, later)
    assert result["thickness"]["outcome"] == outcome(found, later)


def test_an_acceptable_row_that_is_matched_to_an_area_is_kept():
    matched = survey(
        *FILLER, row(member="Web", id="a"), thickness_review={"ties": [{"row": "a", "area": AREA}]}
    )
    [area] = last_result(CORRODED, matched, survey(row(16.1, member="Web")))["thickness"]["suspect_areas"]
    assert (area["id"], area["attended"]) == (AREA, True)


@pytest.mark.parametrize(
    ("members", "kept"),
    [("a b c d", "a"), ("a b c X d e f", "a X d"), ("X a b c", "X a"), ("a b b b X c", "a X c")],
)
def test_only_marked_rows_their_followers_and_one_acceptable_row_are_kept(members, kept):
    rows = (row(15 if name == "X" else 19, member=name) for name in members.split())
    [form] = THICKNESS.kept(survey(*rows)).forms
    assert [each.member for each in form.rows] == kept.split()

"""The checklist's wording and counts. The ship was delivered on 1 December 2011."""

import pytest

from tests.support.thickness import form, row

from .test_marks import assessed
from .years import CORRODED, last_result


def checklist(*forms, **campaign):
    return {each["item"]: each for each in assessed(*forms, **campaign)["thickness"]["extent"]}


@pytest.mark.parametrize(("completed", "repeats"), [("2021-12-01", False), ("2021-12-02", True)])
def test_an_intermediate_survey_repeats_the_renewal_once_the_ship_is_over_ten(completed, repeats):
    assert ("sections" in checklist(form(row()), kind="intermediate", completed=completed)) == repeats


@pytest.mark.parametrize(("completed", "is_deck_only"), [("2021-11-30", True), ("2026-11-30", False)])
def test_at_its_second_survey_a_bulk_carriers_sections_are_of_the_deck_only(completed, is_deck_only):
    wanted = checklist(form(row()), completed=completed)["sections"]["requirement"]
    assert ("deck plating only" in wanted) == is_deck_only


@pytest.mark.parametrize(("frames", "gauged"), [([None], 1), ([None, "91"], 1), (["91", "116"], 2)])
def test_a_form_with_no_frame_is_no_further_section(frames, gauged):
    forms = [form(row(), kind="TM2", frame=each) for each in frames]
    assert checklist(*forms)["sections"]["gauged"] == gauged


def test_the_checklist_says_what_the_forms_hold():
    strakes = [form(row(), kind="TM1", space=name) for name in ("Deck A", "Deck B", "Inner bottom")]
    answer = {"item": "close_up_members", "confirmed": False, "reason": "No access"}
    found = checklist(*strakes, form(row(), row()), thickness_review={"extent": [answer]})
    deck, members = found["deck_plates"], found["close_up_members"]
    assert deck["requirement"] == "Each deck plate in the cargo area, outside the line of hatches"
    assert deck["found"] == (
        "TM1 has 2 plates in 2 deck strakes. It also has 1 strake not headed as deck, side or bottom."
    )
    assert (members["found"], members["reason"]) == ("TM4 to TM7 have 2 rows in 1 space.", "No access")
    assert checklist(*strakes)["close_up_members"]["found"] == "There is no form TM4 to TM7."


@pytest.mark.parametrize(
    ("earlier", "found"), [([], "None is on record."), ([CORRODED], "1 of 1 gauged again")]
)
def test_the_checklist_counts_the_suspect_areas(earlier, found):
    assert last_result(*earlier, CORRODED)["thickness"]["extent"][0]["found"].startswith(found)

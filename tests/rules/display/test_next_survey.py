"""Rows are 20 mm with an allowance of 4 mm, so 16.5 mm is substantial corrosion."""

from rules.display.next_survey import next_forms
from rules.engine.history import derive
from surveys.records import parse_survey_file
from surveys.records.history import History, PastCampaign
from tests.cases import AS_OF
from tests.support.thickness import form, modern_survey, renewal, row


def following(*campaigns):
    """Return each form's space with its members, where a * marks a suspect area, and their limits."""
    surveys = []
    for index, campaign in enumerate(campaigns, 1):
        data = modern_survey()
        data["campaign"] |= campaign
        survey = parse_survey_file(data, AS_OF)
        surveys.append(PastCampaign(id=index, survey=index, ship=survey.ship, campaign=survey.campaign))
    forms, suspect = next_forms(derive(survey.ship, History(campaigns=surveys), AS_OF))
    return {
        each.space: [(r.member + "*" * ((r.id, "P") in suspect), r.allowance_mm) for r in each.rows]
        for each in forms
    }


def test_a_partial_survey_updates_the_rows_of_the_renewal_survey():
    whole = form(row(member="A"), row(16.5, member="B"), row(member="C"), space="Tank 1")
    again = form(row(16.4, member="b", allowance_mm=4.5), row(member="D"), space="TANK 1")
    assert following(
        {"forms": [whole]}, {"kind": "occasional", "forms": [again, form(row(), space="Tank 2")]}
    ) == {
        "Tank 1": [("A", 4), ("b*", 4.5), ("C", 4), ("D", 4)],
        "Tank 2": [("Plating", 4)],
    }


def test_a_suspect_area_that_the_last_renewal_survey_missed_is_still_listed():
    first = form(row(member="A"), row(16.5, member="B", id="1"), space="Tank 1")
    second = form(row(member="C", id="1"), space="Tank 2")
    assert following({"forms": [first]}, {"forms": [second]}) == {"Tank 1": [("B*", 4)], "Tank 2": [("C", 4)]}


def test_a_renewed_area_is_not_marked_and_rows_with_equal_labels_all_stay():
    forms = [form(row(16.5, id="1"), row(), row(16.5), space="Tank 1")]
    partial = {"kind": "occasional", "forms": [form(row(), space="Tank 1")]}
    assert following({"forms": forms, "repairs": [renewal("1")]}, partial) == {
        "Tank 1": [("Plating", 4), ("Plating", 4), ("Plating*", 4)]
    }

import pytest

from rules.display.summary import summarise
from rules.engine import assess
from surveys.records import survey_file
from tests import cases
from tests.rules.engine import sample


def summary(survey):
    return summarise(survey, assess(survey, cases.AS_OF))


@pytest.mark.parametrize("name", cases.names("*"))
def test_every_case_fits_a_terminal_with_and_without_its_campaign(name):
    survey = cases.survey(name)
    for each in (survey, survey_file(survey.ship)):
        lines = summary(each).splitlines()
        assert max(map(len, lines)) <= 80
        assert len(lines) < 350
        assert survey.ship.imo in lines[0]


def test_the_outcome_comes_first_then_holds_actions_gaps_and_warnings():
    readings = [each for frame in ("21", "22", "23") for each in sample.webs(frame, D=8, A=14.5)]
    text = summary(sample.survey(None, readings + sample.webs("24", "S", D=8)))
    order = [
        "SOLAS XII/14: RESTRICTED\n  The side structure does not comply",
        "2     not compliant  4       4 (100 %)  3 / 1         4\n",
        "- Renew the zone D web, at least 12.0 mm thick, in 235 N/mm² steel (such as\n"
        "    grade A).\n      frames 21 to 23 port; 24 starboard\n",
        "double continuous welds",
        "Hold 1 needs 1 frame gauged on each side (100 %)",
        "averages 14.50 mm",
    ]
    places = [text.index(part) for part in order]
    assert places == sorted(places)


def test_a_sound_ship_has_nothing_to_do():
    readings = [*sample.gauged(sample.ship()), *sample.plating(), sample.reading("B", 20, "flange", "11")]
    text = summary(sample.survey(None, readings, [sample.renewal("D", 12)]))
    assert "SOLAS XII/14: UNRESTRICTED" in text
    assert "valid until 1 Mar 2030" in text
    assert not any(f"\n{title}\n" in text for title in ("Open actions", "Missing data", "Warnings"))


def test_a_tanker_shows_each_section():
    text, expected = summary(cases.survey("tanker-01")), cases.expected("tanker-01")["hull_girder"]
    assert f"Hull girder: {expected['outcome'].replace('_', ' ').upper()}" in text
    for section in expected["sections"]:
        assert section["section"] in text
        assert f"{section['z_mc_cm3']['deck']:,.0f}" in text


def test_a_query_is_printed_with_the_id_that_confirms_it():
    survey = cases.survey("queries/thick-renewal")
    [query] = assess(survey, cases.AS_OF)["queries"]
    assert f"Its id is {query['id']}" in summary(survey)

"""Recording repairs. What is open at the start comes from the model-calculated cases."""

import json
import re

import pytest
from django.urls import reverse

from rules import engine
from rules.pages.repairs.effects import AssessedRepairs
from rules.pages.repairs.proposals import rows_for_actions
from rules.services.assessments import assessment_of
from surveys import records
from surveys.models import Repair
from surveys.services import repairs
from tests import cases
from tests.support.markup import fields_of, text_of
from tests.support.world import run_jobs


class Surveyor:
    def __init__(self, client, campaign):
        self.client, self.campaign = client, campaign

    def get(self, name, **query):
        run_jobs()
        return self.client.get(reverse(name, args=[self.campaign.pk]), query)

    def post(self, name, data):
        return self.client.post(reverse(name, args=[self.campaign.pk]), data, follow=True)

    def form(self, **query):
        return fields_of(self.get("repairs-record", **query))

    def save(self, fields, **more):
        return self.post("repairs-record", {"packed": json.dumps(fields), "grade": "AH40", **more})

    @property
    def result(self):
        run_jobs()
        return assessment_of(self.campaign).result


@pytest.fixture
def at(world, client):
    client.force_login(world.surveyor)
    return lambda case, **changes: Surveyor(client, world.campaign(case, **changes))


def one_renewal(surveyor):
    """The form with only its first web renewal."""
    fields = surveyor.form(kind="renewal")
    assert fields["place-0"].endswith("renewal")
    return {name: value for name, value in fields.items() if name.endswith("-0")}


@pytest.mark.parametrize("name", ["bulk-01", "bulk-03", "bulk-06", "bulk-08", "bulk-12", "capesize"])
def test_proposals_close_every_action_unless_they_say_otherwise(name):
    survey = cases.survey(name)
    before = AssessedRepairs(survey, engine.assess(survey, cases.AS_OF))
    rows = rows_for_actions(before, before.open_actions)
    proposed = records.parse_repairs({"repairs": [row.entry() for row in rows]}, survey.ship)
    assert all(each.thickness_mm % 0.5 == 0 for each in proposed if each.thickness_mm)
    left = {each.key for each in before.with_repairs(proposed).open_actions} & {
        each.key for each in before.open_actions
    }
    warned = {
        f"{row.place.frame}\t{row.place.side}\treinforcement\t\t" for row in rows if "No size" in row.advice
    }
    assert left == warned
    assert len(left) < len(before.open_actions) / 3


def test_the_modulus_that_a_repair_reaches_is_never_overstated():
    survey = cases.survey("bulk-06")
    before = AssessedRepairs(survey, engine.assess(survey, cases.AS_OF))
    entries = [row.entry() for row in rows_for_actions(before, before.open_actions)]
    after = before.with_repairs(records.parse_repairs({"repairs": entries}, survey.ship))
    shown = {
        place: float(found[1].replace(",", ""))
        for place in after.repairs
        if (effect := after.effect(place)).words == "Closes"
        and (found := re.search(r"reaches (\S+) cm³", effect.reason))
    }
    assert shown
    for place, modulus in shown.items():
        assert 0 <= after.remedies.modulus(after.frame_at(place), place.zone) - modulus < 1


def test_more_fields_than_django_takes_are_saved_and_a_second_click_does_no_harm(at):
    surveyor = at("capesize")
    fields = surveyor.form()
    assert len(fields) > 1000
    assert "460 actions closed" in text_of(surveyor.save(fields))
    assert "none changed" in text_of(surveyor.save(fields))
    assert surveyor.result["side_structure"]["outcome"] == "compliant"


def test_a_repair_too_thin_is_saved_and_says_why_its_action_stays_open(at):
    surveyor = at("bulk-08")
    fields = one_renewal(surveyor) | {"thickness_mm-0": "5,5"}
    assert "Does not close The 5.5 mm recorded is thinner than" in text_of(surveyor.save(fields, check="yes"))
    assert not Repair.objects.exists()
    surveyor.save(fields)
    assert "Does not close The 5.5 mm recorded is thinner than" in text_of(surveyor.get("repairs"))


def test_renewals_need_a_grade_and_share_the_date_unless_a_row_has_its_own(at):
    surveyor = at("bulk-08")
    fields = surveyor.form(kind="renewal")
    assert "Enter the grade of the new steel" in text_of(surveyor.save(fields, grade=""))
    assert "cannot have been made after" in text_of(surveyor.save(fields, repaired_on="2199-01-01"))
    assert not Repair.objects.exists()
    surveyor.save(fields | {"grade-0": "DH36", "repaired_on-0": "2026-03-02"}, repaired_on="2026-03-09")
    first, *others = Repair.objects.values_list("grade", "repaired_on")
    assert (first, set(others)) == (("DH36", "2026-03-02"), {("AH40", "2026-03-09")})
    assert "9 Mar 2026" in text_of(surveyor.get("repairs"))


def test_proposals_do_not_replace_what_is_recorded(at):
    """Frame 41 port has a zone A flange too thin, and a zone B flange of 340 × 30 mm, which is ample."""
    lines = at("bulk-12").get("repairs-record", frame="41", side="P").context["lines"]
    ticks = {(line["row"].place.zone, line["row"].place.part): line["row"].take for line in lines}
    assert ticks == {("A", "flange"): False, ("A", "web"): True, ("B", "web"): True}


def test_a_reinforcement_needs_both_flanges(at):
    surveyor = at("bulk-01")
    fields = surveyor.form(kind="reinforcement")
    assert [fields[f"place-{n}"].split("\t")[3:5] for n in (0, 1)] == [["A", "flange"], ["B", "flange"]]
    del fields["take-1"]
    surveyor.save(fields)
    assert "The flange of zone B must be renewed too." in text_of(surveyor.get("repairs"))


@pytest.mark.parametrize(
    ("typed", "fault"),
    [("", "Enter the thickness"), ("thick", "Enter a number"), ("-3", "0"), ("900", "150")],
)
def test_a_fault_keeps_what_was_typed_and_saves_nothing(at, typed, fault):
    surveyor = at("bulk-08")
    response = surveyor.save(surveyor.form(kind="renewal") | {"thickness_mm-0": typed, "grade-1": "AH32"})
    [(_, row)] = response.context["faulty"]
    assert fault in row.errors["thickness_mm"]
    assert (fields_of(response)["thickness_mm-0"], fields_of(response)["grade-1"]) == (typed, "AH32")
    assert not Repair.objects.exists()


def test_a_thick_repair_is_queried_as_it_is_typed_and_after_it_is_saved(at):
    surveyor = at("bulk-08")
    fields = one_renewal(surveyor)
    half_typed = {"place-1": "frame\tnone\tP\tA\tweb\trenewal", "take-1": "on"}
    assert surveyor.post("queries-repairs", fields).json() == {}
    fields["thickness_mm-0"] = "115"
    assert "115 mm thick" in surveyor.post("queries-repairs", fields | half_typed).json()["thickness_mm-0"]
    assert not Repair.objects.exists()

    assert "Correct or confirm what is now queried" in text_of(surveyor.save(fields))
    _, effect = surveyor.get("repairs").context["lines"][0]
    assert (effect.tone, effect.words) == ("warn", "Query")


@pytest.mark.parametrize("packed", ["[", "[]", '{"place-0": 1}', '{"place-0": "frame\\t1"}'])
def test_a_form_that_cannot_be_read_is_refused(at, packed):
    assert at("bulk-08").post("repairs-record", {"packed": packed}).status_code == 400


def test_another_surveyors_entry_is_not_overwritten_or_removed_unseen(at):
    surveyor = at("bulk-08")
    fields = one_renewal(surveyor)
    surveyor.save(fields | {"thickness_mm-0": "21"})
    row, _ = surveyor.get("repairs").context["lines"][0]

    response = surveyor.save(fields | {"thickness_mm-0": "22"})
    assert "Someone else has recorded 21 mm, grade AH40 meanwhile" in text_of(response)
    assert Repair.objects.get().thickness_mm == 21
    surveyor.save(fields_of(response) | {"take-0": "on"})
    assert Repair.objects.get().thickness_mm == 22

    assert "none was removed" in text_of(
        surveyor.post("repairs-remove", {"repair": f"{row.seen}\t{row.key}"})
    )
    row, _ = surveyor.get("repairs").context["lines"][0]
    assert fields_of(surveyor.get("repairs-record", edit=row.key))["thickness_mm-0"] == "22"
    surveyor.post("repairs-remove", {"repair": f"{row.seen}\t{row.key}"})
    assert not Repair.objects.exists()


def test_acceptance_meanwhile_keeps_the_typing(at, world):
    surveyor = at("bulk-08")
    fields = one_renewal(surveyor)
    world.advance(surveyor.campaign, "accepted")
    response = surveyor.save(fields)
    assert "The survey is accepted" in text_of(response)
    assert fields_of(response)["thickness_mm-0"] == fields["thickness_mm-0"]
    assert not Repair.objects.exists()


def test_a_repair_that_nobody_asked_for_shows_the_action_that_it_raises(at):
    surveyor = at("bulk-11")
    number = cases.raw("bulk-11")["ship"]["holds"][0]["frames"][0]["number"]
    where = {"work": "renewal", "part": "shell", "sides": "P", "zones": "C"}
    assert "no assessed frame “x”" in text_of(surveyor.get("repairs-other", first="x", **where))
    fields = fields_of(surveyor.get("repairs-other", first=number, **where))
    text = text_of(surveyor.save(fields | {"thickness_mm-0": "6"}))
    assert f"1 new action raised. Frame {number} port: Renew the zone C side shell" in text


def section_of(result, name="Fr 70"):
    return next(each for each in result["hull_girder"]["sections"] if each["section"] == name)


def test_the_proposed_renewals_restore_a_tankers_flanges(at):
    surveyor = at("tanker-03")
    assert "Section Fr 70 is compliant" in text_of(surveyor.save(surveyor.form(section="Fr 70")))
    assert section_of(surveyor.result)["basis"] == "flange_area"


def strap_on(group, **changes):
    plates = next(s for s in cases.survey("tanker-03").ship.sections if s.name == "Fr 70").plates
    host = next(plate for plate in plates if plate.group == group)
    return {"section": "Fr 70", "host": host.id, "breadth_mm": 500, "thickness_mm": 20, "id": "ST9"} | changes


@pytest.mark.parametrize("group", ["deck", "bottom"])
def test_a_strap_adds_its_area_on_both_sides_and_can_be_taken_away(at, world, group):
    surveyor = at("tanker-03", state="submitted")
    before = section_of(surveyor.result)
    surveyor.post("strap-add", strap_on(group))
    after, area = section_of(surveyor.result), f"{group}_area_cm2"
    assert after["actual"][area] - before["actual"][area] == pytest.approx(2 * 50 * 2, abs=0.01)
    assert after["as_built"] == before["as_built"]
    assert "already has a member" in text_of(surveyor.post("strap-add", strap_on(group)))
    surveyor.post("strap-remove", {"section": "Fr 70", "member": "ST9"})
    assert section_of(surveyor.result) == before


def test_a_strap_that_cannot_be_recorded_leaves_the_ship_alone(world):
    campaign = world.campaign("tanker-03")
    plate = {"id": "ST9", "group": "deck", "from_m": [1, 20], "to_m": [2, 20], "thickness_mm": 20}
    with pytest.raises(records.InvalidInput):
        repairs.add_strap(world.surveyor, campaign, "Fr 70", plate, grade="two\nlines")
    campaign.refresh_from_db()
    assert campaign.ship.record() == cases.survey("tanker-03").ship


def test_a_strap_of_an_accepted_campaign_stays(at, world):
    first = at("tanker-03")
    first.post("strap-add", strap_on("deck"))
    world.advance(first.campaign, "accepted")
    second = at("tanker-03", ship=first.campaign.ship)
    assert second.post("strap-remove", {"section": "Fr 70", "member": "ST9"}).status_code == 409

"""A tanker's life. Its sections pass as built, and fail with 60 % of their thickness left."""

import pytest

from tests import cases
from tests.support.api import ok
from tests.support.lives import Life

CASE = cases.raw("tanker-07")["ship"]
SECTION = CASE["sections"][0] | {"required_cm3": None}
SHIP = CASE | {
    "sections": [
        SECTION | {"name": name, "x_m": CASE["rule_length_m"] * share}
        for name, share in zip("ABCD", (0.35, 0.45, 0.55, 0.65), strict=True)
    ]
}
COMPLIANT = ("compliant", "2029-09-07")
#: A strap that is heavy enough to make up for a deck that has lost 40 %.
STRAP = {"group": "deck", "from_m": [0.5, SECTION["deck_at_side_m"]], "to_m": [20, SECTION["deck_at_side_m"]]}


def strips(name, group=None):
    for member in (*SECTION["plates"], *SECTION["longitudinals"]):
        sizes = {
            "plate": member.get("thickness_mm"),
            "web": member.get("web_mm"),
            "flange": member.get("flange_mm"),
        }
        for side in "C" if member.get("centreline") else "PS":
            for part, size in sizes.items():
                if size and group in (None, member["group"]):
                    yield {"section": name, "member": member["id"], "side": side, "part": part}, size


def gauged(names, deck=1.0):
    worn = [place for name in names for place, _ in strips(name, "deck")]
    return [
        place | {"points_mm": [size * (deck if place in worn else 1)]}
        for name in names
        for place, size in strips(name)
    ]


def new_deck(name):
    return [place | {"kind": "renewal", "thickness_mm": size} for place, size in strips(name, "deck")]


def strap(name, **more):
    repair = {"section": name, "member": "ST1", "part": "plate", "kind": "renewal", "thickness_mm": 30}
    return [repair | {"side": side} | more for side in "PS"]


def renewal_survey(life, completed, readings, **details):
    return life.survey("renewal", completed, readings, **{"fillet_welds_sound": True} | details)


@pytest.fixture
def life(world):
    return Life(world, SHIP)


@pytest.fixture
def failed(life):
    renewal_survey(life, "2024-09-10", [*gauged("A", deck=0.6), *gauged("B")])
    assert life.outcome == "not_compliant"
    return life


@pytest.mark.parametrize("names", ["CD", "AB"], ids=["elsewhere", "thicker"])
def test_a_failed_section_outlives_the_next_renewal_survey(failed, names):
    renewal_survey(failed, "2025-01-10", gauged(names))
    assert failed.outcome == "not_compliant"
    failed.survey("occasional", "2025-02-01", repairs=new_deck("A"))
    assert failed.status == COMPLIANT


def test_a_strap_is_a_repair_of_its_survey(failed):
    entered = failed.ship()
    visit = failed.survey("occasional", "2025-02-01", repairs=strap("A", strap=STRAP))
    assert failed.status == COMPLIANT
    renamed = failed.edit(lambda ship: ship["sections"][0].update(name="Z"))
    assert (renamed["sections"][0]["plates"][-1]["id"], failed.status) == ("ST1", COMPLIANT)
    failed.edit(lambda ship: ship["sections"][0].update(name="A"))
    failed.void(visit)
    assert (failed.outcome, failed.ship()) == ("not_compliant", entered)


def test_a_strap_on_one_side_closes_nothing(failed):
    renewal_survey(failed, "2025-01-10", gauged("CD"))
    failed.survey("occasional", "2025-02-01", repairs=strap("A", strap=STRAP)[:1])
    assert failed.outcome == "not_compliant"


def test_a_strap_in_the_record_counts_once_a_survey_records_its_fitting(failed):
    failed.edit(
        lambda ship: ship["sections"][0]["plates"].append(
            STRAP | {"id": "ST1", "thickness_mm": 30, "added": True}
        )
    )
    assert failed.outcome == "not_compliant"
    failed.survey("occasional", "2025-02-01", repairs=strap("A"))
    assert failed.status == COMPLIANT


def test_an_edit_that_leaves_out_a_strap_is_queried(failed):
    failed.survey("occasional", "2025-02-01", repairs=strap("A", strap=STRAP))
    failed.edit(lambda ship: ship["sections"][0]["plates"].pop())
    assert failed.outcome == "incomplete"


def test_renaming_sections_and_members_keeps_the_finding_in_its_place(failed):
    def rename(ship):
        ship["sections"][0]["name"], ship["sections"][1]["name"] = "B", "A"
        ship["sections"][0]["plates"][0]["id"] = "NEW"

    failed.edit(rename)
    failed.survey("occasional", "2025-02-01", repairs=new_deck("A"))
    assert failed.outcome == "not_compliant"
    first = SECTION["plates"][0]["id"]
    repairs = [each | {"member": "NEW"} if each["member"] == first else each for each in new_deck("B")]
    failed.survey("occasional", "2025-02-02", repairs=repairs)
    assert failed.status == COMPLIANT


@pytest.mark.parametrize(("share", "outcome"), [(1, "compliant"), (0.6, "not_compliant")])
def test_members_that_a_later_survey_leaves_out_take_their_earlier_thickness(life, share, outcome):
    renewal_survey(life, "2024-09-10", gauged("AB"))
    life.survey(
        "intermediate",
        "2026-11-01",
        [place | {"points_mm": [size * share]} for place, size in strips("A", "deck")],
    )
    assert life.status == (outcome, COMPLIANT[1])


def test_an_evaluation_that_counts_takes_no_earlier_thickness_but_later_readings_complete_it(life):
    renewal_survey(life, "2024-09-10", gauged("AB"))
    renewal_survey(life, "2025-01-10", gauged("A")[1:])
    assert life.outcome == "incomplete"
    life.survey("occasional", "2025-02-01", [*gauged("A")[:1], *gauged("C")])
    assert life.status == COMPLIANT


def test_unsound_welds_are_closed_by_a_later_survey_that_finds_them_sound(life):
    renewal_survey(life, "2024-09-10", gauged("AB"), fillet_welds_sound=False)
    life.survey("occasional", "2025-02-01")
    assert life.outcome == "incomplete"
    data = {"findings": [life.findings()[0]["id"]], "completed": "2025-02-02"}
    life.accept(ok(life.api.post(f"{life.address}repair-visit/", data), 201)["id"])
    assert life.status == COMPLIANT


def test_a_withdrawn_section_counts_as_not_gauged(failed):
    failed.withdraw(*failed.findings())
    assert failed.outcome == "incomplete"
    failed.survey("occasional", "2025-02-01", gauged("A"))
    assert failed.status == COMPLIANT


def test_a_strap_still_closes_its_finding_in_the_file_of_the_next_renewal_survey(failed):
    failed.survey("occasional", "2025-01-10", repairs=strap("A", strap=STRAP))
    following = renewal_survey(failed, "2025-03-10", gauged("CD"))
    assert failed.result(following)["hull_girder"]["outcome"] == failed.outcome == "compliant"


def test_a_follow_up_that_lost_the_readings_of_replaced_members_closes_nothing(life):
    def replace_deck_plates(ship):
        for plate in (each for each in ship["sections"][0]["plates"] if each["group"] == "deck"):
            plate.update(id=plate["id"] + "n", from_m=[plate["from_m"][0] + 0.01, plate["from_m"][1]])

    first = renewal_survey(life, "2024-09-10", [*gauged("A", deck=0.6), *gauged("B")])
    life.edit(replace_deck_plates)
    renewal_survey(life, "2025-01-10", gauged("CD"))
    follow_up = life.follow_up(first)
    assert life.outcome == "not_compliant"
    plates = {each["id"] for each in SECTION["plates"] if each["group"] == "deck"}
    renamed = [
        each | {"member": each["member"] + "n"} if each["member"] in plates else each for each in gauged("A")
    ]
    life.follow_up(follow_up, readings=[*renamed, *gauged("B")])
    assert life.outcome == "compliant"

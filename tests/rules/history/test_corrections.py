"""Follow-ups, replacing copies, voids and edits of the ship. Expected outcomes follow docs/history.md."""

import pytest

from rules import engine
from rules.engine.interface import FollowUpRequest
from rules.models import Snapshot
from tests.rules.engine import sample
from tests.rules.engine.sample import reading, renewal, repair
from tests.support.api import ok, refused
from tests.support.lives import Life, frames_of

from .bulk_carrier import (
    ALL,
    BRACKETS,
    CRACK,
    NEW_D,
    NEXT_RENEWAL,
    RENEWED,
    SHIP,
    THIN_D,
    UNRESTRICTED,
    WELDED,
    gauged,
)

WORN = [
    reading("B", 12, coating="as_new"),
    reading("C", 9.5, coating="as_new"),
    reading("D", 12, coating="as_new"),
]
WIDER = renewal("A", 18, "flange", width_mm=200)


@pytest.fixture
def life(world):
    return Life(world, SHIP)


def test_an_unchanged_follow_up_changes_nothing_whatever_its_date(life):
    """On its own date the follow-up would be renewal survey 3, which gauges half of hold 2."""
    first = life.survey("renewal", RENEWED, gauged("22"))
    follow_up = life.follow_up(first, completed="2026-12-01")
    assert life.status == UNRESTRICTED
    assert ok(life.api.get(f"campaigns/{follow_up}/"))["valid_until"] is None


def test_a_result_that_asks_for_a_follow_up_stands_when_the_request_is_reworded(life, monkeypatch):
    first = life.survey("renewal", RENEWED, gauged(*ALL))
    life.edit(draught_m=SHIP["draught_m"] + 0.1)
    later = life.survey("occasional", "2025-01-10")
    assert life.result(later)["follow_up_causes"] == [{"campaign": first, "cause": "edit"}]
    monkeypatch.setattr(FollowUpRequest, "sentence", "A later release words this differently.")
    life.edit(port_of_registry="Example Harbour")
    assert ok(life.api.get(f"campaigns/{later}/assessment/"))["caveats"] == []


def test_a_result_of_engine_2_0_that_asks_for_a_follow_up_stands_until_another_is_needed(life):
    life.survey("renewal", RENEWED, gauged(*ALL))
    life.edit(draught_m=SHIP["draught_m"] + 0.1)
    later = life.survey("occasional", "2025-01-10", gauged("22"))
    stored = Snapshot.objects.filter(campaign=later)
    headline = stored.get().headline | {"follow_ups": ["That engine stored only its own sentence."]}
    del headline["follow_up_causes"]
    stored.update(engine_version="2.0", headline=headline)
    assert ok(life.api.get(f"campaigns/{later}/assessment/"))["caveats"] == []
    life.edit(draught_m=SHIP["draught_m"] + 0.2)
    assert ok(life.api.get(f"campaigns/{later}/assessment/"))["caveats"] != []


def test_a_follow_ups_repair_does_not_close_a_later_surveys_crack(life):
    first = life.survey("renewal", RENEWED, gauged(*ALL))
    life.survey("occasional", "2025-01-10", [CRACK])
    life.follow_up(first, completed="2026-12-01", repairs=[WELDED])
    assert life.outcome == "restricted"


@pytest.mark.parametrize("changes", [{"readings": gauged(*ALL)}, {"repairs": [NEW_D]}])
def test_a_follow_up_closes_a_finding_until_it_is_void(life, changes):
    first = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    life.survey("intermediate", "2026-11-01", gauged("22"))
    follow_up = life.follow_up(first, **changes)
    assert (life.outcome, life.findings()[0]["closed"]["by"]) == ("unrestricted", "correction")
    life.void(follow_up)
    assert life.outcome == "restricted"


def test_a_defect_that_a_follow_up_adds_is_not_closed_by_a_repair_that_it_copied(life):
    first = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D), [NEW_D])
    cracked = life.follow_up(first, readings=gauged(*ALL, but=[reading("D", 8.5, defect="crack")]))
    assert life.outcome == "restricted"
    copy = life.replace(life.follow_up(cracked), completed="2024-02-21")
    assert life.outcome == "restricted"
    life.survey("intermediate", "2026-11-01", gauged("22"))
    assert life.outcome == "restricted"
    life.follow_up(copy, repairs=[NEW_D, repair("defect", zone="D")])
    assert life.outcome == "unrestricted"


def test_a_copy_replaces_the_survey_only_once_it_is_accepted(life):
    first = life.survey("intermediate", RENEWED, gauged("22"))
    follow_up = life.follow_up(first)
    copy = life.open_follow_up(follow_up, "replace", kind="renewal")
    refused(life.api.post(f"campaigns/{follow_up}/void/", {"reason": "Wrong kind"}), 409)
    assert life.status == ("undetermined", "2024-03-01")
    life.accept(copy)
    assert life.status == UNRESTRICTED
    assert [ok(life.api.get(f"campaigns/{each}/"))["state"] for each in (first, follow_up)] == [
        "void",
        "void",
    ]


@pytest.mark.parametrize(
    ("readings", "outcome"), [(gauged(*ALL, but=WORN), "undetermined"), (gauged("22"), "unrestricted")]
)
def test_a_void_asks_for_a_follow_up_only_of_a_survey_that_relied_on_it(life, readings, outcome):
    braced = life.survey("occasional", "2024-01-10", repairs=[BRACKETS])
    later = life.survey("renewal", RENEWED, readings)
    assert life.status == UNRESTRICTED
    life.void(braced)
    assert (life.outcome, life.row()["follow_up_needed"]) == (outcome, outcome == "undetermined")
    life.follow_up(later)
    assert life.outcome == ("restricted" if outcome == "undetermined" else outcome)


def test_a_new_engine_neither_asks_for_a_follow_up_nor_forgets_one(life, monkeypatch):
    first = life.survey("occasional", "2024-01-10", [reading("D", 11.2, allowance_mm=1)])
    [area] = life.findings("open")
    basis = life.survey("renewal", RENEWED, gauged(*ALL))
    stored = Snapshot.objects.filter(campaign=basis)
    stored.update(headline=stored.get().headline | {"own_outcomes": {"side_structure": "not_compliant"}})
    thin = {"finding": area["id"], "kind": "renewal", "thickness_mm": 8}
    monkeypatch.setattr(engine, "VERSION", "next")
    life.survey("occasional", "2025-01-10", repairs=[thin])
    assert (life.outcome, life.row()["follow_up_needed"]) == ("restricted", False)
    monkeypatch.setattr(engine, "VERSION", "the one after")
    life.void(first)
    assert life.row()["follow_up_needed"]


def test_voiding_a_failed_survey_asks_nothing_of_the_next(life):
    failed = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    life.survey("intermediate", "2026-11-01", gauged("22"))
    life.survey("occasional", "2026-11-02", [CRACK], [WELDED])
    life.void(failed)
    assert (life.outcome, life.row()["follow_up_needed"]) == ("unrestricted", False)


def test_a_survey_that_is_accepted_out_of_order_brings_its_findings(life):
    life.survey("intermediate", "2026-11-01", gauged(*ALL))
    life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    assert (life.status, life.row()["follow_up_needed"]) == (("restricted", NEXT_RENEWAL), False)


def thinner_webs(ship):
    ship["scantlings"]["F"]["web_mm"] = {"A": 13, "B": 12, "C": 12, "D": 11.9}


def test_an_edit_asks_for_a_follow_up_of_each_survey_that_used_the_value(life):
    old = life.survey("intermediate", "2022-05-01", gauged("22"))
    basis = life.survey("renewal", RENEWED, gauged("22"))
    in_hold_2 = life.survey("occasional", "2025-01-10", [CRACK], [WELDED])
    life.survey("occasional", "2025-01-11", [CRACK | {"frame": "11"}], [WELDED | {"frame": "11"}])
    life.edit(thinner_webs)
    for campaign in (old, basis, in_hold_2):
        assert life.outcome == "undetermined"
        life.follow_up(campaign)
    assert life.status == UNRESTRICTED


def test_an_edit_closes_a_finding_only_through_a_follow_up_of_its_survey(life):
    first = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    later = life.survey("intermediate", "2026-11-01", gauged("22"))
    life.edit(
        lambda ship: (
            frames_of(ship)["21"].update(ice_intermediate=True) or ship["holds"][1].update(frame_count=3)
        )
    )
    life.follow_up(later)
    assert life.outcome == "restricted"
    life.follow_up(first)
    assert life.outcome == "unrestricted"


def test_a_new_flag_must_accept_s31_again(life):
    first = life.survey("renewal", RENEWED, gauged("22"), **sample.S31)
    life.edit(flag="TV")
    draft = life.open_follow_up(first, place="Piraeus")
    assert (life.outcome, ok(life.api.get(f"campaigns/{draft}/"))["rule_set_acceptance"]) == (
        "undetermined",
        None,
    )
    assert life.result(draft)["solas_xii_14"]["outcome"] == "undetermined"
    refused(life.api.post(f"campaigns/{draft}/submit/"), 409)
    ok(life.api.patch(f"campaigns/{draft}/", {"rule_set_acceptance": "Tuvalu letter 7"}))
    life.accept(draft)
    assert life.status == UNRESTRICTED


@pytest.mark.parametrize(
    "numbers",
    [{"21": "22", "22": "21"}, {"21": "22", "22": "23", "23": "24", "24": "25"}],
    ids=["swap", "shift"],
)
def test_findings_and_repairs_follow_a_renumbering(life, numbers):
    life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D), [BRACKETS])
    draft, [before] = life.open("occasional", "2025-01-12", repairs=[NEW_D]), life.findings()
    ship = life.renumber(numbers)
    [after] = life.findings()
    assert (after["id"], after["place"]["frame"], life.row()["follow_up_needed"]) == (
        before["id"],
        "22",
        False,
    )
    assert [number for number, frame in frames_of(ship).items() if frame.get("tripping_brackets")] == ["22"]
    life.survey("occasional", "2025-01-10", repairs=[NEW_D | {"frame": numbers["22"]}])
    assert life.outcome == "restricted"
    life.accept(draft)
    assert life.status == UNRESTRICTED


def renumber_and_move(ship):
    for frame in ship["holds"][1]["frames"]:
        frame.update(number=str(int(frame["number"]) - 1), x_m=frame["x_m"] + 0.1)


def test_where_it_is_unclear_which_frame_is_meant_nothing_counts_until_the_surveyor_says(life):
    first = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D), [BRACKETS])
    ship = life.edit(renumber_and_move)
    assert not any(frame.get("tripping_brackets") for frame in frames_of(ship).values())
    life.follow_up(first)
    life.survey("intermediate", "2026-11-01", gauged("22"))
    life.survey("occasional", "2026-11-02", repairs=[NEW_D | {"frame": "20"}, NEW_D])
    [finding] = life.findings("open")
    assert (life.outcome, finding["on_record"]) == ("restricted", False)
    refused(life.api.post(f"{life.address}findings/place/", {"finding": finding["id"], "name": "11"}), 400)
    ok(life.api.post(f"{life.address}findings/place/", {"finding": finding["id"], "name": "20"}))
    assert life.status == ("unrestricted", NEXT_RENEWAL)


def test_a_frame_that_is_removed_and_put_back_keeps_its_finding(life):
    life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    ship, before = life.ship(), life.findings()
    life.edit(lambda data: data["holds"][1]["frames"].pop(0))
    assert life.outcome == "restricted"
    life.edit(**ship)
    assert (life.findings(), life.row()["follow_up_needed"]) == (before, False)


def test_sending_the_ship_back_as_fitted_stores_none_of_it(life):
    entered, tag = life.ship(), life.api.get(life.address)["ETag"]
    first = life.survey("renewal", RENEWED, gauged(*ALL), [BRACKETS, WIDER])
    assert life.api.get(life.address)["ETag"] != tag
    fitted = life.edit(name="RENAMED")
    assert frames_of(fitted)["21"]["tripping_brackets"] == ["P"]
    assert fitted["scantlings"][frames_of(fitted)["21"]["modified"]["P"]]["lower_bracket"]["flange_mm"] == 18
    assert life.status == UNRESTRICTED
    life.void(first)
    assert life.ship() == entered | {"name": "RENAMED"}


@pytest.mark.parametrize(
    "change",
    [
        lambda ship: frames_of(ship)["21"].pop("tripping_brackets"),
        lambda ship: frames_of(ship)["21"].pop("modified"),
        lambda ship: ship["scantlings"]["F repair 1"]["lower_bracket"].update(flange_mm=25),
    ],
)
@pytest.mark.parametrize("is_confirmed", [True, False])
def test_a_fitted_repair_that_an_edit_leaves_out_is_queried(life, change, is_confirmed):
    first = life.survey("renewal", RENEWED, gauged(*ALL), [BRACKETS, WIDER])
    fitted = life.ship()
    assert life.edit(change) == fitted
    unchanged = life.follow_up(first)
    assert life.outcome == "undetermined"
    if is_confirmed:
        confirmation = {"query": life.findings()[0]["query"]["id"], "reason": "I saw it on board."}
        life.survey("occasional", "2025-01-10", confirmations=[confirmation])
    else:
        life.follow_up(unchanged, repairs=[])
    assert life.status == UNRESTRICTED


def test_accepting_a_survey_assesses_the_open_ones_again(life):
    draft = life.open("intermediate", "2026-11-01", gauged("22"))
    assert life.result(draft)["solas_xii_14"]["outcome"] == "unrestricted"
    failed = life.survey("renewal", RENEWED, gauged(*ALL, but=THIN_D))
    assert life.result(draft)["solas_xii_14"]["outcome"] == "restricted"
    life.void(failed)
    assert life.result(draft)["solas_xii_14"]["outcome"] == "unrestricted"

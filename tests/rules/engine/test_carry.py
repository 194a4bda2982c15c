import json

import pytest

from rules.engine import assess, carry_forward, structural_inputs
from surveys.records import InvalidInput, parse_ship, survey_file, take_back
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.sample import NO_FLANGE, renewal, repair, ship

BRACKETS = repair("tripping_brackets", thickness_mm=12)
WIDER = renewal("A", 20, "flange", width_mm=200)


def carry(repairs, data=None, readings=(), **campaign):
    survey = sample.survey(data, readings, repairs, **campaign)
    after, carried = carry_forward(survey.ship, survey.campaign)
    return after, json.loads(json.dumps(carried))


def frame_21(record):
    return record.holds[1].frames[0]


def flange(record, zone):
    member = record.scantlings[frame_21(record).scantling_on("P")].flange_of(zone)
    return member.flange_width_mm, member.flange_mm


@pytest.mark.parametrize(("thickness", "sides"), [(12, ("P",)), (11.9, ())])
def test_tripping_brackets_are_carried_if_thick_enough(thickness, sides):
    after, _ = carry([{**BRACKETS, "thickness_mm": thickness}])
    assert frame_21(after).tripping_brackets == sides


@pytest.mark.parametrize(
    ("built", "renewed", "zone", "expected"),
    [
        ({}, {"A": (200, 20)}, "A", (200, 20)),
        ({}, {"A": (None, 20)}, "A", (150, 20)),
        ({}, {"A": (100, 20)}, "A", (100, 20)),
        ({}, {"A": (200, 10)}, "A", (150, 16)),
        ({}, {"A": (100, 10)}, "A", (100, 16)),
        ({}, {"B": (200, 25)}, "B", (200, 25)),
        ({}, {"C": (200, 25)}, "B", (150, 20)),
        ({}, {"D": (200, 25)}, "B", (150, 20)),
        ({}, {"A": (200, 16)}, "A", (200, 16)),
        ({}, {"D": (100, 20)}, "B", (100, 20)),
        ({}, {"B": (200, 25), "C": (150, 20)}, "B", (200, 25)),
        ({}, {"B": (100, 25), "C": (120, 20)}, "B", (100, 25)),
        ({}, {"B": (200, 25), "C": (100, 20)}, "B", (100, 25)),
        ({"upper_bracket": sample.UPPER_BRACKET}, {"D": (100, 25)}, "D", (100, 25)),
        ({"upper_bracket": sample.UPPER_BRACKET}, {"D": (100, 25)}, "B", (150, 20)),
        (NO_FLANGE, {"A": (100, 12)}, "A", (100, 12)),
        (NO_FLANGE, {"A": (None, 12)}, "A", (0, 0)),
        (NO_FLANGE, {"A": (100, 2)}, "A", (100, 2)),
        (NO_FLANGE, {"A": (100, 1)}, "A", (0, 0)),
    ],
)
def test_a_flange_is_carried_no_better_than_it_is(built, renewed, zone, expected):
    after, _ = carry(
        [renewal(z, t, "flange", width_mm=width) for z, (width, t) in renewed.items()], ship(built)
    )
    assert flange(after, zone) == expected
    assert frame_21(after).scantling_on("S") == "F"


def test_like_for_like_renewals_change_nothing():
    after, carried = carry([renewal("A", 16, "flange"), renewal("B", 14), renewal("B", 25, "shell")])
    assert (after.as_json(), carried) == (ship(), {"frames": [], "scantlings": {}})


@pytest.mark.parametrize(("more", "expected"), [([], (0, 0)), ([renewal("B", 20, "flange")], (200, 20))])
def test_s31_keeps_asking_for_a_flange_until_the_reinforcement_is_done(more, expected):
    after, _ = carry([WIDER, *more], ship(NO_FLANGE), sample.webs() + sample.plating(None), **sample.S31)
    assert flange(after, "A") == expected


def test_no_other_open_action_holds_a_flange_back():
    wasted = sample.webs(D=8) + sample.plating(None)
    after, _ = carry([WIDER, renewal("B", 20, "flange")], ship(NO_FLANGE), wasted, **sample.S31)
    assert flange(after, "A") == (200, 20)
    after, _ = carry([WIDER], ship(sample.WEAK), sample.webs() + sample.plating())
    assert flange(after, "A") == (200, 20)


def test_a_reinforced_frame_passes_the_next_campaign():
    repairs = [renewal("A", 30, "flange", width_mm=250), renewal("B", 20, "flange")]
    after, _ = carry(repairs, ship(sample.WEAK), sample.webs() + sample.plating())
    later = sample.result(after.as_json(), sample.webs() + sample.plating(29))
    assert sample.frame_in(later)["status"] == "satisfactory"


def test_frames_with_one_change_share_a_scantling_whose_name_fits_and_is_free():
    long, taken = "N" * 40, "N" * 31 + " repair 1"
    data = ship(frame={"scantling": long}, scantlings={long: sample.scantling(), taken: sample.scantling()})
    after, carried = carry([WIDER, {**WIDER, "frame": "22"}, {**WIDER, "frame": "23", "width_mm": 210}], data)
    names = [frame.scantling_on("P") for frame in after.holds[1].frames]
    assert names == ["N" * 31 + f" repair {n}" for n in (2, 2, 3)] + [long]
    assert take_back(after, carried).as_json() == data


@pytest.mark.parametrize(
    "frame",
    [{}, {"tripping_brackets": [], "modified": {}}, {"tripping_brackets": ["S"], "modified": {"P": "H"}}],
)
def test_taking_back_restores_the_keys_as_they_were_stated(frame):
    repairs = [{**each, "side": side} for each in ({**BRACKETS, "thickness_mm": 17}, WIDER) for side in "PS"]
    after, carried = carry(repairs, ship(frame=frame))
    assert frame_21(after).tripping_brackets == ("P", "S")
    assert take_back(after, carried).as_json() == ship(frame=frame)


@pytest.mark.parametrize("name", [*cases.names("bulk-*"), "tanker-01"])
def test_each_case_comes_back_as_it_was_and_keeps_its_annex_1(name):
    survey = cases.survey(name)
    after, carried = carry_forward(survey.ship, survey.campaign)
    assert take_back(after, carried).as_json() == survey.ship.as_json()
    before = survey_file(survey.ship)
    assert assess(survey_file(after), cases.AS_OF).get("annex_1") == assess(before, cases.AS_OF).get(
        "annex_1"
    )


@pytest.mark.parametrize(
    ("edit", "scantling", "kept"),
    [
        (lambda data, frames: data["scantlings"]["F repair 1"].update(shell_mm=19), "F repair 1", True),
        (lambda data, frames: frames[0].update(modified={"P": "H"}), "H", False),
        (lambda data, frames: frames[1].update(scantling="F repair 1"), "F", True),
        (lambda data, frames: frames.pop(0), "F", False),
    ],
)
def test_taking_back_leaves_a_users_edits(edit, scantling, kept):
    after, carried = carry([WIDER, BRACKETS])
    data = after.as_json() | {"name": "RENAMED"}
    data["holds"][1]["frames"][3]["tripping_brackets"] = ["P"]
    edit(data, data["holds"][1]["frames"])
    back = take_back(parse_ship(data), carried)
    assert (back.name, back.holds[1].frames[-1].tripping_brackets) == ("RENAMED", ("P",))
    assert (frame_21(back).scantling_on("P"), frame_21(back).tripping_brackets) == (scantling, ())
    assert ("F repair 1" in back.scantlings) == kept


@pytest.mark.parametrize(
    "changes",
    [
        {"name": "RENAMED", "flag": "PA", "imo": "4404967", "class_number": "1", "type": "ore_carrier"},
        {"withstands_hold_flooding": False, "carries_high_density_cargo": False, "load_line_length_m": 140},
        {"renewal_survey_due": "2031-12-01"},
        {"mass_distribution": "uneven", "attestations": {"2.1": None}, "built": {"web_angle_deg": 90}},
        {"frame": {"tripping_brackets": [], "modified": {"P": "F"}, "abaft_collision_bulkhead": False}},
        {"scantlings": {"unused": sample.scantling()}},
        {"holds": [sample.hold(2, max_cargo_t=500), sample.hold(1, 1, 170, "H")]},
    ],
)
def test_what_is_no_structural_input(changes):
    assert structural_inputs(sample.ship_record(**changes)) == structural_inputs(sample.ship_record())


@pytest.mark.parametrize("changes", [{"roll_radius_m": 9}, {"mass_distribution": "even"}])
def test_either_source_of_the_roll_radius_is_a_structural_input(changes):
    assert structural_inputs(sample.ship_record(**changes)) != structural_inputs(sample.ship_record())


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value[:2]):
            yield from leaves(inner, (*path, key))
    else:
        yield path, value


@pytest.mark.parametrize("name", ["bulk-12", "tanker-01"])
def test_no_edit_changes_a_structural_result_unnoticed(name):
    def structural(record):
        result = assess(survey_file(record, survey.campaign), cases.AS_OF)
        return [result.get(key) for key in ("side_structure", "annex_1", "annex_2", "hull_girder")]

    survey = cases.survey(name)
    inputs, before, unnoticed = structural_inputs(survey.ship), structural(survey.ship), 0
    for path, value in leaves(survey.ship.as_json()):
        target = data = survey.ship.as_json()
        for key in path[:-1]:
            target = target[key]
        if isinstance(value, str):
            target[path[-1]] = value.replace("-0", "-1", 1) if value[:4].isdigit() else value + "x"
        else:
            target[path[-1]] = (
                not value
                if isinstance(value, bool)
                else value + 1
                if isinstance(value, int)
                else value * 0.99
            )
        try:
            edited = parse_ship(data)
        except InvalidInput:
            continue
        if structural_inputs(edited) == inputs:
            unnoticed += 1
            assert structural(edited) == before, path
    assert unnoticed

"""Annex 2, 2.2 to 2.5: actions, repairs and a frame's status."""

import pytest

from rules.engine import WORKMANSHIP, action_sentence
from tests.rules.engine import sample
from tests.rules.engine.sample import S31, actions, codes, frame, reading, renewal, repair, webs

WASTED = 8
THIN = {"A": 11, "B": 9.5, "C": 9.5, "D": 9.5}
BRACKETS = repair("tripping_brackets", thickness_mm=12)


def zones(assessed, kind):
    return "".join(action["zone"] for action in actions(assessed, kind))


@pytest.mark.parametrize(
    ("zone", "integral", "renewed", "coated"),
    [
        ("A", True, "AB", "AB"),
        ("B", True, "AB", "AB"),
        ("A", False, "A", "A"),
        ("B", False, "B", "B"),
        ("C", True, "BC", "BCD"),
        ("D", True, "D", "CD"),
    ],
)
def test_the_zones_that_a_finding_reaches(zone, integral, renewed, coated):
    built = {"integral_brackets": integral}
    wasted, thin = frame(webs(**{zone: WASTED}), built=built), frame(webs(**{zone: THIN[zone]}), built=built)
    assert (zones(wasted, "renewal"), len(wasted["actions"])) == (renewed, len(renewed))
    assert [each["zone"] for each in wasted["actions"] if each["cause"] == "wastage"] == [zone]
    assert zones(thin, "coating") == coated
    assert actions(thin, "tripping_brackets") == [
        {"kind": "tripping_brackets", "min_thickness_mm": 12, "done": False}
    ]


@pytest.mark.parametrize(
    ("built", "least"),
    [
        ({}, [13.5, 12]),
        ({"frame": {"depth_mm": 780}}, [14.4, 14.4]),
        ({"web_mm": {"A": 15, "B": 10}}, [15, 11.7]),
    ],
)
def test_a_new_web_is_the_greatest_of_as_built_and_1_2_times_each_limit(built, least):
    renewals = actions(frame(webs(A=WASTED), built=built), "renewal")
    assert [action["min_thickness_mm"] for action in renewals[:2]] == pytest.approx(least)


@pytest.mark.parametrize("mean", [WASTED, 12, None])
@pytest.mark.parametrize(("fitted", "status"), [(11.99, "open"), (12, "satisfactory"), (14, "satisfactory")])
def test_a_renewal_must_be_thick_enough_whether_asked_for_or_not(mean, fitted, status):
    assert frame(webs(D=mean), [renewal("D", fitted)])["status"] == status


@pytest.mark.parametrize(
    ("zone", "built", "size", "done"),
    [
        ("A", {}, (16, None), True),
        ("A", {}, (15.9, 200), False),
        ("B", {}, (20, 150), True),
        ("C", {}, (25, 149), False),
        ("D", {}, (19.9, None), False),
        ("D", {"upper_bracket": sample.UPPER_BRACKET}, (12, 120), True),
        ("A", sample.NO_FLANGE, (12, None), False),
        ("A", sample.NO_FLANGE, (12, 100), True),
    ],
)
def test_a_new_flange_is_as_thick_and_as_wide_as_built(zone, built, size, done):
    assessed = frame(webs(), [renewal(zone, size[0], "flange", width_mm=size[1])], built=built)
    assert [action["done"] for action in assessed["actions"]] == [done]


@pytest.mark.parametrize("key", ["pit_mm", "mean"])
@pytest.mark.parametrize(
    ("part", "limit", "built"), [("flange", 12, 16), ("shell", 12.6, 18), ("tank", 14, 20)]
)
def test_pits_and_thin_plating(key, part, limit, built):
    assert frame([*webs(), reading("A", part=part, **{key: limit})])["status"] == "satisfactory"
    (action,) = frame([*webs(), reading("A", part=part, **{key: limit - 0.01})])["actions"]
    assert (action["zone"], action["part"], action["min_thickness_mm"]) == ("A", part, built)


def test_a_pit_in_a_web_renews_that_zone_alone_and_leaves_its_finding():
    assert frame(webs(A={"mean": 13, "pit_mm": 9.75}))["actions"] == []
    assessed = frame(webs(A={"mean": 13, "pit_mm": 9.74}))
    assert (zones(assessed, "renewal"), assessed["zones"]["A"]["finding"]) == ("A", "ok")
    assert assessed["actions"][0]["cause"] == "pitting"


@pytest.mark.parametrize("repairs", [[], [renewal("D", 12)]])
@pytest.mark.parametrize(
    ("percent", "pit", "status"),
    [(15, None, "satisfactory"), (15.1, None, "incomplete"), (50, 10, "satisfactory")],
)
def test_pitting_above_15_percent_needs_its_pits_gauged_renewed_or_not(repairs, percent, pit, status):
    assert frame(webs(D={"mean": 12, "pitting_percent": percent, "pit_mm": pit}), repairs)["status"] == status


def test_a_replaced_zone_is_not_coated_and_its_own_coat_finding_lapses():
    assert [a["kind"] for a in frame(webs(B=THIN["B"], C=WASTED))["actions"]] == ["renewal", "renewal"]
    assert zones(frame(webs(C=THIN["C"], D=WASTED)), "coating") == "BC"


@pytest.mark.parametrize(
    ("coating", "repairs", "campaign", "done"),
    [
        ("poor", [], {}, False),
        ("poor", [repair("coating", zone="D")], {}, True),
        ("poor", [repair("coating", zone="A")], {}, False),
        ("as_new", [], {}, True),
        ("good", [BRACKETS], {}, False),
        ("good", [BRACKETS], S31, True),
        ("good", [], S31, False),
        ("fair", [BRACKETS], S31, False),
    ],
)
def test_when_coating_is_done(coating, repairs, campaign, done):
    assessed = frame(webs(D={"mean": THIN["D"], "coating": coating}), repairs, campaign)
    assert actions(assessed, "coating")[-1] == {"kind": "coating", "zone": "D", "done": done}


def test_coating_and_tripping_brackets_together_clear_a_frame():
    coats = [repair("coating", zone=zone) for zone in "CD"]
    assert frame(webs(D=THIN["D"]), coats)["status"] == "open"
    assert frame(webs(D=THIN["D"]), [*coats, BRACKETS])["status"] == "satisfactory"


@pytest.mark.parametrize(
    ("repairs", "done"),
    [
        ([], False),
        ([repair("defect", zone="B", part="flange")], True),
        ([renewal("B", 20, "flange")], True),
        ([repair("defect", zone="B")], False),
        ([repair("defect", zone="C", part="flange")], False),
    ],
)
def test_a_defect_is_repaired_in_its_own_zone_and_part(repairs, done):
    assessed = frame([*webs(), reading("B", part="flange", defect="crack")], repairs)
    assert [action["done"] for action in actions(assessed, "defect")] == [done]


def test_a_visited_frame_needs_every_web():
    assessed = frame([reading("A", coating="good")])
    assert (assessed["status"], codes(assessed["missing"])) == ("incomplete", ["web_not_gauged"] * 4)
    assert frame(webs(A=None, D=WASTED))["status"] == "open"


def test_coating_or_brackets_alone_are_no_visit():
    assessed = frame(repairs=[BRACKETS, repair("coating", zone="A")])
    assert (assessed["status"], assessed["actions"]) == ("not_gauged", [])


@pytest.mark.parametrize(
    ("built", "campaign", "status"),
    [
        ({"web_mm": {"D": 9.76}}, {}, "not_gauged"),
        ({"web_mm": {"D": 9.75}}, {}, "incomplete"),
        ({"frame": {"depth_mm": 779}}, {}, "not_gauged"),
        ({"frame": {"depth_mm": 780}}, {}, "incomplete"),
        (sample.SHORT, {}, "not_gauged"),
        (sample.WEAK, {}, "incomplete"),
        (sample.NO_FLANGE, {}, "not_gauged"),
        (sample.NO_FLANGE, S31, "incomplete"),
    ],
)
def test_an_unvisited_frame_that_would_need_measures_as_built(built, campaign, status):
    assessed = frame(campaign=campaign, built=built)
    assert (assessed["status"], assessed["actions"]) == (status, [])


@pytest.mark.parametrize(("least", "shown"), [(13.5, "13.5"), (1.2 * 9.75, "11.7"), (13.501, "13.6")])
def test_an_instruction_never_rounds_a_minimum_down(least, shown):
    action = {"kind": "renewal", "zone": "A", "part": "web", "min_thickness_mm": least}
    assert action_sentence(action) == f"Renew the zone A web, at least {shown} mm thick."


@pytest.mark.parametrize(
    ("kind", "points"),
    [
        ("coating", ["Blast", "epoxy", "face plate", "100 mm"]),
        ("tripping_brackets", ["midspan", "in line", "every second", "double continuous"]),
        ("renewal", ["double continuous", "0.44 t", "0.40 t"]),
        ("reinforcement", ["zones A and B", "0.44 t"]),
    ],
)
def test_each_kind_of_action_has_its_workmanship(kind, points):
    assert [point for point in points if point not in WORKMANSHIP[kind].text] == []

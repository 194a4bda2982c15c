"""Expected sizes are model-calculated from the stated method, on the ship of the engine's tests.

Its frames have a span of 8 m and a web 520 deep. The lower bracket is 1 m long and 783 deep.
"""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from reports.specification import specify
from rules.engine import assess
from surveys.records import FrameLocation, campaign_faults
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.sample import AS_OF, plating, reading, renewal, webs

#: The frame's d/t limit is 700 / 65 = 10.77 mm, above t_COAT of 9.75 mm.
DEEP = {"frame": {"depth_mm": 700}, "lower_bracket": {"depth_mm": 1050, "panel_depth_mm": 783}}


def specified(readings, repairs=(), **ship):
    survey = sample.survey(sample.ship(**ship), readings, repairs)
    return specify(survey, assess(survey, AS_OF))


def listed(lines):
    return [(line.work.text, line.work.size) for line in lines]


def left_open(survey, plan):
    """After the work is done to the letter. A flange that the plan says it cannot size is excused."""
    done = survey.with_repairs(item.repair for items in plan.values() for item in items if item.repair)
    assert not list(campaign_faults(done.campaign, done.ship, AS_OF))
    unsized = {key for key, items in plan.items() if any(item.repair is None for item in items)}
    return [
        (frame["frame"], frame["side"], action)
        for frame in assess(done, AS_OF)["annex_2"]["frames"]
        for action in frame["actions"]
        if not action["done"]
        if action["kind"] != "reinforcement" or FrameLocation(frame["frame"], frame["side"]) not in unsized
    ]


def assert_closes(survey):
    specification = specify(survey, assess(survey, AS_OF))
    assert left_open(survey, specification.plan) == []
    if specification.option:
        assert left_open(survey, specification.option.plan) == []
    return specification


@pytest.mark.parametrize("name", [*cases.names("bulk-*"), "capesize"])
def test_doing_what_is_listed_closes_every_action(name):
    assert_closes(cases.survey(name))


@st.composite
def worn_frames(draw):
    readings, repairs = [], []
    for frame in ("21", "22", "24"):
        for zone in "ABCD":
            for part in ("web", "flange", "shell") if zone in "AB" else ("web",):
                built = {"web": 12, "flange": 16, "shell": 18}[part]
                if share := draw(st.sampled_from([1, None, 0.88, 0.8, 0.65])):
                    more = draw(st.sampled_from([{}, {}, {}, {"pit_mm": 5}, {"defect": "crack"}]))
                    readings.append(reading(zone, built * share, part, frame, **more))
                if fitted := draw(st.sampled_from([None] * 8 + [10, 22])):
                    repairs.append(renewal(zone, fitted, part, frame=frame))
    built = draw(st.sampled_from([sample.WEAK, DEEP, sample.SHORT, DEEP | {"integral_brackets": False}]))
    return sample.survey(sample.ship(built), readings, repairs, **draw(st.sampled_from([{}, sample.S31])))


@settings(phases=[Phase.generate])  # Shrinking so many draws takes minutes.
@given(worn_frames())
def test_it_closes_every_action_of_any_worn_frames(survey):
    assert_closes(survey)


def test_a_renewal_has_its_size_grade_and_weight():
    specification = specified(webs(C=8))
    assert listed(specification.lines) == [
        ("Renew the zone B web.", "1,000 × 520 × 12 mm"),
        ("Renew the zone C web.", "4,000 × 520 × 12 mm"),
    ]
    assert {line.work.grade for line in specification.lines} == {"A"}
    assert specification.total == pytest.approx((0.049 + 0.196, 0, 0, 0))  # 48.98 and 195.94 kg.
    assert [name for name, _ in specification.workmanship] == ["Renewal"]


def test_thickness_is_rounded_up_to_half_a_millimetre():
    # 1.2 × 700 / 65 = 12.92 mm.
    assert listed(specified(webs(D=8), built=DEEP).lines) == [
        ("Renew the zone D web.", "2,530 × 1,050 × 13 mm")
    ]


def test_coating_covers_web_flange_and_plating():
    line = specified(webs(D=9.5)).lines[-2]
    assert line.work.text == "Blast and coat zone C."
    assert line.quantities.coating_m2 == 6.2  # 4 × (2 × 0.52 + 2 × 0.15 + 0.2) = 6.16.


@pytest.mark.parametrize(
    ("frames", "brackets"), [("1", 2), ("4", 2), ("12", 2), ("23", 2), ("13", 4), ("123", 4), ("1234", 4)]
)
def test_neighbours_share_their_tripping_brackets(frames, brackets):
    total = specified([entry for n in frames for entry in webs(f"2{n}", D=9.5)]).total
    assert total.brackets == brackets
    assert total.steel_t == pytest.approx(brackets * 0.04)  # 0.8 × 0.52 × 12 × 7.85 = 39.2 kg.


def test_a_bracket_is_as_thick_as_the_thicker_web_that_it_joins():
    hold = sample.hold(2)
    hold["frames"][1]["scantling"] = "H"
    assert specified(webs(D=9.5), holds=[hold], hold_count=2).lines[0].work.thickness_mm == 17


def test_like_work_is_one_line_with_runs_of_frames():
    (line,) = specified([e for n in "123" for side in "PS" for e in webs(f"2{n}", side, D=8)]).lines
    assert (line.number, line.where, len(line.items)) == ("2.1", "frames 21 to 23 on both sides", 6)


def test_what_cannot_be_estimated_is_said():
    specification = specified([*webs(B={"mean": 12, "defect": "crack"}), reading("A", 10, "tank")])
    assert specification.total == (0, 0, 0, 2)
    assert all(line.work.note.startswith("Not estimated") for line in specification.lines)
    assert specification.cautions == [
        "The totals leave out 2 pieces of work that cannot be estimated.",
        "Not gauged: 9 of 10 frames, in holds 1 and 2. They may add work.",
    ]


def test_a_defect_in_a_plate_that_is_renewed_adds_nothing():
    specification = specified(webs(D={"mean": 8, "defect": "crack"}))
    assert [line.work.kind for line in specification.lines] == ["renewal", "defect"]
    assert specification.total.unestimated == 0


def test_a_repair_that_is_done_is_left_out_and_one_too_thin_is_not():
    assert specified(webs(D=8), [renewal("D", 12)]).lines == []
    assert len(specified(webs(D=8), [renewal("D", 11.5)]).lines) == 1


def test_a_reinforcement_is_sized_only_where_its_section_is_gauged():
    sized = specified([*webs(), *plating()], built=sample.WEAK)
    assert [line.work.kind for line in sized.lines] == ["reinforcement"] * 2
    assert sized.total.unestimated == 0
    assert specified([*webs(), *plating()[:2]], built=sample.WEAK).total.unestimated == 1


def test_a_renewal_that_reveals_a_weak_section_brings_its_reinforcement():
    survey = sample.survey(sample.ship(sample.WEAK), [*webs(A=None, B=8), *plating()])
    assert not sample.actions(sample.frame_in(assess(survey, AS_OF)), "reinforcement")
    kinds = [line.work.kind for line in assert_closes(survey).lines]
    assert kinds == ["renewal", "renewal", "reinforcement", "reinforcement"]


def test_tripping_brackets_save_a_renewal():
    option = specified([*webs(C=10.5), *webs("24", D=8)], built=DEEP).option
    assert [line.work.zone for line in option.listed] == ["B", "C"]
    assert listed(option.instead) == [("Fit tripping brackets.", "800 × 700 × 12 mm")]
    assert option.steel_saved_t == 0.252  # Webs of 72 and 286 kg, less two brackets of 53 kg.
    assert (option.more_coating_m2, option.more_brackets) == (0, 2)


def test_the_option_lists_the_coating_that_it_then_needs():
    option = specified(webs(C=9.5), built=DEEP).option
    assert [line.work.zone for line in option.instead if line.work.kind == "coating"] == ["B", "C", "D"]
    assert option.more_coating_m2 == 16.1  # 5 m at a girth of 1.9 m, and 2.53 m at 2.6 m.


def test_no_option_where_the_web_fails_with_brackets_too():
    assert specified(webs(C=8.9), built=DEEP).option is None

import pytest

from surveys.drawings import section_drawing
from surveys.drawings.section import HIGH, MIDDLE, NOT_GAUGED
from surveys.drawings.svg import ACCENT, text_width
from surveys.records import parse_ship
from tests import cases
from tests.surveys.drawings.examples import double_hull
from tests.surveys.drawings.reading import MARKUP, parsed, shapes, stays_on_the_sheet, words

TANKER = parse_ship(cases.raw("tanker-01")["ship"])


def test_every_member_of_a_large_tanker_is_named_once():
    section = double_hull()
    root = parsed(section_drawing(section))
    assert len(section.members) > 200
    assert all(words(root).count(member.id) == 1 for member in section.members)
    assert len(root.findall("path")) < 15


def test_diminution_marks_its_own_side_to_scale():
    diminution = {("SS", "P", "plate"): 10.01, ("BT1", "S", "plate"): (14 - 12.6) / 14 * 100}
    root = parsed(section_drawing(TANKER.sections[0], diminution, 6.2, ship=TANKER, tooltips=True))
    (side, _), (bottom, _) = (shapes(root, stroke=pen.colour) for pen in (HIGH, MIDDLE))
    centre, per_m = bottom[0][0], (bottom[1][0] - bottom[0][0]) / 9.455
    assert (centre - side[0][0]) / per_m == pytest.approx(11.255, abs=0.01)
    assert (bottom[0][1] - side[1][1]) / per_m == pytest.approx(12.4, abs=0.01)
    assert "Neutral axis, 6.20 m" in words(root)
    assert "SS starboard plate, 10 mm: not gauged" in [title.text for title in root.iter("title")]


def test_a_member_far_outside_the_hull_is_drawn_and_named():
    section = TANKER.sections[0]
    stray = section.longitudinals[0].model_copy(update={"id": MARKUP, "at_m": (60, 60)})
    root = parsed(section_drawing(section.model_copy(update={"longitudinals": (stray,)}), ship=TANKER))
    assert MARKUP in words(root)
    assert stays_on_the_sheet(root)


def test_it_says_when_ids_find_no_room():
    section = TANKER.sections[0]
    heap = tuple(section.longitudinals[0].model_copy(update={"id": f"DL{n}"}) for n in range(40))
    root = parsed(section_drawing(section.model_copy(update={"longitudinals": heap})))
    named = sum(word.startswith("DL") for word in words(root))
    assert f"No room for the ids of {40 - named} of 48 members" in words(root)


@pytest.mark.parametrize("axis_m", [9.0, 9.3, 9.6])
def test_the_neutral_axis_strikes_through_no_id_and_its_name_through_no_member(axis_m):
    root = parsed(section_drawing(double_hull(), {}, axis_m))
    boxes = {}
    for node in root.iterfind("text[@x]"):
        x, y, size = (float(node.get(key)) for key in ("x", "y", "font-size"))
        boxes[node.text] = (x, y - 0.7 * size, x + text_width(node.text, size), y)

    def crosses(stroke, box):
        (left, right), (top, bottom) = map(sorted, zip(*stroke, strict=True))
        return left < box[2] and right > box[0] and top < box[3] and bottom > box[1]

    axis, members = shapes(root, stroke=ACCENT), shapes(root, stroke=NOT_GAUGED.colour)
    assert len(axis) > 1
    assert not any(crosses(stroke, box) for stroke in axis for box in boxes.values())
    assert not any(crosses(stroke, boxes[f"Neutral axis, {axis_m:.2f} m"]) for stroke in members)

import pytest

from surveys.drawings import hold_map, hold_map_sheets
from surveys.drawings.svg import BAD, GREY_TINT
from tests.surveys.drawings.examples import hold_of
from tests.surveys.drawings.reading import MARKUP, parsed, shapes, stays_on_the_sheet, words


def area(box):
    (left, top), _, (right, bottom), _ = box
    return (right - left) * (bottom - top)


def test_a_cell_lies_at_its_frame_side_and_zone_and_the_rest_are_not_gauged():
    root = parsed(hold_map(hold_of(3), {("42", "S", "A"): "renew"}, lambda frame, side: f"/{frame}/{side}"))
    link = root.find("a[@href='/42/S']")
    assert link.get("aria-label").startswith("Frame 42 starboard: A renew, B not gauged")
    (cell,), (column,) = shapes(root, fill=BAD), shapes(link)
    assert cell[2:] == column[2:]
    assert sum(map(area, shapes(root, fill=GREY_TINT))) == 23 * area(cell)
    assert len(root.findall("a")) == 6


def numbers_on(*roots):
    return [int(word) for root in roots for word in " ".join(words(root)).split() if word.isdigit()]


@pytest.mark.parametrize("count", [2, 36, 37, 300])
def test_every_frame_is_numbered_from_aft_with_few_paths(count):
    hold = hold_of(count)
    hold = hold.model_copy(update={"frames": hold.frames[::-1]})
    whole, *sheets = map(parsed, [hold_map(hold, {}), *hold_map_sheets(hold, {})])
    assert numbers_on(whole) == numbers_on(*sheets) == list(range(41, 41 + count))
    assert all(stays_on_the_sheet(root) and len(root.findall("path")) == 4 for root in (whole, *sheets))


def test_a_hold_of_ice_frames_alone_has_nothing_to_show():
    hold = hold_of(1)
    ice = hold.frames[0].model_copy(update={"ice_intermediate": True})
    (sheet,) = hold_map_sheets(hold.model_copy(update={"frames": (ice,)}), {})
    assert words(parsed(sheet)) == ["Hold 3 has no frames on record."]


def test_markup_stays_text():
    root = parsed(hold_map(hold_of(1, MARKUP), {}, lambda frame, side: frame))
    assert f"{MARKUP}41" in words(root)
    assert root.find("a").get("href") == f"{MARKUP}41"

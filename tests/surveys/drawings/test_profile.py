import pytest

from surveys.drawings import DrawnCargo, ship_profile
from surveys.drawings.svg import BAD, BLUE_TINT, text_width
from surveys.records import parse_ship
from tests import cases
from tests.surveys.drawings.reading import MARKUP, parsed, shapes, stays_on_the_sheet, words


def ship(case, **changes):
    return parse_ship({**cases.raw(case)["ship"], **changes})


@pytest.mark.parametrize("name", [*cases.names("bulk-*"), "capesize"])
def test_holds_run_from_forward_and_never_overlap(name):
    record = ship(name)
    numbers = range(1, record.hold_count + 1)
    root = parsed(ship_profile(record, {}, {number: f"#{number}" for number in numbers}))
    edges = [x for n in numbers for x, _ in shapes(root.find(f"a[@href='#{n}']"))[0][1::-1]]
    assert edges == sorted(edges, reverse=True)
    assert stays_on_the_sheet(root)


def test_a_hold_without_a_state_or_a_record_is_not_assessed():
    root = parsed(ship_profile(ship("capesize", holds=[], name=MARKUP), {1: "not_compliant"}))
    assert f"{MARKUP}. Hold 1: not compliant. Hold 2: not assessed." in root.get("aria-label")
    assert "Hold 9: not assessed" in root.get("aria-label")


def test_a_tenth_of_the_cargo_reaches_the_line():
    root = parsed(
        ship_profile(ship("capesize"), loads={1: DrawnCargo(0.1, MARKUP), 2: DrawnCargo(0, short=True)})
    )
    (cargo,) = shapes(root, fill=BLUE_TINT)
    assert cargo[:2] in shapes(root, stroke=BAD)
    assert {MARKUP, "short of it"} <= set(words(root))
    assert "Hold 2: 0.0% full, short." in root.get("aria-label")


def test_the_two_entries_of_the_cargo_legend_do_not_overlap():
    root = parsed(ship_profile(ship("capesize"), loads={2: DrawnCargo(0, short=True)}))
    limit = root.findall("text")[-2]
    (left, _), *_ = shapes(root, fill=BAD)[-1]
    assert limit.text.startswith("10 %")
    assert left > float(limit.get("x")) + text_width(limit.text, 9)


def test_thirty_sections_in_one_place_get_labels_apart():
    first = ship("tanker-01").sections[0]
    sections = tuple(first.model_copy(update={"name": f"Frame {n}"}) for n in range(30))
    record = ship("tanker-01").model_copy(update={"sections": sections})
    links = {section.name: "#" for section in sections}
    root = parsed(ship_profile(record, section_states={"Frame 3": "compliant"}, section_links=links))
    areas = [shapes(link)[0] for link in root.findall("a")]
    assert all(areas[n][1][0] <= areas[n + 1][0][0] + 0.02 for n in range(29))
    assert root.findall("a")[3].get("aria-label") == "Section Frame 3: compliant"
    assert stays_on_the_sheet(root)

import pickle
from copy import deepcopy

import pytest

from surveys.records import FrameLocation, FrameReading, SectionLocation, SectionReading

FRAME = FrameReading(frame="72", side="P", zone="A")
MEMBER = SectionReading(section="Midship", member="D1", side="S", part="plate", points_mm=(12.0,))


def test_a_place_still_equals_the_tuple_of_release_0_1():
    assert {("frame", "72", "P", "A", "web"): 1}[FRAME.place] == 1
    assert MEMBER.place == ("section", "Midship", "D1", "S", "plate")


@pytest.mark.parametrize("place", [FRAME.place, MEMBER.place, FRAME.place.structure, MEMBER.place.structure])
def test_a_place_can_be_copied(place):
    for copied in (deepcopy(place), pickle.loads(pickle.dumps(place))):
        assert (type(copied), copied) == (type(place), place)


def test_a_place_gives_its_keys_and_its_words():
    assert FRAME.place.as_json() == {"frame": "72", "side": "P", "zone": "A", "part": "web"}
    assert FrameLocation("72", "S").as_json() == {"frame": "72", "side": "S"}
    assert FRAME.place.label == "Frame 72 port, zone A web"
    assert MEMBER.where == "section Midship, D1 starboard plate"
    assert SectionLocation("Midship").label == "Section Midship"

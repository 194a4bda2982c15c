"""A repair's place is stored, and is offered to other programs, so it keeps the values of release 0.1."""

import pickle

import pytest

from surveys.records import FrameRepair, RowRepair, SectionRepair


@pytest.mark.parametrize(
    ("repair", "plain"),
    [
        (
            FrameRepair(frame="12", side="P", kind="renewal", zone="A", part="flange"),
            ("frame", "12", "P", "A", "flange", "renewal"),
        ),
        (
            FrameRepair(frame="12", side="S", kind="tripping_brackets"),
            ("frame", "12", "S", "", "web", "tripping_brackets"),
        ),
        (
            SectionRepair(section="M", member="D1", side="P", part="plate", kind="renewal", thickness_mm=20),
            ("section", "M", "D1", "P", "plate"),
        ),
        (RowRepair(row="r1", side="C", kind="defect"), ("row", "r1", "C", "defect")),
        (RowRepair(finding="f1", kind="renewal"), ("finding", "f1", "renewal")),
    ],
)
def test_a_place_is_equal_to_the_plain_tuple_of_release_0_1(repair, plain):
    assert repair.place == plain
    assert repair.place in {plain}
    assert pickle.loads(pickle.dumps(repair.place)) == plain

"""The expected positions are counted by hand from the bulkheads, at 0.84 m for each frame space."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from surveys.pages.ship.holds.layout import HoldLayout, layout_of
from surveys.pages.ship.holds.table import COLUMNS
from tests import cases
from tests.support.forms import send, shown_values, text_of

TYPE = cases.raw("bulk-01")["ship"]["scantlings"]["H1"] | {"spacing_m": 0.84}
ROWS = ["50|54|9000|no", "45||11000|yes|100", "40||11000|no"]


@pytest.fixture
def ship(world):
    return world.ship(hold_count=3, holds=[], scantlings={"Main": TYPE})


def table(rows):
    return {"holds": json.dumps([(row.split("|") + [""] * len(COLUMNS))[: len(COLUMNS)] for row in rows])}


def save(client, ship, rows):
    return send(client, f"/ships/{ship.imo}/holds/", "holds", table(rows))


def frames(ship, number):
    return [(frame.number, frame.x_m) for frame in ship.record().holds[number - 1].frames]


def test_frames_are_derived_from_the_bulkheads_and_one_position(surveyor, ship):
    assert save(surveyor, ship, ROWS).url == ship.get_absolute_url()
    assert frames(ship, 1) == [("51", 105.04), ("52", 105.88), ("53", 106.72)]
    assert frames(ship, 2) == [("46", 100.84), ("47", 101.68), ("48", 102.52), ("49", 103.36)]
    assert frames(ship, 3) == [("41", 96.64), ("42", 97.48), ("43", 98.32), ("44", 99.16)]
    assert [(hold.frame_count, hold.max_cargo_t, hold.may_be_empty) for hold in ship.record().holds] == [
        (3, 9000, False),
        (4, 11000, True),
        (4, 11000, False),
    ]


def test_frames_may_be_numbered_from_forward_and_a_double_side_needs_none(surveyor, ship):
    save(surveyor, ship, ["13|10|9000|no|150|0,7", "||9000|no||||1200"])
    assert frames(ship, 1) == [("12", 150.7), ("11", 151.4)]
    assert [(hold.frame_count, hold.double_side_width_mm) for hold in ship.record().holds[1:]] == [(0, 1200)]


def test_the_preview_shows_what_is_derived_and_saves_nothing(surveyor, ship):
    posted = shown_values(surveyor, f"/ships/{ship.imo}/holds/", "holds") | table(ROWS)
    preview = text_of(surveyor.post(f"/ships/{ship.imo}/holds/preview/", posted))
    assert "40 and 45 41 to 44 4 0.84 96.640 99.160 Main" in preview
    assert ship.record().holds == ()


@pytest.mark.parametrize(
    ("row", "key", "words"),
    [
        ("50|54|9000||100", "may_be_empty", "required"),
        ("50|54||no|100", "max_cargo_t", "required"),
        ("50|54|9|no|100", "max_cargo_t", "100"),
        ("50|54|9000|no", "aft_x_m", "Give this position"),
        ("50||9000|no|100", "forward_frame", "frame number"),
        ("||9000|no", "aft_frame", "frame number"),
        ("50a|54|9000|no|100", "aft_frame", "not a whole frame number"),
        ("50|51|9000|no|100", "aft_frame", "from 2 to 500"),
        ("50|54|9000|no|254", "aft_x_m", "Frame 52: 255.68 m is beyond the rule length"),
        ("50|54|9000|no|100|840", "spacing_m", "in metres"),
        ("50|54|9000|no|100||Other", "scantling", "It has: Main"),
    ],
)
def test_an_error_marks_its_cell_and_saves_nothing(surveyor, ship, row, key, words):
    [error] = save(surveyor, ship, [row]).context["form"].table.cell_errors
    assert (error.row, COLUMNS[error.column].key) == (0, key)
    assert words in error.message
    assert ship.record().holds == ()


def test_a_position_is_not_derived_across_a_gap_between_holds(surveyor, ship):
    [error] = save(surveyor, ship, ["50|54|9000|no|100", "40|48|9000|no"]).context["form"].table.cell_errors
    assert (error.row, COLUMNS[error.column].key) == (1, "aft_x_m")


def test_the_frame_type_is_asked_for_if_the_ship_has_several(world, surveyor):
    ship = world.ship(holds=[])
    for row in ("50|54|9000|no|100", "50|54|9000|no|100|0.8"):
        [error] = save(surveyor, ship, [row]).context["form"].table.cell_errors
        assert "H1, H2" in error.message


def test_moving_a_bulkhead_keeps_the_details_of_the_frames_that_stay(surveyor, ship):
    save(surveyor, ship, ROWS)
    send(surveyor, f"/ships/{ship.imo}/holds/frame/?number=52", "number", {"tripping_brackets": ["P"]})
    save(surveyor, ship, ["50|53|9000|no|104.2"])
    assert [(f.number, f.tripping_brackets) for f in ship.record().holds[0].frames] == [
        ("51", ()),
        ("52", ("P",)),
    ]
    assert len(frames(ship, 2)) == 4


@given(st.integers(0, 400), st.integers(3, 60), st.sampled_from([1, -1]), st.integers(600, 1100))
def test_a_stored_hold_shows_the_layout_that_made_it(aft, spaces, direction, spacing_mm):
    layout = HoldLayout(100 + aft, 100 + aft + direction * spaces, spacing_mm / 1000, 38.2)
    listed = [{"number": number, "x_m": x_m} for number, x_m in layout.positions().items()]
    assert layout_of({"frames": listed, "frame_count": spaces - 1}) == layout
    assert layout_of({"frames": listed, "frame_count": spaces}) is None

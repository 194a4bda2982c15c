import pytest

from tests import cases
from tests.support.forms import send, shown_values, text_of

RUN = {"first": "141", "last": "144", "x_m": "18.2", "spacing_m": "0.84", "scantling": "H2"}


@pytest.fixture
def ship(world, surveyor):
    """With a third hold of five frames, none of them listed yet."""
    ship = world.ship(hold_count=3)
    typed = {"frame_count": "5", "max_cargo_t": "9000", "may_be_empty": "False"}
    send(surveyor, f"/ships/{ship.imo}/holds/3/", "frame_count", typed)
    return ship


def add_run(client, ship, **changes):
    typed = {f"run-{key}": value for key, value in (RUN | changes).items()}
    return send(client, f"/ships/{ship.imo}/holds/3/", "run-first", typed | {"do": "run"})


def select(client, ship, hold, do="change", **typed):
    typed = {f"selection-{key}": value for key, value in typed.items()}
    return send(client, f"/ships/{ship.imo}/holds/{hold}/", "selection-scantling", typed | {"do": do})


def hold_of(ship, number):
    return ship.record().holds[number - 1].as_json()


def test_the_frame_count_is_never_taken_from_the_list(surveyor, ship):
    add_run(surveyor, ship)
    assert [frame["x_m"] for frame in hold_of(ship, 3)["frames"]] == [18.2, 19.04, 19.88, 20.72]
    assert "4 of 5 listed" in text_of(surveyor.get(f"/ships/{ship.imo}/holds/"))
    assert "lists 6 frames" in text_of(add_run(surveyor, ship, first="145", last="146", x_m="21.56"))
    add_run(surveyor, ship, first="141a", last="143a", x_m="18.62", ice="on")
    select(surveyor, ship, 3, "delete-frames", frames=["141", "142"])
    hold = hold_of(ship, 3)
    assert [frame["number"] for frame in hold["frames"]] == ["141a", "142a", "143", "143a", "144"]
    assert hold["frame_count"] == 5


def test_a_faulty_run_adds_nothing_and_keeps_what_was_typed(surveyor, ship):
    for changes, words in (
        ({"first": "40", "last": "42"}, "Frame 40 is listed twice"),
        ({"x_m": "254"}, "Hold 3, frame 143, position: 255.68 m is beyond the rule length"),
        ({"spacing_m": ""}, "Give the distance"),
        ({"spacing_m": "1e308"}, "Nothing was saved"),
        ({"last": "x"}, "must differ in one number"),
        ({"last": "400", "spacing_m": "840"}, "These are the first 10"),
    ):
        response = add_run(surveyor, ship, **changes)
        assert words in text_of(response)
        assert response.context["run_form"]["last"].value() == (RUN | changes)["last"]
    assert hold_of(ship, 3)["frames"] == []


def test_a_selection_changes_only_what_is_asked(surveyor, ship):
    aft, forward = cases.raw("bulk-01")["ship"]["holds"][0]["frames"]
    select(surveyor, ship, 1, frames=["44"], move_m="-0.004", braced_P="False", modified_S="H2")
    changed = forward | {"x_m": 173.6, "tripping_brackets": ["S"], "modified": {"S": "H2"}}
    assert hold_of(ship, 1)["frames"] == [aft, changed]
    select(surveyor, ship, 1, frames=["43", "44"], move_m="", braced_P="True", modified_S=" ")
    assert hold_of(ship, 1)["frames"] == [aft, forward | {"x_m": 173.6}]
    assert "Select at least one" in text_of(select(surveyor, ship, 1, scantling="H2"))


def test_one_frame_is_renumbered_and_loses_its_brackets(surveyor, ship):
    address = f"/ships/{ship.imo}/holds/frame/?number=43"
    send(surveyor, address, "number", {"number": "43/a", "tripping_brackets": [], "modified__P": "H2"})
    expected = {"number": "43/a", "x_m": 140.415, "scantling": "H1", "modified": {"P": "H2"}}
    assert hold_of(ship, 1)["frames"][0] == expected


def test_frames_with_readings_in_an_open_campaign_stay(world, surveyor, ship, delete):
    world.campaign(ship=ship)
    assert "would no longer fit" in text_of(select(surveyor, ship, 1, "delete-frames", frames=["43"]))
    assert "would no longer fit" in text_of(delete(ship, f"/ships/{ship.imo}/holds/1/"))
    delete(ship, f"/ships/{ship.imo}/holds/3/")
    assert [len(hold.frames) for hold in ship.record().holds] == [2, 2]


def test_a_misplaced_hold_is_pointed_out(surveyor, ship):
    add_run(surveyor, ship, x_m="200")
    page = text_of(surveyor.get(f"/ships/{ship.imo}/holds/"))
    assert "Hold 3 reaches x = 202.52 m, but hold 2 starts at 40.848 m." in page


def test_a_hold_is_not_deleted_over_a_colleagues_edit(surveyor, ship):
    address = f"/ships/{ship.imo}/holds/1/"
    stale = shown_values(surveyor, address, "max_cargo_t") | {"do": "delete"}
    send(surveyor, address, "max_cargo_t", {"max_cargo_t": "12345"})
    assert "nothing was deleted" in text_of(surveyor.post(address, stale, follow=True))
    assert ship.holds.filter(number=1).exists()
    send(surveyor, address, "max_cargo_t", {"do": "delete"})
    assert not ship.holds.filter(number=1).exists()

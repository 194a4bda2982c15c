from django.http import QueryDict
from django.utils.http import urlencode
from hypothesis import given
from hypothesis import strategies as st

from surveys.pages.ship.editing import RecordForm
from surveys.pages.ship.scantlings.fields import GROUPS
from surveys.pages.ship.scantlings.sketch import sketch_of
from surveys.records import Scantling
from surveys.records.partial import records_in
from tests import cases
from tests.support.forms import send, text_of

FIELDS = [name for fields in GROUPS.values() for name in fields]


def address(ship, **query):
    return f"/ships/{ship.imo}/scantlings/scantling/?{urlencode(query)}"


def keys_of(model, above=""):
    for key, field in model.model_fields.items():
        inner = records_in(field.annotation)
        yield from keys_of(inner[0], f"{key}__") if inner else [above + key]


def test_every_key_of_a_scantling_has_a_field():
    assert set(FIELDS) == {"name", *keys_of(Scantling)}


def test_frames_follow_a_new_name(world, surveyor):
    holds = cases.raw("bulk-01")["ship"]["holds"]
    holds[1]["frames"][0]["modified"] = {"S": "H1"}
    ship = world.ship(holds=holds)
    send(surveyor, address(ship, name="H1"), "name", {"name": "Fore/1"})
    assert list(ship.record().scantlings) == ["Fore/1", "H2"]
    assert [frame.scantling_on("S") for _, frame in ship.record().frames()] == ["Fore/1"] * 3 + ["H2"]


def test_a_name_that_is_taken_or_too_long_is_refused(world, surveyor):
    ship = world.ship()
    before = ship.record()
    for query, name in (({"name": "H1"}, "H2"), ({"copy": "H1"}, "H2"), ({"copy": "H1"}, "x" * 41)):
        assert "name" in send(surveyor, address(ship, **query), "name", {"name": name}).context["form"].errors
    assert ship.record() == before


def test_a_copy_can_be_deleted_but_one_in_use_cannot(world, surveyor, delete):
    ship = world.ship()
    send(surveyor, address(ship, copy="H1"), "name", {"name": "Spare", "web_mm__A": "13"})
    scantlings = ship.record().as_json()["scantlings"]
    assert scantlings["Spare"] == scantlings["H1"] | {"web_mm": scantlings["H1"]["web_mm"] | {"A": 13}}
    delete(ship, address(ship, name="Spare"))
    assert "is in use" in text_of(delete(ship, address(ship, name="H1")))
    assert list(ship.record().scantlings) == ["H1", "H2"]


def sketch(typed):
    return sketch_of(RecordForm({}, GROUPS, QueryDict(urlencode(typed))))


def test_the_drawing_follows_what_is_sound_and_names_the_rest():
    drawing, not_drawn, *_ = sketch({"span_m": "9.25", "frame__depth_mm": "5", "shell_mm": "17"})
    assert "h = 9.25 m" in drawing
    assert "Web depth" in not_drawn
    assert not {"Span h", "Side shell thickness"} & set(not_drawn)


HALF_TYPED = st.sampled_from(
    ["", "-", "0", "0.1", "1", "1.", "3", "8", "20", "50", "160", "5000", "nan", "True"]
)


@given(st.fixed_dictionaries(dict.fromkeys(FIELDS, HALF_TYPED)))
def test_no_half_typed_form_breaks_the_drawing(typed):
    drawing = sketch(typed).drawing
    assert drawing.startswith("<svg")
    assert "nan" not in drawing

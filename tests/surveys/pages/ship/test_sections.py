import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from surveys.pages.ship.sections.member_tables import LONGITUDINALS, PLATES, TABLES
from tests import cases
from tests.support.forms import shown_values, text_of


@pytest.fixture
def ship(world):
    return world.ship("tanker-01")


def cells(text, table):
    return [*text.split("|"), *[""] * len(table.columns)][: len(table.columns)]


def send_rows(client, ship, query, *, to="section", plates=(), longitudinals=(), **typed):
    """Send a section's form with more rows beneath those that it shows."""
    address = f"/ships/{ship.imo}/sections/"
    values = shown_values(client, f"{address}section/?{query}", "name") | typed
    for table, more in ((PLATES, plates), (LONGITUDINALS, longitudinals)):
        values[table.key] = json.dumps(json.loads(values[table.key]) + [cells(row, table) for row in more])
    return client.post(f"{address}{to}/?{query}", values)


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.key)
def test_every_member_of_the_cases_can_be_typed(table):
    assert {column.key.partition("__")[0] for column in table.columns} == set(table.model.model_fields)
    for name in cases.names("tanker-*"):
        for section in cases.survey(name).ship.sections:
            stated = getattr(section, table.key)
            members, faults = table.read([table.row_of(member.as_json()) for member in stated], [])
            assert not faults
            assert [table.model(**each).model_dump() for each in members.values()] == [
                m.model_dump() for m in stated
            ]


def test_cells_are_read_as_people_type_them():
    plate = cells(" P1 |D|0|12,400|5,628|12.4|13,5|x|no|||0,6x0.8; 1.4 × 3", PLATES)
    assert PLATES.read([plate], [])[0][0] == {
        "id": "P1",
        "group": "deck",
        "from_m": [0, 12.4],
        "to_m": [5.628, 12.4],
        "thickness_mm": 13.5,
        "centreline": True,
        "openings": [{"breadth_m": 0.6, "length_m": 0.8}, {"breadth_m": 1.4, "length_m": 3}],
    }
    member = LONGITUDINALS.read([cells("L1|bottom|1|0|Up|300|12|||||w|40", LONGITUDINALS)], [])[0][0]
    assert (member["direction_deg"], member["web_opening"]) == (
        90,
        {"kind": "scallop_welding", "height_mm": 40},
    )


@given(st.lists(st.text("01.,x; d-e", max_size=5), min_size=12, max_size=12))
def test_a_typed_cell_gives_a_value_or_a_fault(row):
    members, faults = PLATES.read([row], [])
    for place, column in enumerate(PLATES.columns):
        if members and column.required and place not in {fault.column for fault in faults}:
            assert column.text_in(members[0])


def test_a_fault_marks_its_cell_below_blank_rows_and_saves_nothing(surveyor, ship):
    before = ship.record()
    for row, column, words in (
        ("N1|deck|0|9|2|9|thick", 6, "not a number"),
        ("N1|deck|0|9|2||12", 5, "required"),
        ("N1|deck|0|9|2000|9|12", 4, "too large"),
        ("DK1|deck|0|9|2|9|12", 0, "listed twice"),
        ("N1|deck|0|9|2|9|12|||||3x1", 11, "leave nothing"),
    ):
        form = send_rows(surveyor, ship, "name=Fr+60", plates=["", row]).context["form"]
        [fault] = form.tables["plates"].cell_errors
        assert (fault.row, fault.column) == (9, column)
        assert words in fault.message
        assert json.loads(form["plates"].value())[9] == cells(row, PLATES)
    assert ship.record() == before


def test_a_copy_takes_three_hundred_more_members_and_can_be_deleted(surveyor, ship, delete):
    rows = [f"N{n}|other|11|{n / 30}|inboard|200|10" for n in range(300)]
    send_rows(surveyor, ship, "copy=Fr+60", longitudinals=rows, name="Fr 90", x_m="90")
    original, *_, copy = ship.record().sections
    assert (copy.name, copy.x_m, copy.plates, len(copy.longitudinals)) == ("Fr 90", 90, original.plates, 306)
    delete(ship, f"/ships/{ship.imo}/sections/section/?name=Fr+90")
    assert [section.name for section in ship.record().sections] == ["Fr 60", "Fr 70", "Fr 80"]


def test_a_table_that_arrives_broken_does_not_empty_the_section(surveyor, ship):
    address, before = f"/ships/{ship.imo}/sections/section/?name=Fr+60", ship.record()
    values = shown_values(surveyor, address, "name")
    for broken in ("", "[[1]]", "{"):
        assert "Nothing was saved" in text_of(surveyor.post(address, values | {"longitudinals": broken}))
    assert ship.record() == before


def test_the_drawing_leaves_out_unfinished_rows_and_says_so(surveyor, ship):
    rows = ["NEW|other|1|1|2|2|10", "HALF|de|1", "DOT|deck|1|1|1|1|10"]
    page = text_of(send_rows(surveyor, ship, "name=Fr+60", to="sketch", plates=rows))
    assert "NEW port plate, 10 mm" in page
    assert "plates 10, 11." in page

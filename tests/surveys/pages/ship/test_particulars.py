from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from surveys.models import Organisation, Ship
from tests import cases
from tests.support.forms import send, shown_values, text_of
from tests.support.world import new_imo

OWN = {
    "name": "Example Sister",
    "owner": "owner",
    "flag": "GR",
    "keel_laid": "2003-01-10",
    "delivered": "2004-02-01",
    "renewal_survey_due": "2029-02-01",
    "withstands_hold_flooding": "unknown",
}


def forms_of(ship):
    """Every form that edits the ship, each with one of its fields."""
    record, home = ship.record(), ship.get_absolute_url()
    yield f"{home}particulars/", "name"
    for section in record.sections[:1]:
        yield f"{home}sections/section/?{urlencode({'name': section.name})}", "name"
    if ship.has_holds:
        yield f"{home}annex-1/", "annex_1_approval"
        yield f"{home}holds/", "holds"
        for name in list(record.scantlings)[:2]:
            yield f"{home}scantlings/scantling/?{urlencode({'name': name})}", "name"
        yield f"{home}holds/{record.holds[0].number}/", "frame_count"
        yield f"{home}holds/frame/?{urlencode({'number': record.holds[0].frames[0].number})}", "number"


def assert_untouched_forms_change_nothing(surveyor, ship):
    before = ship.record().as_json()
    for address, field in forms_of(ship):
        assert send(surveyor, address, field).status_code == 302, address
    ship.refresh_from_db()
    assert (ship.record().as_json(), ship.revision) == (before, 1)


def test_saving_an_untouched_form_changes_nothing(world, surveyor):
    for name in ("bulk-04", "bulk-09", "tanker-03"):
        assert_untouched_forms_change_nothing(surveyor, world.ship(name, imo=new_imo()))


def test_odd_but_valid_values_survive_an_untouched_form(world, surveyor):
    bulk, section = cases.raw("bulk-01")["ship"], cases.raw("tanker-01")["ship"]["sections"][0]
    odd = " a/../b?#<i> "
    frame = {
        "number": odd,
        "x_m": 0.1 + 0.2,
        "scantling": odd,
        "tripping_brackets": ["S", "P"],
        "modified": {},
    }
    section["plates"][0] |= {"id": odd, "trunk": False, "openings": [{"breadth_m": 1e-5, "length_m": 2}]}
    ship = world.ship(
        type="combination_carrier",
        name=" Spaced ",
        class_number="",
        mass_distribution="uneven",
        attestations={"2.1": None, "2.2": False},
        scantlings={odd: bulk["scantlings"]["H1"] | {"design": {}, "web_angle_deg": 90}},
        holds=[bulk["holds"][0] | {"frames": [frame]}],
        sections=[section | {"name": odd, "criteria_text": "One\nTwo\n", "longitudinals": []}],
    )
    assert_untouched_forms_change_nothing(surveyor, ship)


def test_only_what_was_typed_changes(world, surveyor):
    ship = world.ship()
    expected = ship.record().as_json() | {"draught_m": 16.2, "carries_high_density_cargo": False}
    del expected["withstands_hold_flooding"]
    typed = {
        "draught_m": "16,2",
        "carries_high_density_cargo": "False",
        "withstands_hold_flooding": "unknown",
    }
    send(surveyor, f"/ships/{ship.imo}/particulars/", "name", typed)
    assert ship.record().as_json() == expected


def test_a_fault_stands_at_its_field_or_names_its_place(world, surveyor):
    ship = world.ship()
    typed = {"draught_m": "30", "rule_length_m": "150", "class_allowance_percent__flange": "25"}
    response = send(surveyor, f"/ships/{ship.imo}/particulars/", "name", typed)
    form = response.context["form"]
    assert set(form.errors) == {"draught_m", "class_allowance_percent__shell", "__all__"}
    assert "Hold 1, frame 44, position: 173.604 m is beyond the rule length" in text_of(response)
    assert form["draught_m"].value() == "30"
    assert ship.record().draught_m == 16.16


def test_a_colleagues_change_is_refused_only_where_it_touches_the_same_part(world, surveyor):
    ship = world.ship()
    address = f"/ships/{ship.imo}/particulars/"
    mine = shown_values(surveyor, address, "name")
    send(surveyor, f"/ships/{ship.imo}/holds/1/", "frame_count", {"frame_count": "30"})
    assert surveyor.post(address, mine | {"name": "First"}).status_code == 302
    assert "Someone changed this" in text_of(surveyor.post(address, mine | {"name": "Second"}))
    assert (ship.record().name, ship.record().holds[0].frame_count) == ("First", 30)


def test_a_reader_sees_the_values_and_no_controls(world, client):
    bulk, tanker = world.ship(), world.ship("tanker-01")
    client.force_login(world.owner)
    for ship, page, words in (
        (bulk, "particulars/", "255.3 m"),
        (bulk, "scantlings/", "125 × 16"),
        (bulk, "scantlings/scantling/?name=H1", "1,040 mm"),
        (bulk, "holds/1/", "Abaft the collision bulkhead"),
        (bulk, "annex-1/", "Not given"),
        (tanker, "sections/", "Fr 70"),
        (tanker, "sections/section/?name=Fr+60", "11.255"),
    ):
        response = client.get(ship.get_absolute_url() + page)
        main = response.content.decode().partition("<main")[2].partition("</main>")[0]
        assert words in text_of(response)
        assert not [tag for tag in ("<input", "<select", "<button") if tag in main], page


@pytest.mark.parametrize("imo", ["2012072", "2012071"], ids=["check digit", "taken"])
def test_a_new_ship_needs_an_imo_number_of_its_own(world, surveyor, imo):
    response = send(surveyor, f"/ships/new/?sister={world.ship().imo}", "name", OWN | {"imo": imo})
    assert list(response.context["form"].errors) == ["imo"]
    assert Ship.objects.count() == 1


def sister_of(surveyor, ship):
    imo = new_imo()
    send(surveyor, f"/ships/new/?sister={ship.imo}", "name", OWN | {"imo": f"IMO {imo}"})
    return Ship.objects.get(imo=imo).record()


def test_a_sister_has_the_design_and_none_of_the_history(world, surveyor):
    data = cases.raw("bulk-01")["ship"]
    data["scantlings"]["H1 repair 1"] = data["scantlings"]["H1"]
    data["holds"][0]["frames"][0]["modified"] = {"P": "H1 repair 1"}
    own = {
        "class_number": "X-1",
        "attestations": {"2.1": True},
        "annex_1_approval": "Letter 7",
        "withstands_hold_flooding": True,
        "carries_high_density_cargo": False,
    }
    ship = world.ship(**data | own)
    sister = sister_of(surveyor, ship)
    assert not own.keys() & sister.as_json().keys()
    assert sister.scantlings == {name: ship.record().scantlings[name] for name in ("H1", "H2")}
    assert [(f.number, f.tripping_brackets, f.modified) for _, f in sister.frames()] == [
        (number, (), {}) for number in ("43", "44", "40", "41")
    ]


def test_a_sister_tanker_has_no_straps_and_no_required_moduli(world, surveyor):
    [section, *_] = cases.raw("tanker-01")["ship"]["sections"]
    strap = section["plates"][0] | {"id": "Strap", "added": True}
    ship = world.ship("tanker-01", sections=[section | {"plates": [*section["plates"], strap]}])
    del section["required_cm3"]
    assert sister_of(surveyor, ship).as_json()["sections"] == [section]


def test_an_owner_named_on_the_spot_is_added_with_the_ship_or_not_at_all(world, surveyor):
    address = f"/ships/new/?sister={world.ship().imo}"
    typed = OWN | {"imo": new_imo(), "owner": "+", "new_owner": "Example Shipping"}
    for slip in ({"draught_m": "99"}, {"new_owner": ""}, {"new_owner": "Example owner"}):
        assert send(surveyor, address, "name", typed | slip).context["form"].errors.keys() == slip.keys()
    assert not Organisation.objects.filter(name="Example Shipping").exists()
    send(surveyor, address, "name", typed)
    assert Ship.objects.get(imo=typed["imo"]).owner.name == "Example Shipping"


def test_a_society_without_owners_names_its_first(world, surveyor):
    world.surveyor.organisation.partnerships.all().delete()
    file = SimpleUploadedFile("ship.json", (cases.FOLDER / "bulk-01.json").read_bytes())
    surveyor.post("/ships/import/", {"file": file, "new_owner": "Example Shipping"})
    assert Ship.objects.get().owner.name == "Example Shipping"


def test_a_name_that_is_not_on_record_is_not_found(world, surveyor):
    bulk, tanker = world.ship().get_absolute_url(), world.ship("tanker-01").get_absolute_url()
    for address in (
        "/ships/new/?sister=%00",
        f"{bulk}scantlings/scantling/?name=%00",
        f"{bulk}holds/3/",
        f"{bulk}holds/frame/",
        f"{bulk}sections/",
        f"{tanker}holds/",
        f"{tanker}annex-1/",
        f"{tanker}sections/section/?copy=none",
    ):
        assert surveyor.get(address).status_code == 404, address

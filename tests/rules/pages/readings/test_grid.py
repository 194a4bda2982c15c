import pytest

from rules.pages.readings.workspace import Workspace
from surveys.services import ships
from surveys.services.cells import Edit, try_edits
from tests import cases
from tests.rules.engine import sample
from tests.rules.engine.side_frames.annex1.test_checks import ship as annex_1_ship

TONES = {"renew": "bad", "coat": "warn", "ok": "good", "not_gauged": None}


def workspace(name):
    survey = cases.survey(name)
    stored = {reading.place: reading for reading in survey.campaign.readings}
    return Workspace(survey.ship, survey.campaign, stored, cases.AS_OF, None)


def tone(reading, key="points_mm"):
    return reading["marks"][key][0] if key in reading["marks"] else None


def by_place(grid):
    return {tuple(s["place"]): s for row in grid["rows"] for table in row["readings"] for s in table if s}


@pytest.mark.parametrize("name", cases.names("bulk-*"))
def test_each_web_is_marked_as_the_whole_ship_is_assessed(name):
    work = workspace(name)
    grids = [work.grid(area) for area in work.areas() if "hold" in area.query]
    shown = {place: reading for grid in grids for place, reading in by_place(grid).items()}
    frames = cases.expected(name)["annex_2"]["frames"]
    assert frames
    for frame in frames:
        for zone, expected in frame["zones"].items():
            reading = shown["frame", frame["frame"], frame["side"], zone, "web"]
            damaged = expected["t_m"] and "bad" in (tone(reading, "pit_mm"), tone(reading, "defect"))
            assert tone(reading) == ("bad" if damaged else TONES[expected["finding"]])
            if tone(reading, "pit_mm") == "bad":
                assert ("renewal", zone, "web") in [
                    (a["kind"], a.get("zone"), a.get("part")) for a in frame["actions"]
                ]
            t_ren = float(reading["figures"][1])
            assert t_ren >= expected["t_ren"] - 1e-6
            if expected["t_m"]:
                seen = float(reading["mean"] or reading["texts"]["points_mm"])
                assert (seen <= t_ren) == (expected["finding"] == "renew")


@pytest.mark.parametrize("name", [*cases.names("tanker-*"), "bulk-12"])
def test_each_section_shows_the_flange_diminutions_of_the_whole_ship(name):
    work = workspace(name)
    for section in cases.expected(name)["hull_girder"]["sections"]:
        _, *flanges = work.grid(work.area({"section": section["section"]}))["summary"]
        for mark, flange in zip(flanges, ("deck", "bottom"), strict=True):
            loss = section["diminution_percent"][flange]
            assert mark.tone == ("plain" if loss is None else "warn" if loss > 10 else "good")


@pytest.mark.parametrize(
    ("part", "key", "text", "expected"),
    [
        # Annex 2, 2.5: 75 % of a 15.5 mm web and a 22 mm flange, 70 % of 19 mm shell.
        ("web", "pit_mm", "11.625", "good"),
        ("web", "pit_mm", "11.62", "bad"),
        ("flange", "points_mm", "16.5", "good"),
        ("flange", "points_mm", "16.4 16.5", "bad"),
        ("shell", "pit_mm", "13.3", "good"),
        ("shell", "pit_mm", "13.29", "bad"),
        ("shell", "defect", "crack", "bad"),
    ],
)
def test_pits_plating_and_defects_are_marked(part, key, text, expected):
    work, place = workspace("sheets"), ("frame", "72", "P", "A", part)
    trial = try_edits(work.ship, work.stored, [Edit(place=place, key=key, was="", text=text)])
    assert tone(by_place(work.grid(work.area({}), trial))[place], key) == expected


def test_a_sound_mean_gets_no_tick_beside_a_pit_that_fails():
    work, place = workspace("sheets"), ("frame", "72", "P", "B", "web")
    assert tone(by_place(work.grid(work.area({})))[place]) == "good"
    trial = try_edits(work.ship, work.stored, [Edit(place=place, key="pit_mm", was="", text="8")])
    assert tone(by_place(work.grid(work.area({}), trial))[place]) == "bad"


def test_a_check_saves_nothing_and_a_save_does(world, client):
    campaign, place = world.campaign("sheets"), ("frame", "72", "P", "A", "web")
    client.force_login(world.firm)
    body = {"edits": [{"place": place, "key": "points_mm", "was": "11.6", "text": "13,5"}]}

    def post(action, body=body):
        return client.post(
            f"/campaigns/{campaign.pk}/readings/{action}/?hold=1&side=P", body, "application/json"
        )

    checked = by_place(post("check").json()["grid"])[place]
    assert (tone(checked), checked["texts"]) == ("good", {"points_mm": "11.6"})
    assert list(post("save").json()["saved"].values()) == ["13.5"]
    assert campaign.readings.get(frame="72", side="P", zone="A").points_mm == [13.5]
    assert post("save", {"edits": [{"place": 1}]}).status_code == 400
    world.advance(campaign, "submitted")
    assert "The survey is submitted" in post("save").json()["refusal"]


def test_an_accepted_campaign_is_shown_as_it_was_accepted(world, client):
    campaign = world.campaign("sheets", state="accepted")
    client.force_login(world.surveyor)
    before = client.get(f"/campaigns/{campaign.pk}/readings/").context["grid"]
    data = cases.raw("sheets")["ship"]
    data["scantlings"]["H1"]["web_mm"]["A"] = 20
    ships.edit_ship(world.surveyor, campaign.ship, data)
    page = client.get(f"/campaigns/{campaign.pk}/readings/")
    assert page.context["grid"] == before
    assert "data-save" not in page.text


def test_a_grid_that_is_not_there_is_not_found(world, client):
    campaign = world.campaign("sheets")
    client.force_login(world.owner)
    for query in ({"hold": 9}, {"hold": "x"}, {"side": "C"}, {"section": "\0"}):
        assert client.get(f"/campaigns/{campaign.pk}/readings/", query).status_code == 404


def test_a_ship_without_frames_says_what_to_do(world, client):
    campaign = world.campaign("sheets", ship=world.ship("sheets", holds=[]), readings=[])
    client.force_login(world.surveyor)
    assert "Upload a file" in client.get(f"/campaigns/{campaign.pk}/readings/").text


@pytest.mark.parametrize(
    ("data", "frame", "part", "mean", "expected"),
    [
        (sample.ship, "21", "flange", 18, "good"),
        (sample.ship, "21", "flange", 17.9, "bad"),
        (annex_1_ship, "11", "web", 13.5, "good"),
        (annex_1_ship, "11", "web", 13.4, "bad"),
    ],
)
def test_a_mean_past_its_class_allowance_is_marked(data, frame, part, mean, expected):
    ship = data(class_allowance_percent={"flange": 10, "shell": 10, "web": 10})
    survey = sample.survey(ship, [sample.reading("C", mean, part, frame)])
    [reading] = survey.campaign.readings
    work = Workspace(survey.ship, survey.campaign, {reading.place: reading}, cases.AS_OF, None)
    assert tone(by_place(work.grid(work.area({"hold": frame[0]})))[reading.place]) == expected

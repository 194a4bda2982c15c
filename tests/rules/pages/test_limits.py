from rules.pages.limits.sheets import hold_sheets
from tests import cases


def test_like_frames_and_sides_share_a_line():
    [table] = hold_sheets(cases.survey("sheets"), cases.AS_OF)[0].tables
    assert table.sides == "port and starboard"
    assert [run.frames for run in table.runs] == [["72", "73"], ["74"]]
    # From sheets.expected.json: t_REN 11.625, t_COAT 12.7125; Z_a 3,628.07 and Z_b 1,838.98 are required.
    assert table.runs[0].figures.webs[0] == ("15.5", "11.63", "", "12.72")
    assert [modulus.required for modulus in table.runs[1].figures.moduli] == ["3,629", "1,839"]


def test_the_sheets_follow_the_open_campaign_or_the_chosen_survey(world, client):
    campaign = world.campaign("sheets", reduced_extent={"holds": [2], "reason": "As new"})
    address = f"/ships/{campaign.ship.imo}/limits/"
    client.force_login(world.firm)
    assert "The surveyor has reduced the extent" in client.get(address).text
    chosen = {"kind": "renewal", "completed": "2060-01-01", "rule_set": "s31"}
    assert "From renewal survey 4" in client.get(address, chosen).text
    assert client.get(f"{address}workbook/", chosen).getvalue().startswith(b"PK")
    for day, fault in (
        ("1950-01-01", "before the ship"),
        ("9999-01-01", "The year must"),
        ("x", "valid date"),
    ):
        assert fault in client.get(f"{address}workbook/", chosen | {"completed": day}).text


def test_a_campaign_that_the_user_may_not_see_is_not_used(world, client):
    ship = world.campaign("sheets", state="accepted").ship
    hidden = world.campaign("sheets", ship=ship, firm=None, reduced_extent={"holds": [2], "reason": "As new"})
    client.force_login(world.firm)
    assert "reduced the extent" not in client.get(f"/ships/{ship.imo}/limits/").text
    assert client.get(f"/ships/{ship.imo}/limits/", {"campaign": hidden.pk}).status_code == 404


def test_a_tanker_has_no_limit_sheets(world, client):
    client.force_login(world.surveyor)
    assert client.get(f"/ships/{world.ship('tanker-01').imo}/limits/").status_code == 404

"""Downloading the forms TM1 to TM7."""

from io import BytesIO

import openpyxl
from django.urls import reverse

from surveys.sheets import read_sheet
from tests.support.thickness import form, row, thickness_campaign


def export(client, campaign, query):
    return client.get(f"{reverse('readings-export', args=[campaign.pk])}?{query}")


def values(response):
    return {
        cell
        for sheet in openpyxl.load_workbook(BytesIO(response.getvalue()))
        for line in sheet.values
        for cell in line
    }


def test_the_firm_gets_the_last_surveys_rows_and_suspect_areas_but_not_its_readings(world, client):
    earlier = form(row(16.375, member="Old web", remark="A remark of another firm"))
    first = thickness_campaign(world, earlier, state="accepted", firm=None, completed="2024-05-01")
    following = thickness_campaign(world, ship=first.ship)
    client.force_login(world.firm)
    blank = values(export(client, following, "blank"))
    assert {"Old web", 20, 4, "Suspect area, port"} <= blank
    assert not {16.375, 3.625, "A remark of another firm"} & blank
    assert export(client, following, "layout=forms").status_code == 409


def test_an_accepted_survey_gives_its_forms_and_nothing_of_a_later_survey(world, client):
    first = thickness_campaign(world, form(row(member="Old web")), state="accepted", completed="2024-05-01")
    thickness_campaign(world, form(row(member="New web")), ship=first.ship, state="accepted", firm=None)
    client.force_login(world.firm)
    assert {"Old web", "New web"} & values(export(client, first, "layout=forms&blank")) == {"Old web"}
    read = read_sheet(
        export(client, first, "layout=forms").getvalue(), "forms.xlsx", first.snapshot.survey.ship
    )
    assert [each.as_json() for each in read.forms] == [form(row(member="Old web"))]

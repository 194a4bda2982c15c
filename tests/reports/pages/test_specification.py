from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse
from pypdf import PdfReader

from surveys.services import campaigns, ships
from tests.rules.engine import sample
from tests.support.markup import text_of
from tests.support.thickness import form, row, thickness_campaign

HOSTILE = "=1+1 <b>x</b>"


@pytest.fixture
def campaign(world, client):
    """Not yet assessed. Zone C of one frame is to be renewed: 5 m × 520 × 12 mm, or 0.245 t."""
    data = sample.ship(name=HOSTILE)
    data["holds"][1]["frames"][0]["number"] = HOSTILE
    readings = [*sample.webs(HOSTILE, C=8), *sample.webs("22", B={"mean": 12, "defect": "crack"})]
    details = {"kind": "renewal", "completed": "2026-11-30", "readings": readings}
    client.force_login(world.owner)
    return campaigns.open_campaign(
        world.surveyor, ships.add_ship(world.surveyor, data, "owner"), details, "firm"
    )


def get(client, name, campaign):
    return client.get(reverse(name, args=[campaign.pk]))


def pdf_text(client, campaign):
    pages = PdfReader(BytesIO(get(client, "specification-pdf", campaign).getvalue())).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def sheets(client, campaign):
    book = openpyxl.load_workbook(BytesIO(get(client, "specification-xlsx", campaign).getvalue()))
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    return {sheet.title: list(sheet.values) for sheet in book}


def test_it_is_preliminary_until_acceptance(world, client, campaign):
    assert "Calculating the result" in text_of(get(client, "specification", campaign))
    assert all("PRELIMINARY" in page for page in pdf_text(client, campaign))
    assert all("Preliminary" in str(rows) for rows in sheets(client, campaign).values())
    world.advance(campaign, "draft")
    assert "Preliminary" in text_of(get(client, "specification", campaign))

    world.advance(campaign, "accepted")
    shown = (
        text_of(get(client, "specification", campaign)),
        pdf_text(client, campaign),
        sheets(client, campaign),
    )
    assert "preliminary" not in str(shown).lower()


def test_page_pdf_and_workbook_agree_and_keep_text_as_text(world, client, campaign):
    world.advance(campaign, "void")
    for text in (text_of(get(client, "specification", campaign)), " ".join(pdf_text(client, campaign))):
        for said in ("In all 0.245", "4,000 × 520 × 12 mm", "Not estimated", "double continuous", "is void"):
            assert said in text
        assert f"frame{HOSTILE}port".replace(" ", "") in text.replace(" ", "")
    book = sheets(client, campaign)
    assert ("In all", pytest.approx(0.245), 0, 0, 1) in book["Summary"]
    assert "is void" in str(book["Work"])
    renewal, defect = book["By frame"][-2:]
    assert renewal[:9] == ("2.2", 2, HOSTILE, "port", "Renew the zone C web.", 4000, 520, 12, "A")
    assert defect[9] == "not estimated"


def test_without_readings_there_is_nothing_to_download(world, client):
    client.force_login(world.owner)
    empty = world.campaign(readings=[], repairs=[])
    assert "no readings of side frames" in text_of(get(client, "specification", empty))
    assert {get(client, f"specification-{kind}", empty).status_code for kind in ("pdf", "xlsx")} == {409}


@pytest.mark.parametrize("is_tanker", [False, True])
def test_the_thickness_reports_findings_are_specified(world, client, is_tanker):
    """One square metre of 20 mm weighs 0.157 t. A cracked plate that is to be renewed is one item."""
    client.force_login(world.owner)
    rows = [row(15, id="a", member=HOSTILE), row(15, as_built_mm=19.8), row(id="c", member="Web"), row(16.5)]
    review = {"findings": [{"row": each, "side": "P", "defect": "crack"} for each in "ac"]}
    ship = world.ship("tanker-01", sections=[]) if is_tanker else None
    campaign = thickness_campaign(world, form(*rows), ship=ship, thickness_review=review)
    for text in (text_of(get(client, "specification", campaign)), " ".join(pdf_text(client, campaign))):
        for said in ("20 2 0.314", HOSTILE, "T3", "found a crack"):
            assert said in text
        assert "T4" not in text
    lines = sheets(client, campaign)["Thickness report"][-3:]
    assert [line[3:5] for line in lines] == [(20, 0.157), (20, 0.157), (None, "not estimated")]

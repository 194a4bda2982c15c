import csv
from io import BytesIO, StringIO

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.records import FrameReading, parse_ship
from surveys.sheets import write_list, write_s31, write_sections
from surveys.sheets.writing.workbook import WorkbookWriter, put
from tests import cases
from tests.surveys.sheets.files import BULKER, TANKER, points, read, refusal, saved

LIMITS = {("72", "P", "A"): (11.625, 12.7125)}
HOSTILE = [
    "=1+1",
    "+1",
    "-1",
    "@SUM(A1)",
    "\t=1",
    "'=1",
    " a",
    "{=A1}",
    '="a"',
    "<r><t>a</t></r>",
    "a_x000D_b",
    "<r>a\r\nb</r>",
    "a\r\nb",
    "-",
]


def reading(**values):
    return FrameReading(**{"frame": "72", "side": "P", "zone": "A", "points_mm": (11.5,)} | values)


def opened(content, **options):
    return openpyxl.load_workbook(BytesIO(content), **options)


def same(content, ship, readings):
    result = read(content, ship)
    assert result.warnings == ()
    assert {r.place: r.model_dump() for r in result.readings} == {r.place: r.model_dump() for r in readings}


@pytest.mark.parametrize("name", [*cases.names("bulk-0[1-6]"), *cases.names("tanker-0[1-3]")])
def test_every_export_reads_back(name):
    survey = cases.survey(name)
    ship, readings = survey.ship, survey.campaign.readings
    same(write_list(ship, readings), ship, readings)
    same(write_list(ship, readings, kind="csv"), ship, readings)
    form = write_sections(ship, readings) if ship.type == "oil_tanker" else write_s31(ship, {}, readings)
    same(form, ship, readings)


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_a_combination_carrier_has_both_lists(kind):
    (survey,) = (
        s for s in map(cases.survey, cases.names("[bt]*")) if s.ship.type != "oil_tanker" and s.ship.sections
    )
    same(write_list(survey.ship, survey.campaign.readings, kind=kind), survey.ship, survey.campaign.readings)


@pytest.mark.parametrize("text", HOSTILE)
def test_text_stays_text(text):
    readings = [reading(remark=text)]
    content, as_csv = write_list(BULKER, readings), write_list(BULKER, readings, kind="csv")
    assert all(cell.data_type != "f" for row in opened(content).active for cell in row)
    assert not list(csv.reader(StringIO(as_csv.decode(), newline="")))[1][-1].startswith(tuple("=+-@\t"))
    same(content, BULKER, readings)
    same(as_csv, BULKER, readings)


@pytest.mark.parametrize("name", ["=1+1", "Hold 2 Stbd Side Port", "IMO 2000004", "Total in inches"])
def test_names_are_never_formulas_or_headings(name):
    raw = cases.raw("sheets")["ship"]
    raw["name"] = raw["holds"][0]["frames"][0]["number"] = name
    ship, readings = parse_ship(raw), [reading(frame=name)]
    content = write_s31(ship, {}, readings)
    assert opened(content).active["A8"].data_type == "s"
    same(content, ship, readings)


@settings(max_examples=25)
@given(
    st.lists(st.integers(600, 2000).map(lambda n: n / 100), min_size=1, max_size=20),
    st.text(
        st.characters(exclude_categories=["Cc", "Cs", "Cn"]) | st.sampled_from("\n\t\",;'="), min_size=1
    ).filter(str.strip),
)
def test_any_points_and_remark_read_back(values, remark):
    readings = [reading(points_mm=tuple(values), remark=remark, defect="other")]
    same(write_list(BULKER, readings), BULKER, readings)
    same(write_list(BULKER, readings, kind="csv"), BULKER, readings)


def test_the_blank_form_has_limits_and_colours_and_reads_once_typed_in():
    content = write_s31(BULKER, LIMITS)
    assert "every gauged cell is empty" in refusal(content)
    book = opened(content)
    sheet = book["Hold 1 port"]
    assert [cell.value for cell in sheet[8][:5]] == ["72", 15.5, 11.625, 12.7125, None]
    assert sheet.page_setup.paperSize == 9
    assert sheet.conditional_formatting["E8:E10"][0].formula == ["AND(COUNT(E8,C8)=2,E8<=C8+1E-9)"]
    sheet["E8"] = 11.6
    assert points(saved(book)) == {"72 P A web": [11.6]}
    assert read(saved(book)).not_gauged == 47


def test_diminutions_are_formulas_with_saved_values():
    content = write_s31(BULKER, LIMITS, [reading(points_mm=(12.4,))])
    assert opened(content).active["F8"].value == '=IF(ISNUMBER(E8),B8-E8,"")'
    sheet = opened(content, data_only=True).active
    assert (sheet["F8"].value, sheet["G8"].value) == pytest.approx((3.1, 20))
    assert not sheet["F9"].value
    assert sheet["F9"].value != 0


def test_a_form_that_shows_no_diminution_reads_back():
    readings = [reading(points_mm=(15.5,))]
    same(write_s31(BULKER, LIMITS, readings), BULKER, readings)


@pytest.mark.parametrize(("row", "value"), [(1_048_576, 11.5), (0, "x" * 32_768)], ids=["row", "text"])
def test_what_is_beyond_excels_limits_is_not_left_out_in_silence(row, value):
    book = WorkbookWriter("Title")
    with pytest.raises(ValueError, match="does not fit"):
        put(book.sheet("Sheet"), row, 0, value, book.style("cell"))


def test_a_mean_is_never_rounded_across_a_limit():
    cell = opened(write_s31(BULKER, LIMITS, [reading(points_mm=(11.62, 11.63, 11.626))])).active["E8"]
    assert cell.value == pytest.approx(34.876 / 3, abs=1e-12)
    assert round(cell.value, len(cell.number_format) - 2) > 11.625


def test_a_mean_changed_on_the_form_is_not_overruled_by_its_old_points():
    book = opened(write_s31(BULKER, LIMITS, [reading(points_mm=(13, 14))]))
    book.active["E8"] = 9
    assert "Another thickness" in refusal(saved(book))


def test_the_blank_tanker_workbook_reads_once_typed_in():
    book = opened(write_sections(TANKER))
    assert book.sheetnames == ["TM2-T", "TM3-T", "Details"]
    book["TM2-T"]["O7"] = 11.5
    assert points(saved(book), TANKER) == {"Fr 70 DK1 S plate": [11.5]}


@pytest.mark.parametrize("limit", [{"allowance_mm": 3.1}, {"renewal_mm": 12.5}])
def test_a_readings_limit_reads_back(limit):
    readings = [reading(**limit), reading(zone="B")]
    same(write_list(BULKER, readings, kind="csv"), BULKER, readings)
    same(write_s31(BULKER, LIMITS, readings), BULKER, readings)
    of_section = [cases.survey("tanker-01").campaign.readings[0].model_copy(update=limit)]
    same(write_sections(TANKER, of_section), TANKER, of_section)
